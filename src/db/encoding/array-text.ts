import type { Value } from '../../domain/objects/stored-object.js';

const needsEscape = /["\\]/;

function elementOf(value: Value): string | number | true {
  if (typeof value !== 'string') return value ?? 'null';
  return `"${needsEscape.test(value) ? value.replace(/["\\]/g, '\\$&') : value}"`;
}

/** An array as Postgres reads it, in a third of the time that the driver takes. */
export function arrayText(values: readonly Value[]): string {
  return `{${values.map(elementOf).join(',')}}`;
}

/** Numbers need no quotes, and the driver would quote and escape each one. */
export function idArray(ids: readonly number[]): string {
  return `{${ids.join(',')}}`;
}

/** SQL for any element of a long array. It is behind a subquery, since the planner would otherwise weigh each one. */
export function anyOf(parameter: string, type: 'text' | 'bigint'): string {
  return `any((select ${parameter}::${type}[])::${type}[])`;
}
