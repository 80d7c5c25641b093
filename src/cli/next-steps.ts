import { hasEnded, type Job } from '../domain/jobs.js';

function afterUndo({ id, counts, retriedBy, erasedAt }: Job): string[] {
  const newer = retriedBy.at(-1);
  if (counts.failed + counts.pending === 0 || erasedAt) return [];
  return [newer ? `paybatch jobs show ${newer}` : `paybatch jobs retry ${id}`];
}

/** What to do about a job's open lines. Each step works as the job's file stands now. */
export function nextSteps(job: Job): string[] {
  const { id, counts, options, operation, standing, retryFrom, erasedAt } = job;
  if (!hasEnded(job.state)) return [`paybatch jobs show ${id} --wait`];
  const showFailed = counts.failed > 0 ? [`paybatch jobs results ${id} --status failed`] : [];
  if (options.dryRun) return showFailed;
  if (operation === 'undo') return [...showFailed, ...afterUndo(job)];
  // A file that is not as its control totals say would only fail again.
  if (!standing?.open || job.error?.code === 'INVALID_ARGUMENT') return [];
  // So would one that was stopped before it could double rows. Its cause has the ways on.
  if (job.error?.code === 'ILLEGAL_STATE' && counts.total === null) return [];
  // Importing only the failed rows is right only if the others went in.
  const asFile = options.atomic || erasedAt ? '' : ' --format csv > failed.csv';
  const steps = showFailed.map((command) => command + asFile);
  if (retryFrom === null) {
    const only = operation === 'create' ? ': only its open lines are taken' : '';
    return [...steps, `Submit the original file again${only}.`];
  }
  const hasOthers = standing.open > counts.failed && !(options.atomic && counts.failed > 0);
  if (counts.failed > 1) steps.push(`paybatch jobs causes ${id}`);
  return hasOthers || counts.pending > 0 ? [...steps, `paybatch jobs retry ${retryFrom}`] : steps;
}
