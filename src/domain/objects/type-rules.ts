import { maskAccountsIn } from '../accounts.js';
import { Fault, invalid } from '../errors.js';
import type { KindSpec } from '../kinds.js';
import type { BillingType } from './objects.js';
import { compileSchema } from './record-schemas.js';
import { printable, quote } from '../text.js';

export function unknownRecordType(spec: KindSpec, id: string): Fault {
  const message = `${quote(id)} is not a record type for ${spec.kind}. Define it first, or leave it out.`;
  return new Fault('UNSUPPORTED', 'records', message);
}

export function checkGenusType(types: Map<string, BillingType>, id: string): Fault | undefined {
  if (types.get(id)?.category === 'genus') return undefined;
  return new Fault(
    'NOT_FOUND',
    'genusType',
    `${quote(id)} is not a genus type. Define it first, or leave it out.`,
  );
}

/** A schema can take any time: call this within `finishesInTime`. */
export function checkRecords(
  spec: KindSpec,
  types: Map<string, BillingType>,
  records: object,
): Fault | undefined {
  for (const [id, value] of Object.entries(records)) {
    const type = types.get(id);
    if (type?.kind !== spec.kind || !type.schema) return unknownRecordType(spec, id);
    const validate = compileSchema(type.schema);
    try {
      if (validate(value)) continue;
    } catch {
      return invalid(
        'records',
        `The schema of ${quote(id)} refers to itself without end. Correct the schema.`,
      );
    }
    const { instancePath = '', message = '' } = validate.errors?.[0] ?? {};
    const detail = printable(maskAccountsIn(`${instancePath} ${message}`.trim().slice(0, 200)));
    return invalid('records', `The record ${quote(id)} does not meet its schema: ${detail}.`);
  }
  return undefined;
}
