import { z } from 'zod';
import { endJob } from '../db/job-progress.js';
import { findJob, type JobRow, listJobs, loadJob, type NewJob } from '../db/jobs.js';
import { PaybatchError } from '../domain/errors.js';
import { parseJobId } from '../domain/ids.js';
import { type FormResponse, type Job, jobStates, type Status, statuses } from '../domain/jobs.js';
import { kinds } from '../domain/kinds.js';
import { flag, type JobOptions, label, type UndoOptions } from '../domain/options.js';
import { demand, holdsBusiness, type Permission } from '../domain/permissions.js';
import type { Repairs } from '../domain/repair/repairs.js';
import { quote } from '../domain/text.js';
import { permissionsFor, permissionsToUndo } from '../jobs/apply/operations.js';
import { planRepair, withRepair } from '../jobs/repair/plan-repair.js';
import { presentJob } from '../jobs/results/present-job.js';
import { readResultPage } from '../jobs/results/read-results.js';

import type { Sql } from '../db/database.js';
import { accounted } from '../jobs/lines/earlier-files.js';
import { awaitProgress } from '../jobs/results/await-progress.js';
import { planRetry } from '../jobs/submit/plan-retry.js';
import { planUndo } from '../jobs/submit/plan-undo.js';
import { admitJob } from '../jobs/submit/submit-job.js';
import type { Caller } from './access.js';
import { checkOptionsFit } from './batches.js';
import {
  defaultPageSize,
  type Page,
  type PageQuery,
  pageQuery,
  readCursor,
  readPage,
  writeCursor,
} from './paging.js';

export const jobListQuery = pageQuery.extend({
  businessId: label.optional().describe('Of this business'),
  state: z.enum(jobStates).optional().describe('In this state'),
  kind: z.enum(kinds).optional().describe('Of this kind'),
  dryRun: flag.optional().describe('Only dry runs, or with false only real jobs'),
  q: label.optional().describe('With this text in its fileName'),
  open: flag.optional().describe('Whose file has open lines, and has not been undone since'),
  perFile: flag.optional().describe('Only the newest job of each file'),
  fileOf: label.optional().describe("Only those of this job's file: its retries, corrections and undos too"),
  samples: flag.optional().describe('Also list the dry runs that read only a sample'),
});

export const resultFilter = z.strictObject({
  status: z.enum(statuses).optional().describe('Only these responses'),
});

/** Another business's job is as unknown as one that does not exist. */
async function findOwnJob({ engine, agent }: Caller, jobId: string): Promise<JobRow> {
  const job = await findJob(engine.database, parseJobId(jobId) ?? 0);
  if (job && holdsBusiness(agent, job.business.id)) return accounted(engine.database, job);
  throw new PaybatchError(
    'NOT_FOUND',
    `There is no job ${quote(jobId)}. Check the id against the list of jobs.`,
  );
}

/** A key sees the jobs that it submitted and, with `lookup`, all those of its businesses. */
export async function openJob(caller: Caller, jobId: string, ...also: Permission[]): Promise<JobRow> {
  const job = await findOwnJob(caller, jobId);
  demand(
    caller.agent,
    job.business.id,
    ...(job.keyId === caller.agent.id ? also : ['lookup' as const, ...also]),
  );
  return job;
}

export async function getJob(caller: Caller, jobId: string): Promise<Job> {
  return presentJob(await openJob(caller, jobId));
}

/** The job once it has ended, or as it stands when the signal fires or the time is up. */
export async function awaitJob(
  caller: Caller,
  jobId: string,
  signal?: AbortSignal,
  maxMillis = Infinity,
): Promise<Job> {
  const { id } = await openJob(caller, jobId);
  await awaitProgress(caller.engine.database, id, { maxMillis, signal });
  return presentJob(await loadJob(caller.engine.database, id));
}

export async function pageOfJobs(caller: Caller, query: z.infer<typeof jobListQuery>): Promise<Page<Job>> {
  const { engine, agent } = caller;
  const { businessId, fileOf } = query;
  if (businessId !== undefined) demand(agent, businessId);
  const businessIds = businessId === undefined ? agent.businessIds : [businessId];
  const filter = {
    ...query,
    businessIds,
    fileOf: fileOf === undefined ? undefined : (await openJob(caller, fileOf)).id,
    keyId: agent.permissions.includes('lookup') ? undefined : agent.id,
  };
  const page = await readPage(
    query,
    z.int(),
    (before, count) => listJobs(engine.database, filter, before, count),
    ({ id }) => id,
  );
  const data: Job[] = [];
  for (const job of page.data) data.push(presentJob(await accounted(engine.database, job)));
  return { ...page, data };
}

export async function pageOfResults(
  caller: Caller,
  jobId: string,
  query: PageQuery & { status?: Status },
): Promise<Page<FormResponse>> {
  const from = readCursor(z.tuple([z.int32().min(0), z.int32().min(0)]), query.cursor) ?? [0, 0];
  const job = await openJob(caller, jobId);
  const { responses, next } = await readResultPage(
    caller.engine,
    job,
    query.status,
    from,
    query.limit ?? defaultPageSize,
  );
  return { data: responses, nextCursor: next && writeCursor(next) };
}

function neededToUndo({ operation, options }: JobRow): Permission[] {
  return operation === 'undo' ? [] : permissionsToUndo(operation, options);
}

async function permissionsToRun(
  sql: Sql,
  job: Pick<NewJob, 'operation' | 'options' | 'undoes'>,
): Promise<Permission[]> {
  if (job.operation !== 'undo') return permissionsFor(job.operation, job.options);
  const needed: Permission[] = [];
  for (const id of job.undoes ?? []) needed.push(...neededToUndo(await loadJob(sql, id)));
  return needed;
}

/** Chunks that have committed stay; one in flight is taken back. Cancelling twice is no error. */
export async function cancelJob(caller: Caller, jobId: string): Promise<Job> {
  const { database } = caller.engine;
  const job = await findOwnJob(caller, jobId);
  demand(caller.agent, job.business.id, ...(await permissionsToRun(database, job)));
  await endJob(database, job.id, 'cancelled');
  const ended = await loadJob(database, job.id);
  if (ended.state === 'cancelled') return presentJob(ended);
  throw new PaybatchError(
    'ILLEGAL_STATE',
    `${jobId} has ended already, as ${ended.state}. To take it back, undo it.`,
  );
}

export async function retryJob(
  caller: Caller,
  jobId: string,
  { replace, edit, leaveOut, ...changes }: JobOptions & Repairs,
  idempotencyKey?: string,
): Promise<Job> {
  const { engine, agent } = caller;
  const job = await findOwnJob(caller, jobId);
  demand(agent, job.business.id, ...(await permissionsToRun(engine.database, { ...job, options: changes })));
  if (changes.sample !== undefined)
    throw new PaybatchError(
      'INVALID_ARGUMENT',
      'A retry takes no sample. Pass dryRun alone to rehearse it.',
      { field: 'sample' },
    );
  checkOptionsFit(job.kind, job.operation, changes, job.operation !== 'undo');
  const submitter = { business: job.business, keyId: agent.id, idempotencyKey };
  const repairs = [replace, edit, leaveOut].some((list) => list?.length) ? [{ replace, edit, leaveOut }] : [];
  // Finding a repair's lines tells of their cells, so it takes the right to see the job. It is done before the
  // business's turn is taken, and its refusal waits, since a repeated request finds those lines closed.
  const repair = repairs[0] && planRepair(engine, await openJob(caller, jobId), repairs[0]);
  await repair?.catch(() => undefined);
  const retry = await admitJob(engine, submitter, ['retry', job.id, changes, ...repairs], async (sql) => {
    const planned = await planRetry(sql, job, agent.id, changes);
    // It inherits options from the last retry, and those may need more.
    demand(agent, job.business.id, ...(await permissionsToRun(sql, planned)));
    return repair ? withRepair(sql, planned, await repair) : planned;
  });
  return presentJob(retry);
}

export async function undoJob(
  caller: Caller,
  jobId: string,
  options: UndoOptions,
  idempotencyKey?: string,
): Promise<Job> {
  const { engine, agent } = caller;
  const job = await findOwnJob(caller, jobId);
  demand(agent, job.business.id, ...neededToUndo(job));
  const submitter = { business: job.business, keyId: agent.id, idempotencyKey };
  const undo = await admitJob(engine, submitter, ['undo', job.id, options], async (sql) => {
    const planned = await planUndo(sql, job.id, agent.id, options);
    // The job's retries and corrections may have done more than it did.
    demand(agent, job.business.id, ...(await permissionsToRun(sql, planned)));
    return planned;
  });
  return presentJob(undo);
}
