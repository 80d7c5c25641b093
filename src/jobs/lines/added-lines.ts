import type { Sql } from '../../db/database.js';
import type { JobRow } from '../../db/jobs.js';
import { lockFile, saveFile } from '../../db/lines/files.js';
import { limits, overLimit } from '../../domain/limits.js';
import { Ledger } from './ledger.js';
import { noPlace } from './places.js';

/** A row that is no line of the file as that was first read. `index` is among the job's forms. */
export interface NewRow {
  index: number;
  line: number;
  key: string;
}

export function checkAddedCount(count: number): void {
  if (count > limits.maxAddedLines)
    throw overLimit(
      'maxAddedLines',
      'The number of rows added to a file',
      'Import them as a file of their own.',
    );
}

/**
 * Gives each row a place in `places`. A row that an earlier job added keeps its place, so that it goes in only once
 * however often the correction is sent.
 */
export async function placeNewRows(
  sql: Sql,
  job: JobRow,
  fileId: number,
  rows: NewRow[],
  places: number[],
): Promise<void> {
  if (rows.length === 0) return;
  const file = await lockFile(sql, fileId);
  const { correctionOf: correcting } = job;
  const ledger = await Ledger.lock(sql, fileId, [file.size, ...file.added.map(({ place }) => place)]);
  const known = new Map(file.added.map((added) => [added.key, added]));
  const keys = new Set(rows.map(({ key }) => key));
  const missing = file.added.filter(
    (added) => correcting && added.correcting === correcting && !keys.has(added.key),
  );
  const missingByLine = new Map(missing.map((added) => [added.line, added]));
  const isInDoubt = missing.some(({ place }) => ledger.holderOf(place) !== undefined);

  const placeOf = ({ key, line }: NewRow): number => {
    const same = known.get(key);
    if (same) return same.place;
    if (isInDoubt) return noPlace.doubtfulAddition;
    // A row that failed, and was then mended where it stood.
    const mended = missingByLine.get(line);
    if (mended) return Object.assign(mended, { key }).place;
    if (job.options.dryRun) return noPlace.needed;
    file.added.push({ key, line, correcting, place: file.size });
    ledger.set(file.size, { state: 'open', job: job.id });
    return file.size++;
  };
  for (const row of rows) places[row.index] = placeOf(row);
  checkAddedCount(file.added.length);
  if (job.options.dryRun) return;
  await ledger.save();
  await saveFile(sql, fileId, file);
}
