import { z } from 'zod';
import type { HistoryRow } from '../../db/history/block-rows.js';
import { type JobFacts, listHistory, loadJobFacts } from '../../db/history/read-history.js';
import { isoTime } from '../../domain/dates.js';
import type { HistoryEntry } from '../../domain/history/entries.js';
import { appearing, type FieldChanges, setting, vanishing } from '../../domain/history/field-changes.js';
import { formatJobId, formatObjectId } from '../../domain/ids.js';
import type { Kind } from '../../domain/kinds.js';
import { type Access, need } from '../access.js';
import { type Page, type PageQuery, readPage } from '../paging.js';
import { readFirstEntries, type Unsigned } from './first-entries.js';
import { holds, openSubject, type Subject, tiesAfter } from './subject.js';

/** Rows are numbered from 1, so the entries that have no row come before them. */
type Numbered = Unsigned & { no: number };
const firstEntryNo = -2;

/** What each of the rows did to the lists of aliases and businesses, as far as the caller may see them. */
async function readTieChanges(subject: Subject, rows: HistoryRow[]): Promise<Map<number, FieldChanges>> {
  const tying = rows.filter(({ detail }) => detail.added ?? detail.removed).reverse();
  if (!tying[0]) return new Map();
  const ties = await tiesAfter(
    subject,
    tying[0].no,
    tying.map(({ detail }) => detail),
  );
  return new Map(tying.map(({ no, detail }) => [no, ties.changesBefore(detail)]));
}

function changesIn(subject: Subject, row: HistoryRow, tied: FieldChanges = {}): FieldChanges {
  const { spec } = subject;
  const { action, detail, holders } = row;
  const values = detail.state?.values ?? {};
  const { businessIds, ...aliases } = tied;
  if (action === 'deleted' || action === 'merged') return { ...vanishing(spec, values), ...aliases };
  if (action === 'restored') return { ...appearing(spec, values), ...aliases };
  if (detail.set) return setting(spec, values, detail.set);
  // For a key that holds none of its earlier businesses, the object begins here.
  const earlier = holders.filter((no) => !detail.added?.some(([added]) => added === no));
  const begins = action === 'assigned' && !earlier.some((no) => holds(subject, no));
  return begins ? { ...appearing(spec, values), ...tied } : tied;
}

/** Another business's aliases and assignments change nothing that the caller sees, and are left out. */
async function readRows(subject: Subject, from: number, count: number): Promise<Numbered[]> {
  const { sql, id, upToNo, businessNos } = subject;
  const entries: Numbered[] = [];
  for (let afterNo = from; entries.length < count;) {
    const rows = await listHistory(sql, id, { afterNo, upToNo, businessNos }, count);
    const tied = await readTieChanges(subject, rows);
    for (const row of rows) {
      const { no, action, at, detail } = row;
      const changes = changesIn(subject, row, tied.get(no));
      const intoId =
        detail.intoId === undefined ? undefined : formatObjectId(subject.spec.kind, detail.intoId);
      if (Object.keys(changes).length > 0 || holds(subject, row.businessNo))
        entries.push({ no, action, at, source: row, changes, intoId, repairs: detail.repairs });
      afterNo = no;
    }
    if (rows.length < count) break;
  }
  return entries;
}

async function readEntries(subject: Subject, afterNo = -Infinity, count: number): Promise<Numbered[]> {
  const first = afterNo < 0 ? await readFirstEntries(subject) : [];
  const shown = first
    .map((entry, place) => ({ ...entry, no: firstEntryNo + place }))
    .filter(({ no }) => no > afterNo);
  return [...shown, ...(await readRows(subject, Math.max(afterNo, 0), count))];
}

function sign(subject: Subject, entry: Numbered, jobs: Map<number, JobFacts>): HistoryEntry {
  const { action, at, source, member, changes, intoId, repairs, incomplete } = entry;
  const own = holds(subject, source.businessNo) ? source : undefined;
  const job = jobs.get(own?.jobId ?? 0);
  return {
    action,
    at: isoTime(at),
    jobId: job ? formatJobId(job.id) : null,
    keyId: job?.keyId ?? own?.keyId ?? null,
    fileName: job?.fileName ?? null,
    line: job?.hasLines ? source.line : null,
    ...(job && member !== undefined && { member }),
    changes,
    ...(own && intoId !== undefined && { intoId }),
    ...(repairs && { repairs }),
    ...(incomplete && { incomplete }),
  };
}

/** Oldest first. `name` is an id, externalId or alias; for an object that is gone, its id or last externalId. */
export async function pageOfHistory(
  access: Access,
  kind: Kind,
  name: string,
  query: PageQuery,
): Promise<Page<HistoryEntry>> {
  need(access, 'lookup');
  const subject = await openSubject(access, kind, name);
  const { data, nextCursor } = await readPage(
    query,
    z.int().min(firstEntryNo),
    (afterNo, count) => readEntries(subject, afterNo, count),
    ({ no }) => no,
  );
  const jobs = await loadJobFacts(
    subject.sql,
    data.flatMap(({ source }) => source.jobId ?? []),
  );
  return { data: data.map((entry) => sign(subject, entry, jobs)), nextCursor };
}
