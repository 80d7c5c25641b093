import { startsAfterEnd } from '../dates.js';
import { Fault, invalid } from '../errors.js';
import { isMasked } from './field-rules.js';
import type { Field, KindSpec } from '../kinds.js';
import { normalizeAmount } from '../money.js';
import type { Values } from './stored-object.js';
import { listOf } from '../text.js';

const cures: Record<string, string> = {
  currency: 'Add a currency column, pass the option currency, or give the business a currency.',
  payerId: 'Fill in payerId, or pass the option defaultPayer.',
};

export function missingValue(spec: KindSpec, field: Field): Fault {
  const cure = cures[field.name] ?? `Fill in ${field.name}.`;
  return new Fault(
    'NULL_ARGUMENT',
    field.name,
    `This ${spec.singular} has no ${field.label.toLowerCase()}. ${cure}`,
  );
}

function checkMeans(values: Values): Fault | undefined {
  const means = ['usesActivity', 'usesCash', 'creditCardNumber', 'bankAccountNumber'].filter(
    (name) => values[name],
  );
  if (means.length > 1) {
    return invalid(
      means[1] ?? null,
      `A payer has one means of payment, but ${listOf(means)} are set. Keep one.`,
    );
  }
  const masked = means.find((name) => typeof values[name] === 'string' && isMasked(values[name]));
  if (masked) return invalid(masked, `${masked} is masked. Put the full number back.`);
  const needs = [
    ['usesActivity', 'customerId'],
    ['creditCardExpiration', 'creditCardNumber'],
    ['bankRoutingNumber', 'bankAccountNumber'],
  ] as const;
  const unmet = needs.find(([given, needed]) => values[given] && !values[needed]);
  return unmet && invalid(unmet[0], `${unmet[0]} needs ${unmet[1]}. Give both, or clear ${unmet[0]}.`);
}

/**
 * Checks the rules that span fields, on an object's complete values, and gives a payment's amount its
 * currency's decimals in place.
 */
export function completeValues(spec: KindSpec, values: Values, timeZone: string): Fault | undefined {
  for (const field of spec.required) if (!values[field.name]) return missingValue(spec, field);
  if (spec.kind === 'payments') {
    const amount = normalizeAmount(values.amount as string, values.currency as string);
    if (amount instanceof Fault) return amount;
    values.amount = amount;
    return undefined;
  }
  const { startDate, endDate } = values;
  if (
    typeof startDate === 'string' &&
    typeof endDate === 'string' &&
    startsAfterEnd(startDate, endDate, timeZone)
  ) {
    return invalid('endDate', `endDate ${endDate} is before startDate ${startDate}. Correct one of them.`);
  }
  return spec.kind === 'payers' ? checkMeans(values) : undefined;
}

export function differingFields(spec: KindSpec, one: Values, other: Values): string[] {
  const differing: string[] = [];
  for (const { name } of spec.fields) if ((one[name] ?? null) !== (other[name] ?? null)) differing.push(name);
  return differing;
}
