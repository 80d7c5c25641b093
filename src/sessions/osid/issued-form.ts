import type { DraftValues } from '../../domain/draft.js';
import { Fault, invalid, PaybatchError, required } from '../../domain/errors.js';
import { checkFields, findFieldFaults } from '../../domain/objects/field-rules.js';
import { type FormMetadata, isReadOnly } from '../../domain/objects/form-metadata.js';
import { checkIssuedFor } from '../../domain/objects/issued-record-types.js';
import type { KindSpec } from '../../domain/kinds.js';
import { completeValues, missingValue } from '../../domain/objects/object-rules.js';
import type { BillingObject, BillingType } from '../../domain/objects/objects.js';
import { finishesInTime } from '../../domain/objects/record-schemas.js';
import type { BusinessRef, Values } from '../../domain/objects/stored-object.js';
import { quote } from '../../domain/text.js';
import { checkRecords } from '../../domain/objects/type-rules.js';
import { withDays } from './arguments.js';
import type { FieldValues, Form } from './session-types.js';

function asText(value: unknown): string | null | undefined {
  if (value === null || value === undefined) return value;

  return (typeof value === 'string' ? value.trim() : JSON.stringify(value)) || undefined;
}

export class IssuedForm<T extends BillingObject> implements Form<T> {
  readonly id: string;
  readonly objectId: string | null;
  readonly peerIds: Record<string, string>;
  readonly #issued: Record<string, unknown>;
  readonly #changes: Record<string, unknown> = {};
  readonly #spec: KindSpec;
  readonly #business: BusinessRef;

  constructor(
    spec: KindSpec,
    business: BusinessRef,
    readonly metadata: FormMetadata,
    { formId, id, ...issued }: { formId: string; id?: unknown },
  ) {
    this.id = formId;
    this.objectId = (id as string | undefined) ?? null;
    this.peerIds = this.objectId === null ? issued : {};
    this.#issued = issued;
    this.#spec = spec;
    this.#business = business;
  }

  get values(): FieldValues<T> {
    return { ...this.#issued, ...this.#changes } as FieldValues<T>;
  }

  isForUpdate(): boolean {
    return this.objectId !== null;
  }

  set(values: FieldValues<T>): this {
    const given = Object.entries(required(values, 'values')).filter(([, value]) => value !== undefined);
    for (const [name, value] of given) {
      // A security code is let in only to be refused with its own message.
      if (!this.#spec.fieldsByName.has(name) && !isReadOnly(this.#spec, name) && name !== 'creditCardCode') {
        throw new PaybatchError('INVALID_ARGUMENT', `A ${this.#spec.singular} has no field ${quote(name)}.`, {
          field: name,
        });
      }
      if (isReadOnly(this.#spec, name) && value !== this.#issued[name]) {
        throw new PaybatchError('NO_ACCESS', `${name} is read-only.`, { field: name });
      }
    }
    Object.assign(this.#changes, withDays(this.#business.timeZone, Object.fromEntries(given)));
    return this;
  }

  isValid(): boolean {
    return this.getValidationMessages().length === 0;
  }

  getValidationMessages(): Fault[] {
    const spec = this.#spec;
    const given: DraftValues = Object.fromEntries(
      Object.entries(this.values).map(([name, value]) => [name, asText(value)]),
    );
    if (spec.kind === 'payments' && !this.isForUpdate()) given.currency ??= this.#business.currency;
    const missing = spec.fields
      .filter(({ name, required }) => required && !given[name])
      .map((field) => missingValue(spec, field));
    const faults = [...missing, ...findFieldFaults(spec, given)];
    if (faults.length > 0) return faults;
    const values = checkFields(spec, given) as Values;
    // A secret that is left as issued, masked, stands for the stored number.
    for (const { name, secret } of spec.fields)
      if (secret && values[name] && given[name] === this.#issued[name]) values[name] = true;
    return [completeValues(spec, values, this.#business.timeZone), this.#checkRecords(values)].filter(
      (fault) => fault instanceof Fault,
    );
  }

  /** Against the schemas that came with the form. Other types that it may hold are checked when it is submitted. */
  #checkRecords(values: Values): Fault | undefined {
    const schemas = this.metadata.records?.schemas ?? {};
    const types = new Map(
      Object.entries(schemas).map(([id, schema]) => [id, { kind: this.#spec.kind, schema } as BillingType]),
    );
    const records = Object.entries(JSON.parse((values.records as string | null) ?? '{}') as object).filter(
      ([id]) => types.has(id),
    );
    let fault = checkIssuedFor(
      this.isForUpdate() ? [] : [...types.keys()],
      values.records as string | undefined,
    );
    if (fault) return fault;
    const check = (): void => void (fault = checkRecords(this.#spec, types, Object.fromEntries(records)));
    return records.length === 0 || finishesInTime(check, 5000)
      ? fault
      : invalid('records', 'The records take too long to check.');
  }

  /** What is submitted: the issue knows the rest. */
  toJSON(): object {
    return { formId: this.id, ...this.#changes };
  }
}
