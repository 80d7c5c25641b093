import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import type { Job } from '../../domain/jobs.js';
import { type Page, Problem, request } from './request.js';

const pollMillis = 600;

export function isUnderWay({ state }: Job): boolean {
  return state === 'queued' || state === 'running';
}

export function pollWhileUnderWay(jobs: Job[] = []): number | false {
  return jobs.some(isUnderWay) && pollMillis;
}

export async function untilEnded(job: Job, signal?: AbortSignal): Promise<Job> {
  while (isUnderWay(job))
    job = await request<Job>('GET', `/v1/jobs/${job.id}`, { query: { wait: 20 }, signal });
  return job;
}

/** For a small job that stands for one action: it throws unless every row went through. */
export async function untilDone(submitted: Job): Promise<Job> {
  const job = await untilEnded(submitted);
  if (job.state === 'completed') return job;
  const why = job.errorSummary[0]?.example ?? job.error?.message ?? 'It was cancelled.';
  throw new Problem(why, 422, job.error?.code, job.id);
}

export function useJob(id: string | undefined): UseQueryResult<Job> {
  return useQuery({
    queryKey: ['job', id],
    queryFn: ({ signal }) => request<Job>('GET', `/v1/jobs/${encodeURIComponent(id ?? '')}`, { signal }),
    refetchInterval: ({ state }) => pollWhileUnderWay(state.data && [state.data]),
    enabled: id !== undefined,
  });
}

/** The real jobs of a job's file, oldest first: its import, retries, corrections and undos. */
export function useSteps(id: string, enabled = true): UseQueryResult<Job[]> {
  return useQuery({
    queryKey: ['steps', id],
    async queryFn({ signal }) {
      const steps: Job[] = [];
      for (let cursor: string | null = ''; cursor !== null;) {
        const query: object = { fileOf: id, dryRun: false, cursor };
        const page = await request<Page<Job>>('GET', '/v1/jobs', { query, signal });
        steps.push(...page.data);
        cursor = page.nextCursor;
      }
      return steps.reverse();
    },
    refetchInterval: ({ state }) => pollWhileUnderWay(state.data),
    enabled,
  });
}
