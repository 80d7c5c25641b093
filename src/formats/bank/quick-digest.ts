import type { Mark } from './booking-ids.js';
import type { Digest } from './digest-table.js';

function isSpace(code: number): boolean {
  return (code <= 32 || code >= 160) && /\s/.test(String.fromCharCode(code));
}

/** MurmurHash3's last step, which lets every bit bear on every other. */
function finish(lane: number): number {
  const once = Math.imul(lane ^ (lane >>> 16), 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
  return twice ^ (twice >>> 16);
}

/**
 * Nine bytes that are equal where `digestOf` is, in a quarter of its time. They only find repeats within one file, and
 * are never stored.
 */
export function quickDigestOf(marks: Mark[]): Digest {
  let [a, b, c] = [0x243f6a88, 0x13198a2e, 0x03707344];
  for (const mark of marks) {
    const text = mark ?? '';
    // One step past the end takes a zero, which keeps the marks apart.
    for (let at = 0; at <= text.length; at++) {
      const code = at < text.length ? text.charCodeAt(at) : 0;
      if (code === 32 || (code !== 0 && isSpace(code))) continue;
      a = Math.imul(a ^ code, 0xcc9e2d51);
      a ^= a >>> 15;
      b = Math.imul(b ^ a, 0x1b873593);
      b ^= b >>> 13;
      c = (Math.imul(c, 0x27d4eb2f) + b) | 0;
    }
  }
  [a, b, c] = [finish(a ^ c), finish(b ^ c), finish(c)];
  return String.fromCharCode(
    c & 255,
    a & 255,
    (a >>> 8) & 255,
    (a >>> 16) & 255,
    a >>> 24,
    b & 255,
    (b >>> 8) & 255,
    (b >>> 16) & 255,
    b >>> 24,
  );
}
