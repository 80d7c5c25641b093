import type { JobRow } from '../../db/jobs.js';
import { specs } from '../../domain/kinds.js';
import { askToCreateMissing, type Question } from '../../domain/questions.js';

function lacksPeers({ kind, operation, options, tally }: JobRow): Question[] {
  if (operation !== 'create' || options.createMissing) return [];
  const missing = tally.errors.find(
    ({ code, field }) => code === 'NOT_FOUND' && specs[kind].peers.some(({ name }) => name === field),
  );
  return missing ? [askToCreateMissing(/"[^"]*"/.exec(missing.example)?.[0])] : [];
}

/** What a job foresaw while it read its file is asked only once the job, or a form, has failed. */
export function openQuestions(job: JobRow): Question[] {
  if (job.state !== 'failed' && job.tally.failed === 0) return [];
  const foreseen = job.questions.some(({ answers }) => answers[0]?.options.createMissing);
  return [...job.questions, ...(foreseen ? [] : lacksPeers(job))];
}
