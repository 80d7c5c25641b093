import { type Chunk, listChunks, type PlaceRun, savePlaces } from '../../db/chunks.js';
import type { Sql } from '../../db/database.js';
import type { JobRow } from '../../db/jobs.js';
import type { Store } from '../../db/objects/objects.js';
import { readLines } from '../staging/staged.js';

/** What a form has in place of a place, when it stands for no line of the file. Chunks store these numbers. */
export const noPlace = {
  /** A step of an undo that is about a peer, or a row that a dry run would add. */
  needed: -1,
  repeatedLine: -2,
  unknownLine: -3,
  doubtfulAddition: -4,
} as const;

/** The line of the file that each of a chunk's forms stands for. */
export function placesOf({ places, firstIndex, size }: Chunk): number[] {
  const all: number[] = [];
  for (const [first, length] of places ?? [[firstIndex, size]])
    for (let step = 0; step < length; step++) all.push(first < 0 ? first : first + step);
  return all;
}

function pack(places: number[]): PlaceRun[] {
  const runs: PlaceRun[] = [];
  for (const place of places) {
    const last = runs.at(-1);
    if (last && place === (last[0] < 0 ? last[0] : last[0] + last[1])) last[1]++;
    else runs.push([place, 1]);
  }
  return runs;
}

/** `places` has one for each form of the job. */
export async function storePlaces(sql: Sql, jobId: number, places: number[]): Promise<void> {
  const chunks = (await listChunks(sql, jobId)).map(({ no, firstIndex, size }) => ({
    no,
    places: pack(places.slice(firstIndex, firstIndex + size)),
  }));
  await savePlaces(sql, jobId, chunks);
}

/** The line that the user sees for each form of a job, and its place in the file. */
export class JobLines {
  /** The forms' indexes, in the order of their lines. */
  private readonly byLine: Int32Array;

  private constructor(
    /** 0 where a form was never answered and its row is erased. */
    readonly lines: Int32Array,
    private readonly places: Int32Array,
  ) {
    this.byLine = lines.map((_line, index) => index);
    if (lines.some((line, index) => line < (lines[index - 1] ?? 0)))
      this.byLine.sort((a, b) => (lines[a] as number) - (lines[b] as number));
  }

  static async load(store: Store, job: JobRow): Promise<JobLines> {
    const chunks = await listChunks(store.sql, job.id);
    const total = chunks.reduce((sum, { size }) => sum + size, 0);
    const [lines, places] = [new Int32Array(total), new Int32Array(total)];
    for (const chunk of chunks) {
      places.set(placesOf(chunk), chunk.firstIndex);
      lines.set(await readLines(store, job, chunk), chunk.firstIndex);
    }
    return new JobLines(lines, places);
  }

  private lineAt(rank: number): number | undefined {
    return this.lines[this.byLine[rank] ?? -1];
  }

  /** Several forms can share a line, and then only `index` tells them apart. */
  placeOf(line: number, index?: number): number | undefined {
    if (!(line > 0)) return undefined;
    if (index !== undefined) return this.lines[index] === line ? this.places[index] : undefined;
    let [low, high] = [0, this.byLine.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if ((this.lineAt(middle) as number) < line) low = middle + 1;
      else high = middle;
    }
    const isOnly = this.lineAt(low) === line && this.lineAt(low + 1) !== line;
    return isOnly ? this.places[this.byLine[low] as number] : undefined;
  }
}
