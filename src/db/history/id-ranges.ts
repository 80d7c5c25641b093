// Sets of ids as Postgres's multiranges, in which the ten thousand consecutive ids of a chunk take two numbers.

export function writeRanges(ids: readonly number[]): { text: string; size: number } {
  const sorted = Float64Array.from(ids).sort();
  const ranges: string[] = [];
  let size = 0;
  for (let place = 0; place < sorted.length;) {
    const first = sorted[place] as number;
    let end = first;
    while (place < sorted.length && (sorted[place] as number) <= end) end = (sorted[place++] as number) + 1;
    ranges.push(`[${first},${end})`);
    size += end - first;
  }
  return { text: `{${ranges.join(',')}}`, size };
}

/** In rising order: at most `count` ids, after the first `skipped`. */
export function readRanges(text: string, skipped = 0, count = Infinity): number[] {
  const ids: number[] = [];
  let toSkip = skipped;
  for (const range of text.matchAll(/\[(\d+),(\d+)\)/g)) {
    const [first, end] = [Number(range[1]), Number(range[2])];
    for (let id = first + toSkip; id < end && ids.length < count; id++) ids.push(id);
    if (ids.length === count) break;
    toSkip = Math.max(0, toSkip - (end - first));
  }
  return ids;
}
