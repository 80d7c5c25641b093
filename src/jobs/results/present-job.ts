import type { JobRow } from '../../db/jobs.js';
import { isoTime } from '../../domain/dates.js';
import { formatJobId, formatObjectId, spotFormId } from '../../domain/ids.js';
import type { FormResponse, Job, SkipSummary } from '../../domain/jobs.js';
import { answeredIn, type Outcome, type Tally } from '../../domain/outcomes.js';
import { peersCreatedIn, warningsAbout } from '../../domain/payers/side-effects.js';
import { memberAt } from '../../domain/reading.js';
import { openQuestions } from './open-questions.js';

/** A job from before reasons were counted still accounts for all that it skipped. */
function skipSummaryOf({ skips = [], skipped }: Tally): SkipSummary[] {
  const count = skips.reduce((left, each) => left - each.count, skipped);
  return count > 0
    ? [...skips, { reason: 'The results give the reason for each.', count, totals: {} }]
    : skips;
}

export function presentJob(job: JobRow): Job {
  const { total, tally, source } = job;
  const repair = source.type === 'retry' ? source.repair : undefined;
  const { succeeded, failed, skipped } = tally;
  return {
    id: formatJobId(job.id),
    businessId: job.business.id,
    kind: job.kind,
    operation: job.operation,
    state: job.state,
    counts: { total, succeeded, failed, skipped, pending: total === null ? 0 : total - answeredIn(tally) },
    standing: job.standing,
    retryFrom: job.standing?.open && job.retryFrom !== null ? formatJobId(job.retryFrom) : null,
    examined: Math.max(job.examined, answeredIn(tally)),
    totals: tally.totals,
    peersCreated: peersCreatedIn(tally),
    errorSummary: tally.errors.map(({ code, field, count, example }) => ({ code, field, count, example })),
    skipSummary: skipSummaryOf(tally),
    questions: openQuestions(job),
    reading: job.reading,
    options: job.options,
    warnings: [...job.warnings, ...warningsAbout(tally)],
    error: job.error,
    submittedBy: job.keyId,
    upload: (source.type === 'upload' ? source.name : undefined) ?? null,
    repairs: repair ? { changed: repair.changed, leftOut: repair.leftOut } : null,
    retryOf: job.retryOf === null ? null : formatJobId(job.retryOf),
    correctionOf: job.correctionOf === null ? null : formatJobId(job.correctionOf),
    undoOf: job.undoOf === null ? null : formatJobId(job.undoOf),
    reverses: job.reverses,
    retriedBy: job.retriedBy.map(formatJobId),
    undoneBy: job.undoneBy.map(formatJobId),
    createdAt: isoTime(job.createdAt),
    startedAt: isoTime(job.startedAt),
    finishedAt: isoTime(job.finishedAt),
    erasedAt: isoTime(job.erasedAt),
  };
}

export function presentResponse(job: JobRow, index: number, outcome: Outcome): FormResponse {
  const { line, status, id, externalId, fault, reason, kind } = outcome;
  const response: FormResponse = {
    index,
    line,
    formId: outcome.formId ?? spotFormId(job.id, index),
    status,
    id: id === null ? null : formatObjectId(kind ?? job.kind, id),
    externalId,
    error: fault ? { code: fault.code, field: fault.field, message: fault.message } : null,
  };
  if (job.reading?.members) response.member = memberAt(job.reading.members, index)?.name;
  if (reason) response.reason = reason;
  if (job.options.onExisting && status === 'succeeded')
    response.action = outcome.updated ? 'updated' : 'created';
  if (job.operation === 'undo') response.kind = kind ?? job.kind;
  return response;
}
