/** A hash of nine bytes or more, with a character for each byte. A Buffer would cost more to make and collect than the hash itself. */
export type Digest = string;

const wordsPerSlot = 3;

/** The four bytes from `at`, as a little-endian number. */
export function wordOf(digest: Digest, at: number): number {
  const low = digest.charCodeAt(at) | (digest.charCodeAt(at + 1) << 8);
  return (low | (digest.charCodeAt(at + 2) << 16) | (digest.charCodeAt(at + 3) << 24)) >>> 0;
}

function fillSlot(slots: Uint32Array, at: number, high: number, low: number, value: number): void {
  slots[at] = high;
  slots[at + 1] = low;
  slots[at + 2] = value;
}

function findSlot(slots: Uint32Array, high: number, low: number): number {
  // The number of slots is a power of two.
  let at = (low & (slots.length / wordsPerSlot - 1)) * wordsPerSlot;
  while (slots[at + 2] !== 0 && (slots[at] !== high || slots[at + 1] !== low)) {
    at = (at + wordsPerSlot) % slots.length;
  }
  return at;
}

function doubled(slots: Uint32Array): Uint32Array {
  const larger = new Uint32Array(slots.length * 2);
  for (let at = 0; at < slots.length; at += wordsPerSlot) {
    if (slots[at + 2] === 0) continue;
    const high = slots[at] ?? 0;
    const low = slots[at + 1] ?? 0;
    fillSlot(larger, findSlot(larger, high, low), high, low, slots[at + 2] ?? 0);
  }
  return larger;
}

/**
 * Maps digests to 32-bit numbers in twelve bytes a slot, where a Map of strings would take about a hundred.
 * It is split by the digest's first byte, so that growing never copies much at once.
 */
export class DigestTable {
  private readonly shards: { slots: Uint32Array; used: number }[] = [];

  get isEmpty(): boolean {
    return this.shards.length === 0;
  }

  /** Zero for a digest that was never set. */
  get(digest: Digest): number {
    const slots = this.shards[digest.charCodeAt(0)]?.slots;
    return slots?.[findSlot(slots, wordOf(digest, 1), wordOf(digest, 5)) + 2] ?? 0;
  }

  /** `value` must not be zero, which marks a free slot. */
  set(digest: Digest, value: number): void {
    const shard = (this.shards[digest.charCodeAt(0)] ??= {
      slots: new Uint32Array(4 * wordsPerSlot),
      used: 0,
    });
    const high = wordOf(digest, 1);
    const low = wordOf(digest, 5);
    const at = findSlot(shard.slots, high, low);
    if (shard.slots[at + 2] === 0) shard.used++;
    fillSlot(shard.slots, at, high, low, value);
    if (shard.used * wordsPerSlot > shard.slots.length * 0.8) shard.slots = doubled(shard.slots);
  }
}
