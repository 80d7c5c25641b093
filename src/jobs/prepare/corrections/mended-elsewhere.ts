import { type JobRow, loadJob } from '../../../db/jobs.js';
import { listJobsOfLaterFiles } from '../../../db/lines/later-files.js';
import { PaybatchError } from '../../../domain/errors.js';
import { formatJobId } from '../../../domain/ids.js';
import { formatCount } from '../../../domain/job-wording.js';
import { hasEnded } from '../../../domain/jobs.js';
import { listOf } from '../../../domain/text.js';
import type { Layout } from '../../../formats/contract.js';
import { Family } from '../../lines/family.js';
import { Ledger } from '../../lines/ledger.js';
import { type ComparedRow, comparedRows, isComparable, sampleWithHolders } from './compared-rows.js';
import type { Staging } from '../staging.js';

// Failed rows that come back with no paybatch_ columns are a file of their own, and so was every correction in version
// 0.1.0. Their lines stay open, so a job that takes open lines first looks for them in the small files that came later.

const laterJobs = 25;
const namedLines = 10;

/** The rows of later files that have one date, amount and text, and the open lines that have the same. */
interface Group {
  later: { payer: string; jobId: number }[];
  open: Pick<ComparedRow, 'payer' | 'line'>[];
}

/** Without the sign, which is often what was mended. */
function groupKeyOf({ amount, rest }: ComparedRow): string {
  return `${Math.abs(amount)} ${rest}`;
}

function leftOpenBy({ total, tally }: JobRow): number {
  return (total ?? 0) - tally.succeeded - tally.skipped;
}

async function groupLaterRows(staging: Staging, first: JobRow): Promise<Map<string, Group>> {
  const { sql } = staging.store;
  const wereOpen = Math.max(leftOpenBy(first), first.standing?.open ?? 0);
  const groups = new Map<string, Group>();
  // A later file may be twice as long as the open lines, since the user may have added rows to it.
  for (const jobId of await listJobsOfLaterFiles(sql, first.business.no, first.id, 2 * wereOpen, laterJobs)) {
    const later = await loadJob(sql, jobId);
    for (const row of await sampleWithHolders(staging, later)) {
      if (row.holder !== jobId && hasEnded(later.state)) continue;
      const group = groups.get(groupKeyOf(row)) ?? { later: [], open: [] };
      groups.set(groupKeyOf(row), group);
      group.later.push({ payer: row.payer, jobId });
    }
  }
  return groups;
}

async function addOpenLines(
  staging: Staging,
  layout: Layout,
  fileId: number,
  groups: Map<string, Group>,
): Promise<void> {
  for await (const rows of comparedRows(staging, staging.job, layout)) {
    const alike = rows.filter((row) => !row.lacksSign && groups.has(groupKeyOf(row)));
    const ledger = await Ledger.read(
      staging.store.sql,
      fileId,
      alike.map(({ place }) => place),
    );
    for (const row of alike.filter(({ place }) => ledger.holderOf(place) === undefined))
      groups.get(groupKeyOf(row))?.open.push({ payer: row.payer, line: row.line });
  }
}

/** Where payers failed, one may have been respelled. A row is then known without it, if no other row is like it. */
function twinsIn({ later, open }: Group, payersFailed: boolean): { line: number; jobId: number }[] {
  const byPayer = new Map(later.map(({ payer, jobId }) => [payer, jobId]));
  const only = payersFailed && later.length === 1 && open.length === 1 ? later[0]?.jobId : undefined;
  return open.flatMap(({ payer, line }) => {
    const jobId = byPayer.get(payer) ?? only;
    return jobId === undefined ? [] : { line, jobId };
  });
}

function describeLines(lines: number[]): string {
  const named = lines
    .toSorted((a, b) => a - b)
    .slice(0, namedLines)
    .map(String);
  if (lines.length > namedLines) named.push(`${formatCount(lines.length - namedLines)} more`);
  return lines.length === 1 ? `Line ${named[0]} seems` : `Lines ${listOf(named)} seem`;
}

function describeCure({ source, correctionOf }: JobRow, others: string, count: number): string {
  const undo = `undo ${others} and try again`;
  // With force, the same bytes would be imported whole again.
  if (source.type === 'upload' && correctionOf === null)
    return `To go on, ${undo}, or put only the rows that are missing into a file.`;
  const leaveOut = source.type === 'upload' ? 'remove such rows' : 'leave such lines out in a repair';
  return `To go on, ${undo}${count <= namedLines ? `, or ${leaveOut}` : ''}. If those are other payments, pass the option force.`;
}

/** Throws if the job would import open lines that a later file seems to have imported. A dry run gets a warning. */
export async function checkMendedElsewhere(
  staging: Staging,
  layout: Layout | undefined,
  fileId: number,
): Promise<string[]> {
  const { job, store } = staging;
  if (fileId === job.id || job.options.force || !isComparable(job, layout)) return [];
  const family = await Family.load(store.sql, fileId);
  const first = family.readers.find((reader) => leftOpenBy(reader) > 0 && !family.isUndone(reader));
  if (!first) return [];
  const groups = await groupLaterRows(staging, first);
  if (groups.size === 0) return [];
  await addOpenLines(staging, layout, fileId, groups);
  const payersFailed = first.tally.errors.some(({ field }) => field === 'payerId');
  const twins = [...groups.values()].flatMap((group) => twinsIn(group, payersFailed));
  if (twins.length === 0) return [];
  const others = listOf([...new Set(twins.map(({ jobId }) => formatJobId(jobId)))]);
  const said = `${describeLines(twins.map(({ line }) => line))} to be in already: ${others} imported the like from a later file, and no externalId keeps them from being doubled.`;
  const cure = describeCure(job, others, twins.length);
  if (job.options.dryRun) return [`${said} A real run would fail. ${cure}`];
  throw new PaybatchError('ILLEGAL_STATE', `${said} Nothing was written. ${cure}`);
}
