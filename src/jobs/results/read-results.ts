import { type Chunk, findNextChunk } from '../../db/chunks.js';
import { readProgress } from '../../db/job-progress.js';
import type { JobRow } from '../../db/jobs.js';
import { type FormResponse, hasEnded, type Status } from '../../domain/jobs.js';
import type { Engine } from '../engine.js';
import { presentResponse } from './present-job.js';
import { readOutcomes } from '../staging/staged.js';
import { awaitProgress } from './await-progress.js';

/** The next response to give: its chunk, and the least index. */
export type ResultPosition = [chunk: number, index: number];

export interface ChunkResponses {
  chunk: Chunk;
  responses: FormResponse[];
}

/** Chunks finish out of order, so while the job runs this stops at the first pending one rather than leave a gap. */
async function readNext(
  { database }: Engine,
  job: JobRow,
  fromNo: number,
  status: Status | undefined,
): Promise<ChunkResponses | 'later' | 'end'> {
  const ended = hasEnded(job.state) || hasEnded((await readProgress(database, job.id)).state);
  const chunk = await findNextChunk(database, job.id, fromNo, status, !ended);
  if (!chunk?.done) return ended ? 'end' : 'later';
  const outcomes = await readOutcomes(database, job.id, chunk.no);
  const responses: FormResponse[] = [];
  outcomes.forEach((outcome, offset) => {
    if (!status || outcome.status === status)
      responses.push(presentResponse(job, chunk.firstIndex + offset, outcome));
  });
  return { chunk, responses };
}

/** `next` is null only when no more responses can come. */
export async function readResultPage(
  engine: Engine,
  job: JobRow,
  status: Status | undefined,
  [fromNo, fromIndex]: ResultPosition,
  limit: number,
): Promise<{ responses: FormResponse[]; next: ResultPosition | null }> {
  const responses: FormResponse[] = [];
  for (let no = fromNo; ;) {
    const found = await readNext(engine, job, no, status);
    if (found === 'end') return { responses, next: null };
    if (found === 'later') return { responses, next: [no, fromIndex] };
    for (const response of found.responses) {
      if (response.index < fromIndex) continue;
      if (responses.length === limit) return { responses, next: [found.chunk.no, response.index] };
      responses.push(response);
    }
    no = found.chunk.no + 1;
  }
}

/** Every response in input order, a chunk at a time, following the job until it ends. */
export async function* followResults(
  engine: Engine,
  job: JobRow,
  status: Status | undefined,
  signal?: AbortSignal,
): AsyncGenerator<ChunkResponses> {
  for (let no = 0, answered = 0; ;) {
    signal?.throwIfAborted();
    const found = await readNext(engine, job, no, status);
    if (found === 'end') return;
    if (found === 'later') answered = await awaitProgress(engine.database, job.id, { answered, signal });
    else {
      yield found;
      no = found.chunk.no + 1;
    }
  }
}
