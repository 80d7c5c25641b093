import { setImmediate as yieldTurn } from 'node:timers/promises';
import { type Extent, Spool } from '../staging/spool.js';

const bucketCount = 64;
const bucketEntries = 4096;
/** An entry is one double: 37 bits of a key's hash above 16 bits of chunk number. */
const chunkRange = 2 ** 16;

interface Bucket {
  entries: Float64Array;
  filled: number;
  spilled: Extent[];
}

/**
 * Finds the chunks that share a key with an earlier one. Hashes go to disk by bucket, so memory stays flat.
 * Two keys with one hash only make a chunk wait for no reason.
 */
export class RepeatedKeys {
  private readonly spool = new Spool();
  private readonly buckets: Bucket[] = [];
  private tooManyChunks = false;

  add(key: string, chunkNo: number): void {
    let [low, high] = [0x811c9dc5, 0x9e3779b9];
    for (let place = 0; place < key.length; place++) {
      const code = key.charCodeAt(place);
      low = Math.imul(low ^ code, 0x01000193);
      high = Math.imul((high ^ (high >>> 15)) + code, 0x85ebca6b);
    }
    if (chunkNo >= chunkRange) this.tooManyChunks = true;
    const bucket = (this.buckets[(high >>> 21) % bucketCount] ??= {
      entries: new Float64Array(bucketEntries),
      filled: 0,
      spilled: [],
    });
    bucket.entries[bucket.filled++] = ((high >>> 27) * 2 ** 32 + (low >>> 0)) * chunkRange + chunkNo;
    if (bucket.filled < bucketEntries) return;
    bucket.spilled.push(this.spool.append(new Uint8Array(bucket.entries.buffer)));
    bucket.filled = 0;
  }

  private sorted({ entries, filled, spilled }: Bucket): Float64Array {
    const all = new Float64Array(spilled.length * bucketEntries + filled);
    const bytes = new Uint8Array(all.buffer);
    spilled.forEach((extent, run) => bytes.set(this.spool.read(extent), run * extent.length));
    all.set(entries.subarray(0, filled), spilled.length * bucketEntries);
    // Positive doubles are in the order of their bits, and integers sort faster.
    new BigUint64Array(all.buffer).sort();
    return all;
  }

  /** For each chunk that repeats a key, the last earlier chunk that it shares one with. */
  async order(): Promise<Map<number, number> | 'serial'> {
    if (this.tooManyChunks) return 'serial';
    const after = new Map<number, number>();
    for (const bucket of this.buckets.filter(Boolean)) {
      let previous = -chunkRange;
      for (const entry of this.sorted(bucket)) {
        const gap = entry - previous;
        previous = entry;
        if (gap === 0 || gap >= chunkRange) continue;
        const chunkNo = entry % chunkRange;
        if (gap <= chunkNo) after.set(chunkNo, Math.max(after.get(chunkNo) ?? 0, chunkNo - gap));
      }
      if (bucket.spilled.length > 0) await yieldTurn();
    }
    return after;
  }

  close(): void {
    this.spool.close();
  }
}
