import type { UseMutationResult } from '@tanstack/react-query';
import type { Job } from '../../domain/jobs.js';
import type { JobOptions } from '../../domain/options.js';
import type { Repairs } from '../../domain/repair/repairs.js';
import { useChange } from '../api/queries.js';
import { request } from '../api/request.js';

export type Remedy = JobOptions & Repairs;

/** A function gives the remedy once it has done what must come first, such as creating a payer. */
export type Retrying = UseMutationResult<unknown, Error, Remedy | (() => Promise<Remedy>)>;

/** Takes the open rows of the job's file again. A quick repair is waited for, so that the screen changes once. */
export function useRetry(job: Job): Retrying {
  const id = job.operation === 'undo' ? job.id : (job.retryFrom ?? job.id);
  return useChange(async (remedy: Remedy | (() => Promise<Remedy>), headers) => {
    const body = typeof remedy === 'function' ? await remedy() : remedy;
    const retry = await request<Job>('POST', `/v1/jobs/${id}/retry`, { body, headers });
    return request('GET', `/v1/jobs/${retry.id}`, { query: { wait: 2 } }).catch(() => retry);
  });
}
