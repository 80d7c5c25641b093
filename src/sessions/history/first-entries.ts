import type { Sql } from '../../db/database.js';
import {
  findChunkOf,
  findFirstState,
  findOrigin,
  type JobFacts,
  loadJobFacts,
  readHorizon,
  type Source,
} from '../../db/history/read-history.js';
import { maskValues, unpackState } from '../../domain/history/edits.js';
import type { HistoryEntry } from '../../domain/history/entries.js';
import { appearing, fromUnknown } from '../../domain/history/field-changes.js';
import type { KindSpec } from '../../domain/kinds.js';
import { memberAt } from '../../domain/reading.js';
import type { StoredObject } from '../../domain/stored-object.js';
import { readOutcomes } from '../../jobs/staging/staged.js';

// The entries that have no row. A create writes nothing for each object, so its entry is worked out when asked for.

/** An entry before it is known what the reader may see of its source. */
export type Unsigned = Omit<HistoryEntry, 'jobId' | 'keyId' | 'fileName' | 'line'> & { source: Source };

/** The form at index n of a job makes the object with the job's first id plus n, and responses are kept for good. */
async function findForm(sql: Sql, job: JobFacts, id: number): Promise<{ line?: number; member?: string }> {
  const index = id - (job.firstObjectId ?? id + 1);
  const chunk = await findChunkOf(sql, job.id, index);
  if (!chunk) return {};
  const outcome = (await readOutcomes({ sql }, job.id, chunk.no))[index - chunk.firstIndex];
  const member = job.members ? memberAt(job.members, index)?.name : undefined;
  return outcome?.id === id ? { line: outcome.line, member } : {};
}

async function findCreator(
  sql: Sql,
  state: StoredObject,
  job?: JobFacts,
): Promise<Pick<Unsigned, 'source' | 'member'>> {
  const { id, jobId } = state;
  const origin = await findOrigin(sql, id);
  if (origin) return { source: { ...origin, jobId } };
  const { line = null, member } = job ? await findForm(sql, job, id) : {};
  return { source: { businessNo: (job ?? state).businessNo, jobId, keyId: null, line }, member };
}

/**
 * The object's creation and, if it was updated before history was kept, the last such update. `now` must have been
 * read before this call, so that a change in between is found among the rows.
 */
export async function readFirstEntries(
  sql: Sql,
  spec: KindSpec,
  id: number,
  now: StoredObject | undefined,
): Promise<Unsigned[]> {
  const row = await findFirstState(sql, id);
  const state = row?.detail.state
    ? unpackState(id, row.detail.state)
    : now && { ...now, values: maskValues(spec, now.values) };
  if (!state) return [];
  // An object that was changed by the chunk that made it had no time yet.
  const createdAt = (state.createdAt ?? now?.createdAt ?? row?.at) as string;
  const jobs = await loadJobFacts(sql, [state.jobId ?? 0, state.changedBy ?? 0]);
  const created = {
    action: 'created',
    at: createdAt,
    ...(await findCreator(sql, state, jobs.get(state.jobId ?? 0))),
  } as const;
  const updater = jobs.get(state.changedBy ?? 0);
  const entries: Unsigned[] =
    state.version === 1
      ? [{ ...created, changes: appearing(spec, state.values) }]
      : [
          { ...created, changes: {}, incomplete: true },
          {
            action: 'updated',
            at: state.updatedAt ?? createdAt,
            source: {
              businessNo: (updater ?? state).businessNo,
              jobId: updater?.id ?? null,
              keyId: null,
              line: null,
            },
            changes: fromUnknown(spec, state.values),
            incomplete: true,
          },
        ];
  const horizon = await readHorizon(sql);
  return entries.filter(({ at }) => horizon === undefined || new Date(at) >= new Date(horizon));
}
