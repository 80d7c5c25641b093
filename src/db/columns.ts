import { compactAccount } from '../domain/accounts.js';
import { type Field, type Kind, kinds, specs } from '../domain/kinds.js';
import type { StoredObject, Value, Values } from '../domain/objects/stored-object.js';
import type { Keyring } from './access/keyring.js';

/** How a field lies in its table. Most take one column of the same name. */
export interface Column {
  name: string;
  type: string;
  field: string;
  /** For a value that is not null. */
  write?: (value: string, keyring: Keyring) => string | null;
}

export function columnName(field: string): string {
  return field.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
}

export function accountHash(account: string, keyring: Keyring): string {
  return keyring.hash(compactAccount(account)).toString('hex', 0, 16);
}

const sqlTypes: Partial<Record<Field['syntax'], string>> = {
  peer: 'bigint',
  boolean: 'boolean',
  amount: 'numeric',
  records: 'json',
};

function columnsOf({ name: field, syntax, secret }: Field): Column[] {
  if (field === 'paymentDate') {
    return [
      { name: 'payment_date', type: 'date', field, write: (iso) => iso.slice(0, 10) },
      { name: 'payment_time', type: 'text', field, write: (iso) => iso.slice(10) || null },
    ];
  }
  const column: Column = { name: columnName(field), type: sqlTypes[syntax] ?? 'text', field };
  if (secret) column.write = (number, keyring) => keyring.sealText(number);
  return syntax === 'account'
    ? [column, { name: 'account_hash', type: 'text', field, write: accountHash }]
    : [column];
}

function selectionOf({ name, syntax }: Field): string {
  if (name === 'paymentDate') return 'concat(o.payment_date, o.payment_time)';
  return `o.${columnName(name)}${syntax === 'records' ? '::text' : ''}`;
}

function byKind<T>(make: (fields: Field[]) => T): Record<Kind, T> {
  return Object.fromEntries(kinds.map((kind) => [kind, make(specs[kind].fields)])) as Record<Kind, T>;
}

export const columns = byKind((fields) => fields.flatMap(columnsOf));

export function columnValue(column: Column, values: Values, keyring: Keyring): Value {
  const value = values[column.field] ?? null;
  return value !== null && column.write ? column.write(value as string, keyring) : value;
}

const bookkeeping = 'o.id, o.business_no, o.version, o.job_id, o.changed_by, o.created_at, o.updated_at';
type Bookkeeping = [number, number, number, number | null, number | null, string, string | null];
export type ObjectTuple = [...Bookkeeping, ...Value[]];

/** The select list, over the alias `o`, that `toObject` reads. */
export const objectSelection = byKind((fields) => [bookkeeping, ...fields.map(selectionOf)].join(', '));

export function toObject(kind: Kind, tuple: ObjectTuple, keyring: Keyring): StoredObject {
  const values: Values = {};
  let place = 7;
  for (const field of specs[kind].fields) {
    const value = tuple[place++] as Value;
    if (value !== null) values[field.name] = field.secret ? keyring.openText(value as string) : value;
  }
  const [id, businessNo, version, jobId, changedBy, createdAt, updatedAt] = tuple;
  return { id, businessNo, version, jobId, changedBy, createdAt, updatedAt, values };
}
