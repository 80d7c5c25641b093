import type { Fault } from './errors.js';
import type { ErrorSummary, SkipSummary, Status } from './jobs.js';
import type { Kind } from './kinds.js';
import { type Totals, TotalsByCurrency } from './money.js';
import { addEffects, addFormEffects, type FormEffects, type SideEffects } from './payers/side-effects.js';
import { SkipCounts } from './skip-summary.js';
import { externalIdOf, type StoredObject } from './objects/stored-object.js';
import { printable } from './text.js';

/** A response as the engine decides and stores it. */
export interface Outcome {
  line: number;
  status: Status;
  id: number | null;
  externalId: string | null;
  /** Only for an issued form. */
  formId?: string;
  fault?: Fault;
  reason?: string;
  /** It updated an object, in a job that could also create one. */
  updated?: true;
  /** Skipped only because another form of its atomic job failed, so a retry takes it again. */
  rolledBack?: true;
  /** Skipped because an object that this job made has its content. Undoing that job opens the line again. */
  twinOf?: number;
  /** Skipped because this job had imported its line. */
  heldBy?: number;
  kind?: Kind;
  /** For the totals; not stored. */
  amount?: string;
  currency?: string;
  /** For the tally; not stored. */
  effects?: FormEffects;
}

export function succeeded(line: number, object: StoredObject): Outcome {
  const { amount, currency } = object.values as Record<string, string | undefined>;
  return { line, status: 'succeeded', id: object.id, externalId: externalIdOf(object), amount, currency };
}

export function failed(
  line: number,
  externalId: string | null,
  fault: Fault,
  id: number | null = null,
): Outcome {
  return { line, status: 'failed', id, externalId, fault };
}

export function skipped(
  line: number,
  externalId: string | null,
  reason: string,
  id: number | null = null,
): Outcome {
  return { line, status: 'skipped', id, externalId, reason };
}

/** What a job's outcomes add up to. Chunks merge theirs into it in any order, with the same result. */
export interface Tally extends Record<Status, number>, SideEffects {
  totals: Totals;
  errors: (ErrorSummary & { firstIndex: number })[];
  /** Absent in jobs from before it was kept. */
  skips?: SkipSummary[];
}

export const emptyTally: Tally = {
  succeeded: 0,
  failed: 0,
  skipped: 0,
  totals: {},
  errors: [],
};

export function answeredIn(tally: Tally): number {
  return tally.succeeded + tally.failed + tally.skipped;
}

function addError(errors: Tally['errors'], error: Tally['errors'][number]): void {
  const same = errors.find(({ code, field }) => code === error.code && field === error.field);
  if (!same) errors.push({ ...error });
  else if (same.firstIndex < error.firstIndex) same.count += error.count;
  else Object.assign(same, error, { count: same.count + error.count });
}

export function tallyOf(outcomes: Outcome[], firstIndex: number): Tally {
  const tally: Tally = { ...emptyTally, errors: [] };
  const totals = new TotalsByCurrency();
  const skips = new SkipCounts();
  outcomes.forEach(({ status, amount, currency, fault, reason, effects }, offset) => {
    tally[status]++;
    if (effects) addFormEffects(tally, effects, firstIndex + offset);
    if (status === 'succeeded' && amount && currency) totals.add(currency, amount);
    if (status === 'skipped') skips.add(reason ?? '', amount, currency);
    if (!fault) return;
    const { code, field, message } = fault;
    addError(tally.errors, {
      code,
      field,
      count: 1,
      example: printable(message),
      firstIndex: firstIndex + offset,
    });
  });
  return { ...tally, totals: totals.toJSON(), skips: skips.toJSON() };
}

export function mergeTallies(one: Tally, other: Tally): Tally {
  const errors: Tally['errors'] = [];
  for (const error of [...one.errors, ...other.errors]) addError(errors, error);
  return {
    succeeded: one.succeeded + other.succeeded,
    failed: one.failed + other.failed,
    skipped: one.skipped + other.skipped,
    totals: new TotalsByCurrency().addAll(one.totals).addAll(other.totals).toJSON(),
    errors: errors.sort((a, b) => b.count - a.count || a.firstIndex - b.firstIndex),
    skips: new SkipCounts().addAll(one.skips).addAll(other.skips).toJSON(),
    ...addEffects(addEffects({}, one), other),
  };
}
