import type { StoredObject, Value, Values } from '../objects/stored-object.js';

// Many records as columns, whose JSON takes a third of the time to write: no name is repeated, a value that all share
// is written once, and long ids become short steps. History and undo data are stored so, and it can only be added to.

/** The one value of all rows, each row's, or each row's number as a step from the one before. */
type Column = Value | Value[] | { steps: number[] };

/** A column that is null throughout is left out. */
export interface PackedRows {
  count: number;
  columns: Record<string, Column>;
}

function packColumn(values: Value[]): Column {
  const first = values[0] ?? null;
  if (values.every((value) => value === first)) return first;
  if (!values.every((value) => typeof value === 'number')) return values;
  return {
    steps: values.map((value, place) => (place === 0 ? value : value - (values[place - 1] as number))),
  };
}

/** The named properties must be `Value`s, and their numbers whole. */
export function packRows<T extends object>(rows: readonly T[], names: Iterable<string>): PackedRows {
  const columns: PackedRows['columns'] = {};
  for (const name of names) {
    const column = packColumn(rows.map((row) => (row as Values)[name] ?? null));
    if (column !== null) columns[name] = column;
  }
  return { count: rows.length, columns };
}

/** What was null is absent. */
export function unpackRows<T>({ count, columns }: PackedRows): T[] {
  const rows = Array.from({ length: count }, (): Values => ({}));
  for (const [name, column] of Object.entries(columns)) {
    let sum = 0;
    rows.forEach((row, place) => {
      if (typeof column !== 'object' || column === null) row[name] = column;
      else if (!Array.isArray(column)) row[name] = sum += column.steps[place] as number;
      else if (column[place] !== null) row[name] = column[place];
    });
  }
  return rows as T[];
}

export type PackedStates = [marks: PackedRows, values: PackedRows];

const markNames = ['id', 'businessNo', 'version', 'jobId', 'changedBy', 'createdAt', 'updatedAt'];

export function packStates(states: readonly StoredObject[]): PackedStates {
  const values = states.map((state) => state.values);
  const fields = new Set<string>();
  for (const each of values) for (const name in each) fields.add(name);
  return [packRows(states, markNames), packRows(values, fields)];
}

export function unpackStates([marks, packedValues]: PackedStates): StoredObject[] {
  const values = unpackRows<Values>(packedValues);
  return unpackRows<StoredObject>(marks).map((mark, place) => ({
    id: mark.id,
    businessNo: mark.businessNo,
    version: mark.version,
    jobId: mark.jobId ?? null,
    changedBy: mark.changedBy ?? null,
    createdAt: mark.createdAt ?? null,
    updatedAt: mark.updatedAt ?? null,
    values: values[place] as Values,
  }));
}

/** The characters of an object's texts, by which to bound how much is packed together. */
export function lengthOf(values: Values = {}): number {
  let length = 0;
  for (const name in values) if (typeof values[name] === 'string') length += values[name].length;
  return length;
}
