import type { Sql } from '../../db/database.js';
import { type JobRow, loadJob } from '../../db/jobs.js';
import { insertOpenBlocks } from '../../db/lines/file-lines.js';
import { type FileOfContent, hasJobAhead, lockChoiceOfFile, saveFile } from '../../db/lines/files.js';
import type { Store } from '../../db/objects/objects.js';
import { PaybatchError } from '../../domain/errors.js';
import { formatJobId } from '../../domain/ids.js';
import { limits } from '../../domain/limits.js';
import type { Reading } from '../../domain/reading.js';
import { isBankFormat } from '../../formats/bank/open-bank-file.js';
import { hasOwnLines } from '../../formats/results/csv-writer.js';
import { NotYet } from '../queue/attempts.js';
import { keeperFinder } from '../repair/left-out-by-hand.js';
import { type NewRow, placeNewRows } from './added-lines.js';
import { accountedFilesOf } from './earlier-files.js';
import { Family } from './family.js';
import { Ledger } from './ledger.js';
import { JobLines, noPlace } from './places.js';

/** Which file a job belongs to, and the line of it that each of its forms stands for, unless that is its index. */
export interface Tie {
  fileId: number;
  places?: number[];
}

/** Jobs on the same lines take turns, so that each finds them as the one before left them. */
export async function awaitTurn(sql: Sql, job: JobRow, fileId: number | null): Promise<void> {
  const isAlone = fileId === null && (!job.contentHash || job.options.force);
  if (!isAlone && (await hasJobAhead(sql, job, fileId))) throw new NotYet();
}

async function startFile(sql: Sql, job: JobRow, size: number): Promise<Tie> {
  await saveFile(sql, job.id, { size, added: [] });
  await insertOpenBlocks(sql, job.id, size);
  return { fileId: job.id };
}

function cannotTell(file: FileOfContent, why: string): PaybatchError {
  const jobId = formatJobId(file.id);
  const message = `This file was already submitted, as ${jobId}, ${why}, so it is not known which lines are in. Undo what was imported, or pass the option force, which doubles rows that have no externalId.`;
  return new PaybatchError('ALREADY_EXISTS', message, { jobId });
}

/** A forced job imports every line, so it can share only a file of which nothing is in. */
async function chooseFile(
  sql: Sql,
  job: JobRow,
  total: number,
  reading: Reading,
): Promise<FileOfContent | undefined> {
  const files = (await accountedFilesOf(sql, job)).filter(({ sheet }) => sheet === (reading.sheet ?? null));
  const cutAlike = files.filter((file) => file.total === total);
  if (job.options.force && !job.options.dryRun) {
    const idle = cutAlike.find((file) => !file.holdsLines && !file.isBusy);
    return idle && !(await hasJobAhead(sql, job, null)) ? idle : undefined;
  }
  const [holding, copy] = files.filter((file) => file.holdsLines);
  if (holding && copy && !job.options.dryRun) throw cannotTell(holding, 'and again with force');
  return holding ?? cutAlike[0] ?? files[0];
}

/** With the header on another line, the rows have other indexes but the same lines. Undefined if too few match. */
async function matchByLine(store: Store, job: JobRow, fileId: number): Promise<number[] | undefined> {
  const first = await JobLines.load(store, await loadJob(store.sql, fileId));
  const rows: NewRow[] = [];
  const places = Array.from((await JobLines.load(store, job)).lines, (line, index) => {
    const place = first.placeOf(line);
    if (place === undefined && rows.length <= limits.maxAddedLines)
      rows.push({ index, line, key: `line ${line}` });
    return place ?? noPlace.needed;
  });
  if (rows.length > limits.maxAddedLines) return undefined;
  await placeNewRows(store.sql, job, fileId, rows, places);
  return places;
}

/** The job decides afresh each line that is not in. One that it takes for a title is left out. */
async function reopenLines(
  sql: Sql,
  job: JobRow,
  file: FileOfContent,
  places: number[] | undefined,
): Promise<void> {
  const family = await Family.load(sql, file.id);
  const [rivals, keeperOf] = [family.rivalsOf(job), keeperFinder(family, job)];
  const own = places && new Set(places);
  const [open, leftOut] = [
    { state: 'open', job: job.id },
    { state: 'leftOut', job: job.id },
  ] as const;
  await Ledger.revise(sql, file.id, (mark, place) => {
    if (mark.state === 'imported' || keeperOf(mark) || (mark.state === 'open' && rivals.has(mark.job)))
      return mark;
    if (own ? own.has(place) : place < file.total) return open;
    return place < file.total ? leftOut : mark;
  });
}

/** For a job that has staged rows of its own: the file that the same bytes and sheet were read as before, or a new one. */
export async function joinFile(
  store: Store,
  job: JobRow,
  total: number,
  reading: Reading | undefined,
): Promise<Tie> {
  const { sql } = store;
  if (!job.contentHash || !reading) return startFile(sql, job, total);
  await lockChoiceOfFile(sql, job.business.no);
  const file = await chooseFile(sql, job, total, reading);
  if (!file) return startFile(sql, job, total);
  const isCutAlike = file.total === total;
  const canMatch = !isCutAlike && hasOwnLines(file.format) && hasOwnLines(reading.format);
  const places = canMatch ? await matchByLine(store, job, file.id) : undefined;
  if (!isCutAlike && !places) {
    // Each entry of a bank file has an externalId, which guards it.

    if (file.holdsLines && !isBankFormat(file.format) && !job.options.dryRun)
      throw cannotTell(file, 'which cut it into other rows');
    return startFile(sql, job, total);
  }
  if (!job.options.dryRun) await reopenLines(sql, job, file, places);
  return { fileId: file.id, places };
}
