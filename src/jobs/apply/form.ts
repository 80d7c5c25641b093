import type { Draft } from '../../domain/draft.js';
import { Fault } from '../../domain/errors.js';
import { checkText } from '../../domain/objects/field-rules.js';
import { formatJobId } from '../../domain/ids.js';
import type { KindSpec } from '../../domain/kinds.js';
import { limits } from '../../domain/limits.js';
import { failed, type Outcome, skipped } from '../../domain/outcomes.js';
import type { BusinessRef, StoredObject } from '../../domain/objects/stored-object.js';
import { quote } from '../../domain/text.js';
import { unidentified } from '../../formats/bank/entry-rows.js';
import type { PackedUndo } from '../staging/undo-text.js';

export interface Form {
  line: number;
  /** The id that its object gets, if it creates one. */
  newId: number;
  draft: Draft;
  /** The job that has imported its line already, so that it may create nothing. */
  heldBy?: number;
}

export interface Applied {
  outcomes: Outcome[];
  /** Packed at once, so that the objects' former states need not stay in memory. */
  undo: PackedUndo[];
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
  if (form.heldBy !== undefined) outcome.heldBy = form.heldBy;
  return outcome;
}

/** A form that is left out because this object has its content already. */
export function leaveOutFor(form: Form, twin: StoredObject, reason: string): Outcome {
  const outcome = leaveOut(form, reason, twin.id);
  if (twin.jobId !== null) outcome.twinOf = twin.jobId;
  return outcome;
}

export function sameContentReason({ singular }: KindSpec): string {
  return `This ${singular} exists already, with the same content.`;
}

export function heldReason(holder: number): string {
  return `This line was imported already, by ${formatJobId(holder)}.`;
}

export function inAlready(form: Form): Outcome {
  return leaveOut(form, heldReason(form.heldBy as number));
}

export function withFormId(form: Form, outcome: Outcome): Outcome {
  const { formId } = form.draft.values;
  if (formId) outcome.formId = formId.slice(0, limits.maxNameLength);
  return outcome;
}

function externalIdIn(form: Form): string | null {
  return form.draft.values.externalId?.slice(0, limits.maxNameLength) ?? null;
}

const nameKeys = ['id', 'externalId', 'aliasId', 'intoId', 'formId'];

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
  // Nobody typed this name: it stands in where a statement's row has none.
  const message =
    field === 'payerId' && name === unidentified
      ? `The row names no payer, and such rows go to ${quote(name)}, which business "${business.id}" does not have yet. Pass the option createMissing, or name a payer with defaultPayer.`
      : `No ${spec.singular} is known as ${quote(name)} in business "${business.id}". ${cure}`;
  return new Fault('NOT_FOUND', field, message);
}
