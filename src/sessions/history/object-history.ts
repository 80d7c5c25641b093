import { z } from 'zod';
import { businessIdsByNo } from '../../db/businesses.js';
import type { Sql } from '../../db/database.js';
import {
  findBusinessNos,
  findDeparture,
  type HistoryRow,
  type JobFacts,
  listHistory,
  listLaterTies,
  loadJobFacts,
} from '../../db/history/read-history.js';
import { findNames } from '../../db/names.js';
import { loadLinks } from '../../db/objects/links.js';
import { loadObjects } from '../../db/objects/objects.js';
import { isoTime } from '../../domain/dates.js';
import { type Tie, tieOf, unpackState } from '../../domain/history/edits.js';
import type { HistoryEntry } from '../../domain/history/entries.js';
import {
  appearing,
  type FieldChanges,
  setting,
  Ties,
  vanishing,
} from '../../domain/history/field-changes.js';
import { formatJobId, formatObjectId, parseObjectId } from '../../domain/ids.js';
import { type Kind, type KindSpec, specs } from '../../domain/kinds.js';
import type { StoredObject } from '../../domain/stored-object.js';
import { type Access, need } from '../access.js';
import { unknownName } from '../lookup-filter.js';
import { type Page, type PageQuery, readPage } from '../paging.js';
import { readFirstEntries, type Unsigned } from './first-entries.js';

/** One object, and how much of its past the caller may see. */
interface Subject {
  sql: Sql;
  spec: KindSpec;
  id: number;
  now: StoredObject | undefined;
  ties: Tie[];
  /** A business sees nothing of what happened after it lost the object. */
  upToNo: number;
  /** The businesses that the key holds. Null means all. */
  businessNos: number[] | null;
}

/** Rows are numbered from 1, so the entries that have no row come before them. */
type Numbered = Unsigned & { no: number };
const firstEntryNo = -1;

function holds({ businessNos }: Subject, businessNo: number): boolean {
  return businessNos?.includes(businessNo) ?? true;
}

async function openSubject(access: Access, kind: Kind, name: string): Promise<Subject> {
  const { engine, agent, business } = access;
  const { replica: sql, keyring } = engine;
  const held = (await findNames(sql, kind, business.no, [name])).get(name);
  const ownId = parseObjectId(kind, name);
  // The id of a merged object is an alias of its survivor, but here it still means the object itself.
  const mayBeGone = !held || (held.via === 'alias' && ownId !== undefined);
  const gone = mayBeGone ? await findDeparture(sql, kind, business.no, ownId, name) : undefined;
  const found = gone ?? (held && { id: held.id, no: Number.MAX_SAFE_INTEGER });
  if (!found) throw unknownName(access, kind, name, false);
  const { id, no: upToNo } = found;
  const now = (await loadObjects({ sql, keyring }, kind, [id], 'none')).get(id);
  const links = (await loadLinks(sql, kind, [id])).get(id) ?? [];
  const ties: Tie[] = now ? [[now.businessNo], ...links.map(tieOf)] : [];
  const businessNos = agent.businessIds && (await findBusinessNos(sql, agent.businessIds));
  return { sql, spec: specs[kind], id, now, ties, upToNo, businessNos };
}

/** What each of the rows did to the lists of aliases and businesses, as far as the caller may see them. */
async function readTieChanges(subject: Subject, rows: HistoryRow[]): Promise<Map<number, FieldChanges>> {
  const tying = rows.filter(({ detail }) => detail.added ?? detail.removed).reverse();
  if (!tying[0]) return new Map();
  const later = await listLaterTies(subject.sql, subject.id, tying[0].no);
  const details = [...later, ...tying.map(({ detail }) => detail)];
  const named = [...subject.ties, ...details.flatMap(({ removed = [] }) => removed)].map(([no]) => no);
  const visible = [...new Set(named)].filter((no) => holds(subject, no));
  const ties = new Ties(subject.ties, await businessIdsByNo(subject.sql, visible));
  for (const detail of later) ties.takeBack(detail);
  return new Map(tying.map(({ no, detail }) => [no, ties.changesBefore(detail)]));
}

function changesIn(
  { spec, id, ...subject }: Subject,
  row: HistoryRow,
  tied: FieldChanges = {},
): FieldChanges {
  const { action, detail, holders } = row;
  const values = detail.state ? unpackState(id, detail.state).values : {};
  const { businessIds, ...aliases } = tied;
  if (action === 'deleted' || action === 'merged') return { ...vanishing(spec, values), ...aliases };
  if (action === 'restored') return { ...appearing(spec, values), ...aliases };
  if (detail.set) return setting(spec, values, detail.set);
  // For a key that holds none of its earlier businesses, the object begins here.
  const earlier = holders.filter((no) => !detail.added?.some(([added]) => added === no));
  const begins =
    action === 'assigned' && subject.businessNos && !earlier.some((no) => subject.businessNos?.includes(no));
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
      if (Object.keys(changes).length > 0 || holds(subject, row.businessNo))
        entries.push({
          no,
          action,
          at,
          source: row,
          changes,
          repairs: detail.repairs,
          intoId: detail.intoId ? formatObjectId(subject.spec.kind, detail.intoId) : undefined,
        });
      afterNo = no;
    }
    if (rows.length < count) break;
  }
  return entries;
}

async function readEntries(subject: Subject, afterNo = -Infinity, count: number): Promise<Numbered[]> {
  const { sql, spec, id, now } = subject;
  const first = afterNo < 0 ? await readFirstEntries(sql, spec, id, now) : [];
  const shown = first
    .map((entry) => ({ ...entry, no: entry.action === 'created' ? firstEntryNo : 0 }))
    .filter(({ no, source }) => no > afterNo && holds(subject, source.businessNo));
  return [...shown, ...(await readRows(subject, Math.max(afterNo, 0), count))];
}

function sign(subject: Subject, entry: Numbered, jobs: Map<number, JobFacts>): HistoryEntry {
  const { action, at, source, member, changes, repairs, intoId, incomplete } = entry;
  const own = holds(subject, source.businessNo) ? source : undefined;
  const job = jobs.get(own?.jobId ?? 0);
  return {
    action,
    at: isoTime(at),
    jobId: job ? formatJobId(job.id) : null,
    keyId: job?.keyId ?? own?.keyId ?? null,
    fileName: job?.fileName ?? null,
    line: job?.hasLines ? source.line : null,
    ...(member !== undefined && { member }),
    changes,
    ...(repairs && { repairs }),
    ...(intoId && { intoId }),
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
