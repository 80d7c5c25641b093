import type { Sql } from '../../db/database.js';
import type { HistoryRow, Source } from '../../db/history/block-rows.js';
import {
  findChunkOf,
  findFirstState,
  findOrigin,
  type JobFacts,
  loadJobFacts,
  readHorizon,
} from '../../db/history/read-history.js';
import { maskValues } from '../../domain/history/edits.js';
import type { HistoryEntry } from '../../domain/history/entries.js';
import { appearing, fromUnknown, vanishing } from '../../domain/history/field-changes.js';
import { memberAt } from '../../domain/reading.js';
import type { StoredObject } from '../../domain/objects/stored-object.js';
import { readOutcomes } from '../../jobs/staging/staged.js';
import { holds, type Subject, tiesAfter } from './subject.js';

// The entries that have no row. A create writes nothing for each object, so its entry is worked out when asked for.

/** An entry before it is known what the reader may see of its source. */
export type Unsigned = Omit<HistoryEntry, 'jobId' | 'keyId' | 'fileName' | 'line'> & { source: Source };

/** The form at index n of a job makes the object with the job's first id plus n, and responses are kept for good. */
async function findForm(sql: Sql, job: JobFacts, id: number): Promise<{ line?: number; member?: string }> {
  const index = id - (job.firstObjectId ?? id + 1);
  const chunk = await findChunkOf(sql, job.id, index);
  if (!chunk) return {};
  const outcome = (await readOutcomes(sql, job.id, chunk.no))[index - chunk.firstIndex];
  const member = job.members ? memberAt(job.members, index)?.name : undefined;
  return outcome?.id === id ? { line: outcome.line, member } : {};
}

type Creator = Pick<Unsigned, 'source' | 'member'> & { isFromBefore: boolean };

async function findCreator(sql: Sql, state: StoredObject, job?: JobFacts): Promise<Creator> {
  const { id, jobId } = state;
  const origin = await findOrigin(sql, id);
  if (origin) return { source: { ...origin, jobId }, isFromBefore: false };
  const { line = null, member } = job ? await findForm(sql, job, id) : {};
  const source = { businessNo: (job ?? state).businessNo, jobId, keyId: null, line };
  return { source, member, isFromBefore: job?.isFromBefore ?? true };
}

function firstState({ spec, now }: Subject, row: HistoryRow | undefined): StoredObject | undefined {
  if (!row?.detail.state) return now && { ...now, values: maskValues(spec, now.values) };
  const { state } = row.detail;
  // An object that was changed by the chunk that made it had no time yet.
  return { ...state, createdAt: state.createdAt ?? now?.createdAt ?? row.at };
}

/** All that an object tells of its updates before history was kept: the last one's time and job, and the result. */
function lastUnknownUpdate({ spec }: Subject, state: StoredObject, job?: JobFacts): Unsigned {
  return {
    action: 'updated',
    at: (state.updatedAt ?? state.createdAt) as string,
    source: { businessNo: (job ?? state).businessNo, jobId: job?.id ?? null, keyId: null, line: null },
    changes: fromUnknown(spec, state.values),
    incomplete: true,
  };
}

/** A delete from before history was kept is known only through the undo that brought the object back. */
async function deleteBefore(
  { sql, spec }: Subject,
  state: StoredObject,
  row?: HistoryRow,
): Promise<Unsigned[]> {
  if (row?.action !== 'restored') return [];
  const [undo] = (await loadJobFacts(sql, [row.jobId ?? 0])).values();
  return Array.from((await loadJobFacts(sql, [undo?.undoOf ?? 0])).values(), (job) => ({
    action: 'deleted',
    at: job.endedAt,
    source: { businessNo: job.businessNo, jobId: job.id, keyId: null, line: row.line },
    changes: vanishing(spec, state.values),
    incomplete: true,
  }));
}

/** Aliases and assignments from before history was kept have no time, so they go with the last entry from then. */
async function withEarlierTies(subject: Subject, entries: Unsigned[]): Promise<Unsigned[]> {
  const { aliases, businessIds } = (await tiesAfter(subject, 0)).lists();
  const last = entries.at(-1) as Unsigned;
  if (aliases.length > 0) last.changes.aliases = { to: aliases };
  if (businessIds.length > 1) last.changes.businessIds = { to: businessIds };
  if (aliases.length > 0 || businessIds.length > 1) last.incomplete = true;
  return entries.filter(
    ({ source }) => holds(subject, source.businessNo) || (businessIds.length > 0 && source === last.source),
  );
}

/** The object's creation and what is known of its changes from before history was kept: at most three entries. */
export async function readFirstEntries(subject: Subject): Promise<Unsigned[]> {
  const { sql, spec } = subject;
  // The subject's present state was read before this, so a change in between is found among the rows.
  const row = await findFirstState(sql, subject.id);
  const state = firstState(subject, row);
  if (!state) return [];
  const jobs = await loadJobFacts(sql, [state.jobId ?? 0, state.changedBy ?? 0]);
  const { isFromBefore, ...creator } = await findCreator(sql, state, jobs.get(state.jobId ?? 0));
  const created = { action: 'created', at: state.createdAt as string, ...creator } as const;
  const entries: Unsigned[] =
    state.version === 1
      ? [{ ...created, changes: appearing(spec, state.values) }]
      : [
          { ...created, changes: {}, incomplete: true },
          lastUnknownUpdate(subject, state, jobs.get(state.changedBy ?? 0)),
        ];
  const visible = isFromBefore
    ? await withEarlierTies(subject, [...entries, ...(await deleteBefore(subject, state, row))])
    : entries.filter(({ source }) => holds(subject, source.businessNo));
  // Read last, since it moves before anything is erased.
  const horizon = await readHorizon(sql);
  return visible.filter(({ at }) => horizon === undefined || new Date(at) >= new Date(horizon));
}
