import { keepPreviousData, useQuery, type UseQueryResult } from '@tanstack/react-query';
import type { Job } from '../../domain/jobs.js';
import type { Preview } from '../../domain/preview.js';
import { untilEnded } from '../api/jobs.js';
import { request } from '../api/request.js';
import { useBooks } from '../shell/books.js';
import type { Draft } from './draft.js';

export const sampleRows = 200;
const shownRows = 10;

export interface Sample {
  job: Job;
  preview: Preview;
}

/** A rehearsal of the file's first rows, made again whenever a choice changes. */
export function useSample(upload: string, { kind, options }: Draft): UseQueryResult<Sample> {
  const path = `${useBooks().path}/${kind}/batch/create`;
  const query = { ...options, upload, dryRun: true, sample: sampleRows };
  return useQuery({
    queryKey: ['sample', path, query],
    async queryFn({ signal }) {
      const job = await untilEnded(await request<Job>('POST', path, { query, signal }), signal);
      const preview = await request<Preview>('GET', `/v1/jobs/${job.id}/preview`, {
        query: { limit: shownRows },
        signal,
      });
      return { job, preview };
    },
    placeholderData: keepPreviousData,
    // Each reading is a job, so none is made just because the tab came back into view.
    refetchOnWindowFocus: false,
    refetchOnReconnect: false,
    meta: { isFixed: true },
  });
}
