import type { Transaction } from '../../db/database.js';
import type { Named } from '../../db/names.js';
import type { Store } from '../../db/objects.js';
import type { Draft } from '../../domain/draft.js';
import { Fault } from '../../domain/errors.js';
import { checkText } from '../../domain/field-rules.js';
import type { Kind, KindSpec } from '../../domain/kinds.js';
import { limits } from '../../domain/limits.js';
import type { JobOptions } from '../../domain/options.js';
import { failed, type Outcome, skipped } from '../../domain/outcomes.js';
import type { BusinessRef } from '../../domain/stored-object.js';
import { quote } from '../../domain/text.js';
import type { UndoStep } from '../staging/staged.js';

export interface Form {
  line: number;
  /** The id that its object gets, if it creates one. */
  newId: number;
  draft: Draft;
}

/** What one process has learnt during a job, to spare later chunks the same queries. */
export class JobMemory {
  private peersByKind: Partial<Record<Kind, Map<string, Named>>> = {};
  /** Until a key proves taken, creates skip looking for their externalIds and let the unique index speak. */
  meetsExisting = false;

  peers(kind: Kind): Map<string, Named> {
    return (this.peersByKind[kind] ??= new Map<string, Named>());
  }

  /** After a conflict: what was learnt may be out of date. */
  distrust(): void {
    this.peersByKind = {};
    this.meetsExisting = true;
  }
}

/** Everything that deciding and writing some forms needs, whether for a chunk or for one object at once. */
export interface ApplyContext extends Store<Transaction> {
  business: BusinessRef;
  spec: KindSpec;
  options: JobOptions;
  jobId: number | null;
  /** Marks what this job or call changes. */
  stamp: number;
  memory: JobMemory;
  /** Returns once every earlier form of the job has been applied. */
  awaitEarlierForms(): Promise<void>;
}

export interface Applied {
  outcomes: Outcome[];
  undo: UndoStep[];
}

export function refuse(form: Form, fault: Fault, id: number | null = null): Outcome {
  return failed(form.line, externalIdIn(form), fault, id);
}

/** Skips a form. Its money goes along, for the job's summary of what was left out. */
export function leaveOut(form: Form, reason: string, id: number | null = null): Outcome {
  const { amount, currency } = form.draft.values;
  const outcome = skipped(form.line, externalIdIn(form), reason, id);
  outcome.amount = amount ?? undefined;
  outcome.currency = currency?.toUpperCase();
  return outcome;
}

export function withFormId(form: Form, outcome: Outcome): Outcome {
  const { formId } = form.draft.values;
  if (formId) outcome.formId = formId.slice(0, limits.maxNameLength);
  return outcome;
}

export function externalIdIn(form: Form): string | null {
  return form.draft.values.externalId?.slice(0, limits.maxNameLength) ?? null;
}

const nameKeys = ['id', 'externalId', 'aliasId', 'formId'];

/** The outcome of a form that the reader has settled already, or whose names cannot even be looked up. */
export function screen(form: Form): Outcome | undefined {
  const { fault, skip, values } = form.draft;
  if (skip) return leaveOut(form, skip);
  if (fault) return refuse(form, fault);
  for (const key of nameKeys) {
    const name = values[key];
    const unfit = name && checkText(name, key, limits.maxNameLength);
    if (unfit) return refuse(form, unfit);
  }
  return undefined;
}

export function notFound(
  spec: KindSpec,
  business: BusinessRef,
  field: string,
  name: string,
  cure: string,
): Fault {
  const message = `No ${spec.singular} is known as ${quote(name)} in business "${business.id}". ${cure}`;
  return new Fault('NOT_FOUND', field, message);
}
