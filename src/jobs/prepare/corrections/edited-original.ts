import { type JobRow, listRecentJobs } from '../../../db/jobs.js';
import { PaybatchError } from '../../../domain/errors.js';
import { formatJobId } from '../../../domain/ids.js';
import type { Layout } from '../../../formats/contract.js';
import { type ComparedRow, isComparable, keyOf, sampleOf, sampleWithHolders } from './compared-rows.js';
import type { Staging } from '../staging.js';

// When rows fail, many people mend them in the original and send all of it again, or send them as a file of their own
// after a retry has taken them. The bytes are new either way, so a new file is compared with what such jobs imported.

const recentJobs = 50;
const maxCandidates = 5;
const unguarded = 'and no externalId keeps them from being doubled.';

/** What a new file seems to repeat. If that is not sure, it only gets a warning. */
interface Likeness {
  said: string;
  cure: string;
  isSure: boolean;
}

/** Whether most of the rows that are in from the earlier job's file are among these. */
async function likeOriginal(
  staging: Staging,
  earlier: JobRow,
  own: ComparedRow[],
): Promise<Likeness | undefined> {
  const keys = new Set(own.map(keyOf));
  const held = (await sampleWithHolders(staging, earlier)).filter(({ holder }) => holder).map(keyOf);
  const repeated = held.filter((key) => keys.has(key));
  if (repeated.length * 2 <= held.length) return undefined;
  const [jobId, { fileName }] = [formatJobId(earlier.id), staging.job.options];
  const hasItsName = Boolean(fileName) && fileName === earlier.options.fileName;
  return {
    said: `This looks like the file of ${jobId}, edited: it repeats rows that are in from that, ${unguarded}`,
    cure: `To replace that file, undo ${jobId} with the option all and import this one again.`,
    // One equal payment in two files that are otherwise unlike can be chance.
    isSure: hasItsName || new Set(repeated).size > 1 || staging.stager.total === earlier.total,
  };
}

/** Whether most of these rows are among those that a retry or a correction has imported. */
async function likeMended(
  staging: Staging,
  earlier: JobRow,
  own: ComparedRow[],
): Promise<Likeness | undefined> {
  const rows = await sampleWithHolders(staging, earlier);
  const held = new Set(rows.filter(({ holder }) => holder === earlier.id).map(keyOf));
  const repeated = own.filter((row) => held.has(keyOf(row)));
  if (repeated.length * 2 <= own.length) return undefined;
  const jobId = formatJobId(earlier.id);
  return {
    said: `These look like failed rows that ${jobId} has imported since, ${unguarded}`,
    cure: `To import only what is still open, correct the failed rows of ${jobId} and keep their paybatch_ columns.`,
    isSure: true,
  };
}

async function findCandidates({ store, job }: Staging): Promise<JobRow[]> {
  const recent = await listRecentJobs(store.sql, job, recentJobs);
  const isSameBytes = ({ contentHash }: JobRow): boolean =>
    contentHash !== null && job.contentHash?.equals(contentHash) === true;
  // The file's own lines guard bytes that were read before.
  if (recent.some((each) => each.total !== null && isSameBytes(each))) return [];
  const kept = recent.filter(({ erasedAt }) => !erasedAt);
  return [
    ...kept.filter((each) => isOriginal(each) && each.tally.failed > 0).slice(0, maxCandidates),
    ...kept.filter((each) => !isOriginal(each) && each.tally.succeeded > 0).slice(0, maxCandidates),
  ];
}

function isOriginal({ source, correctionOf }: JobRow): boolean {
  return source.type === 'upload' && correctionOf === null;
}

/** Throws if a new file is an earlier one, or its failed rows, edited. Returns a warning where it only may be. */
export async function checkEditedOriginal(staging: Staging, layout: Layout | undefined): Promise<string[]> {
  const { job } = staging;
  if (!isOriginal(job) || job.options.force || !isComparable(job, layout)) return [];
  const candidates = await findCandidates(staging);
  const own = candidates.length > 0 ? await sampleOf(staging, job, layout) : [];
  const warnings: string[] = [];
  for (const earlier of own.length > 0 ? candidates : []) {
    const likeness = await (isOriginal(earlier) ? likeOriginal : likeMended)(staging, earlier, own);
    if (!likeness) continue;
    const { said, cure, isSure } = likeness;
    if (!isSure)
      warnings.push(
        `${said} If it is to replace that file, undo ${formatJobId(earlier.id)} with the option all.`,
      );
    else if (job.options.dryRun) return [`${said} A real run would fail without the option force. ${cure}`];
    else
      throw new PaybatchError(
        'ILLEGAL_STATE',
        `${said} Nothing was written. ${cure} If these are other payments, pass the option force.`,
      );
  }
  return warnings.slice(0, 1);
}
