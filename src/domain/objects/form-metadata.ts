import { type KindSpec, replyFields, type Syntax } from '../kinds.js';
import { limits } from '../limits.js';
import type { BillingType } from './objects.js';

/** What a form says about one of its fields. */
export interface FieldMetadata {
  label: string;
  syntax: Syntax;
  required: boolean;
  readOnly: boolean;
  /** `maxDigits` counts an amount's digits before the decimal mark. */
  bounds: { maxLength: number; maxDigits?: number };
  /** For `records`: the JSON Schema of each record type that was asked for. */
  schemas?: Record<string, Record<string, unknown>>;
}

export type FormMetadata = Record<string, FieldMetadata>;

export function describeForm(spec: KindSpec, recordTypes: BillingType[]): FormMetadata {
  const schemas = Object.fromEntries(recordTypes.map(({ id, schema }) => [id, schema ?? {}]));
  return Object.fromEntries(
    spec.fields.map(({ name, label, syntax, required, fixed, maxLength }) => {
      const bounds = syntax === 'amount' ? { maxLength, maxDigits: limits.maxAmountDigits } : { maxLength };
      return [
        name,
        { label, syntax, required, readOnly: fixed, bounds, ...(syntax === 'records' ? { schemas } : {}) },
      ];
    }),
  );
}

export function isReadOnly(spec: KindSpec, name: string): boolean {
  return name === 'id' || replyFields.includes(name) || spec.fieldsByName.get(name)?.fixed === true;
}
