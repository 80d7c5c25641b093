import { listChunks } from '../../db/chunks.js';
import { type JobRow, listRecentJobs } from '../../db/jobs.js';
import type { Draft } from '../../domain/draft.js';
import { PaybatchError } from '../../domain/errors.js';
import { formatJobId } from '../../domain/ids.js';
import type { Layout, Row } from '../../formats/contract.js';
import { accountedIn } from '../lines/earlier-files.js';
import { Ledger } from '../lines/ledger.js';
import { placesOf } from '../lines/places.js';
import { decoderFor, layoutOf, readRequestOf, readStaged } from '../staging/staged.js';
import type { Staging } from './staging.js';

// When rows fail, many people mend them in the original and send all of it again. Its bytes have changed, so only its
// content can show that the rows which went in the first time are about to be doubled.

const comparedRows = 1000;
const recentJobs = 50;
const maxCandidates = 5;

/** A row that nothing else guards, by what a spreadsheet does not respell. */
interface Unguarded {
  key: string;
  place: number;
}

function keyOf({ values, skip, fault, exportedId }: Draft): string | undefined {
  if (skip ?? fault ?? exportedId ?? values.externalId) return undefined;
  const { payerId, paymentDate, amount, reference, description } = values;
  return JSON.stringify([payerId, paymentDate, Number(amount), reference, description]);
}

async function firstRows({ engine, store }: Staging, job: JobRow, layout: Layout): Promise<Unguarded[]> {
  const decode = decoderFor(layout, readRequestOf(engine, job));
  const found: Unguarded[] = [];
  for (const chunk of await listChunks(store.sql, job.id)) {
    if (chunk.firstIndex >= comparedRows) break;
    const places = placesOf(chunk);
    (await readStaged<Row>(store, job, chunk.no)).slice(0, comparedRows).forEach((row, offset) => {
      const key = keyOf(decode(row));
      if (key) found.push({ key, place: places[offset] as number });
    });
  }
  return found;
}

/** Whether most of the rows that are in from the earlier job's file are among these. */
async function isRepeatedBy(staging: Staging, earlier: JobRow, keys: Set<string>): Promise<boolean> {
  const { sql } = staging.store;
  const layout = await layoutOf(staging.engine, earlier);
  if (!layout) return false;
  const { fileId } = await accountedIn(sql, earlier);
  const rows = await firstRows(staging, earlier, layout);
  const ledger = await Ledger.read(
    sql,
    fileId as number,
    rows.map(({ place }) => place),
  );
  const held = rows.filter(({ place }) => ledger.holderOf(place) !== undefined);
  return held.filter(({ key }) => keys.has(key)).length * 2 > held.length;
}

async function findCandidates({ store, job }: Staging): Promise<JobRow[]> {
  const recent = await listRecentJobs(store.sql, job, recentJobs);
  const isSameBytes = ({ contentHash }: JobRow): boolean =>
    contentHash !== null && job.contentHash?.equals(contentHash) === true;
  // The file's own lines guard bytes that were read before.
  if (recent.some((each) => each.total !== null && isSameBytes(each))) return [];
  const failedSome = ({ source, correctionOf, tally, erasedAt }: JobRow): boolean =>
    source.type === 'upload' && correctionOf === null && tally.failed > 0 && !erasedAt;
  return recent.filter(failedSome).slice(0, maxCandidates);
}

/** Throws if the file is an earlier one of the same name, edited. One of another name gets a warning. */
export async function checkEditedOriginal(staging: Staging, layout: Layout | undefined): Promise<string[]> {
  const { job, correction } = staging;
  const { force, dryRun, fileName } = job.options;
  const isNewFile = job.source.type === 'upload' && !correction && !force;
  if (!isNewFile || job.kind !== 'payments' || job.operation !== 'create' || layout?.type !== 'table')
    return [];
  const candidates = await findCandidates(staging);
  if (candidates.length === 0) return [];
  const keys = new Set((await firstRows(staging, job, layout)).map(({ key }) => key));
  for (const earlier of keys.size > 0 ? candidates : []) {
    if (!(await isRepeatedBy(staging, earlier, keys))) continue;
    const jobId = formatJobId(earlier.id);
    const said = `This looks like the file of ${jobId}, edited: it repeats rows that are in from that, and no externalId keeps them from being doubled.`;
    const undo = `undo ${jobId} with the option all`;
    const cure = `If this file is to replace that one, ${undo}.`;
    if (!fileName || fileName !== earlier.options.fileName) return [`${said} ${cure}`];
    if (dryRun) return [`${said} A real run would fail without the option force. ${cure}`];
    throw new PaybatchError(
      'ILLEGAL_STATE',
      `${said} Nothing was written. To replace that file, ${undo} and import this one again. If these are other payments, pass the option force.`,
    );
  }
  return [];
}
