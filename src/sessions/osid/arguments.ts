import { Temporal } from 'temporal-polyfill';
import { z } from 'zod';
import { PaybatchError, required } from '../../domain/errors.js';
import { label, parseArguments } from '../../domain/options.js';
import { objectName } from '../lookup-schema.js';
import type { Many } from './admin-types.js';

// Checks on what a program passes, which the routes get from their schemas.

export const idempotent = { idempotencyKey: label.optional() };

export function nameOf(value: unknown, argument: string): string {
  return parseArguments(z.object({ [argument]: objectName }), { [argument]: value })[argument] as string;
}

export function listed<T extends Many<unknown>>(items: T, argument: string): T {
  const isList =
    typeof required(items, argument) === 'object' &&
    (Symbol.iterator in items || Symbol.asyncIterator in items);
  if (isList) return items;
  throw new PaybatchError('INVALID_ARGUMENT', `${argument} must be a list.`, { field: argument });
}

/** The day that a Date falls on in the time zone. Anything else is left for the schema to judge. */
function dayIn<T>(timeZone: string, date: T | Date): T | string {
  if (!(date instanceof Date)) return date;
  if (Number.isNaN(date.getTime())) return String(date);
  return Temporal.Instant.fromEpochMilliseconds(date.getTime())
    .toZonedDateTimeISO(timeZone)
    .toPlainDate()
    .toString();
}

/** A form or a query with each Date among its own values as a day. One inside a record stays an instant. */
export function withDays<T>(timeZone: string, given: T): T {
  if (typeof given !== 'object' || given === null) return given;
  if (!Object.values(given).some((value) => value instanceof Date)) return given;
  return Object.fromEntries(
    Object.entries(given).map(([name, value]) => [name, dayIn(timeZone, value)]),
  ) as T;
}
