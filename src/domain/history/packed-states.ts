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

function packColumn(values: (Value | undefined)[]): Column {
  const first = values[0] ?? null;
  let [areSame, areNumbers] = [true, true];
  // An iterator over lists of so many types would make an object for each value.
  for (let place = 0; place < values.length && (areSame || areNumbers); place++) {
    const value = values[place];
    areSame &&= (value ?? null) === first;
    areNumbers &&= typeof value === 'number';
  }
  if (areSame) return first;
  // JSON writes undefined as null here.
  if (!areNumbers) return values as Value[];
  return {
    steps: values.map(
      (value, place) => (value as number) - (place === 0 ? 0 : (values[place - 1] as number)),
    ),
  };
}

/** Numbers must be whole. Each caller reads its own columns, which is much quicker than one function that reads by name. */
export function packRows(count: number, given: Record<string, (Value | undefined)[]>): PackedRows {
  const columns: PackedRows['columns'] = {};
  for (const [name, values] of Object.entries(given)) {
    const column = packColumn(values);
    if (column !== null) columns[name] = column;
  }
  return { count, columns };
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

export function packStates(states: readonly StoredObject[]): PackedStates {
  const count = states.length;
  const marks = packRows(count, {
    id: states.map(({ id }) => id),
    businessNo: states.map(({ businessNo }) => businessNo),
    version: states.map(({ version }) => version),
    jobId: states.map(({ jobId }) => jobId),
    changedBy: states.map(({ changedBy }) => changedBy),
    createdAt: states.map(({ createdAt }) => createdAt),
    updatedAt: states.map(({ updatedAt }) => updatedAt),
  });
  const fields: Record<string, (Value | undefined)[]> = {};
  states.forEach(({ values }, place) => {
    for (const name in values) (fields[name] ??= new Array<undefined>(count))[place] = values[name];
  });
  return [marks, packRows(count, fields)];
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
