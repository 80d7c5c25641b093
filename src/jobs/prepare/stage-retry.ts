import type { Layout, Row, RowKeys } from '../../formats/contract.js';
import { invalid } from '../../domain/errors.js';
import { type Chunk, listChunks } from '../../db/chunks.js';
import type { JobRow } from '../../db/jobs.js';
import { formatJobId } from '../../domain/ids.js';
import { resultHeaders } from '../../formats/results/csv-writer.js';
import { shownCells } from '../../formats/results/shown-cells.js';
import { keysReader, reviseLayout } from '../../formats/row-decoder.js';
import { Family } from '../lines/family.js';
import { OpenLines } from '../lines/open-lines.js';
import { placesOf } from '../lines/places.js';
import { placesLeftOpen } from '../lines/record-lines.js';
import { KeptRepairs } from '../repair/kept-repairs.js';
import { readStaged, layoutOf, readRequestOf } from '../staging/staged.js';
import type { Staging, Staged } from './staging.js';

/** How the retry reads its rows: their keys, and the repairs that hold for those which a job staged. */
interface RowHandling {
  keysOf: (row: Row) => RowKeys;
  mend: (row: Row, place: number, jobId: number) => Row;
}

async function handlingOf(
  { store, job }: Staging,
  family: Family,
  layout: Layout | undefined,
): Promise<Partial<RowHandling>> {
  if (!layout) return {};
  const repairs = await KeptRepairs.load(store, family, job);
  return {
    keysOf: keysReader(layout),
    mend: (row, place, jobId) => repairs.apply(layout, row, place, jobId),
  };
}

/** Stages the forms of an earlier job for which `pick` gives a place, and adds those places to `places`. */
async function restage(
  { store, stager }: Staging,
  earlier: JobRow,
  places: number[],
  pick: (chunk: Chunk) => Promise<(number | undefined)[]>,
  {
    keysOf,
    convert,
    mend,
  }: Partial<RowHandling> & { convert?: (row: Row, place: number) => Row | undefined } = {},
): Promise<void> {
  for (const chunk of await listChunks(store.sql, earlier.id)) {
    const picked = await pick(chunk);
    if (picked.every((place) => place === undefined)) continue;
    const forms = (await readStaged(store, earlier, chunk.no)).flatMap((form, offset) => {
      const place = picked[offset];
      const taken = place !== undefined && (convert ? convert(form as Row, place) : form);
      if (!taken) return [];
      places.push(place);
      return mend ? mend(taken as Row, place, earlier.id) : taken;
    });
    await stager.add(forms, keysOf);
  }
}

/** Stages the steps that an undo left. They are few, so their chunks simply run one after another. */
async function stageUndoRetry(staging: Staging, earlier: JobRow): Promise<Staged> {
  const places: number[] = [];
  staging.stager.isSerial = true;
  await restage(staging, earlier, places, (chunk) => placesLeftOpen(staging.store.sql, earlier.id, chunk));
  return { places };
}

/** Puts a correction's row into the columns of the file that it corrects, if it has no others that matter. */
function translator(correction: JobRow, from: Layout, into: Layout): (row: Row) => Row {
  const names = resultHeaders(into);
  const nth = (list: string[], column: number): number =>
    list.slice(0, column).filter((name) => name === list[column]).length;
  const columns = names.map((name, column) =>
    from.headers.findIndex((header, at) => header === name && nth(from.headers, at) === nth(names, column)),
  );
  const jobId = formatJobId(correction.id);
  const fault = invalid(
    null,
    `This line was corrected by ${jobId}, in a file with other columns. Retry that job instead.`,
  );
  const fits = Object.keys(correction.reading?.columns ?? {}).every((name) => names.includes(name));
  return (row) => {
    const shown = row.fault ? row.cells : shownCells(from, row, true);
    return { ...row, cells: columns.map((column) => shown[column] ?? null), ...(!fits && { fault }) };
  };
}

/** The corrections that have newer rows than `reader` for some lines, newest first. */
function correctionsAfter(family: Family, reader: JobRow): JobRow[] {
  const isLive = (job: JobRow): boolean =>
    job.correctionOf !== null && !job.erasedAt && !family.isUndone(job);
  return family.readers.filter((job) => job.id > reader.id && isLive(job)).reverse();
}

/** A line that a correction has changed, and that is still open, is taken as the correction has it. */
async function stageOpenLines(
  staging: Staging,
  family: Family,
  rowsJob: JobRow,
  layout: Layout | undefined,
): Promise<number[]> {
  const { engine, store } = staging;
  const reader = family.readerOf(rowsJob);
  const open = new OpenLines(store.sql, family, reader);
  const pick = (chunk: Chunk): Promise<(number | undefined)[]> => open.among(chunk);
  const handling = await handlingOf(staging, family, layout);
  const corrections = layout ? correctionsAfter(family, reader) : [];
  // For each corrected line, where it stood in the reader's own file, until its newest row has been staged.
  const awaited = new Map<number | undefined, number | undefined>();
  for (const { id } of corrections)
    for (const chunk of await listChunks(store.sql, id))
      for (const place of await pick(chunk)) awaited.set(place, undefined);

  const places: number[] = [];
  const hold = (row: Row, place: number): Row | undefined =>
    awaited.has(place) ? void awaited.set(place, row.line) : row;
  await restage(staging, rowsJob, places, pick, { ...handling, convert: hold });
  for (const correction of corrections) {
    const translate = translator(
      correction,
      (await layoutOf(engine, correction)) as Layout,
      layout as Layout,
    );
    const convert = (row: Row, place: number): Row | undefined => {
      const line = awaited.get(place);
      awaited.delete(place);
      return line === undefined ? undefined : translate({ ...row, line });
    };
    await restage(staging, correction, places, pick, { ...handling, convert });
  }
  return places;
}

/** `rowsJob` has the rows. The job that is retried has the layout, with the changes of earlier retries in it. */
export async function stageRetry(staging: Staging, rowsJob: JobRow, takesAll: boolean): Promise<Staged> {
  const { engine, store, job } = staging;
  if (job.operation === 'undo') return stageUndoRetry(staging, rowsJob);
  const family = await Family.load(store.sql, job.fileId as number);
  let earlier = family.get(job.retryOf as number);
  while (earlier.total === null) earlier = family.get(earlier.retryOf as number);
  if (earlier.erasedAt) earlier = rowsJob;
  const [layout, reading] = [await layoutOf(engine, earlier), earlier.reading];
  const file =
    layout && reading
      ? reviseLayout({ layout, reading, warnings: [] }, readRequestOf(engine, job))
      : undefined;
  if (!takesAll) return { file, places: await stageOpenLines(staging, family, rowsJob, file?.layout) };
  const places: number[] = [];
  const handling = await handlingOf(staging, family, file?.layout);
  await restage(staging, rowsJob, places, (chunk) => Promise.resolve(placesOf(chunk)), handling);
  return { file, places };
}
