import { setFlagsFromString } from 'node:v8';

/** For our own processes only: a program that uses the library keeps its own settings. */
export function tuneHeap(): void {
  // V8 sees one chunk's objects outlive a collection, and would then put every later row straight into old memory.
  setFlagsFromString('--no-allocation-site-pretenuring');
  // On a machine with much memory it would let garbage grow to four times what is live.
  setFlagsFromString('--heap-growing-percent=60');
}
