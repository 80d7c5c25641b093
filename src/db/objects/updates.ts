import type { Kind } from '../../domain/kinds.js';
import type { StoredObject, Value } from '../../domain/objects/stored-object.js';
import type { Keyring } from '../access/keyring.js';
import { columns, columnValue } from '../columns.js';
import { Parameters, type Sql } from '../database.js';
import { arrayText, idArray } from '../encoding/array-text.js';

const manyObjects = 500;

/** New values for the same columns of some rows. */
export interface Update {
  kind: Kind;
  ids: number[];
  written: { name: string; type: string; values: Value[] }[];
}

/** Of the named fields of each object, and its version. */
export function updateOf(
  keyring: Keyring,
  kind: Kind,
  objects: StoredObject[],
  fields: ReadonlySet<string>,
): Update {
  const written = [
    { name: 'version', type: 'int', values: objects.map((object) => object.version) },
    { name: 'changed_by', type: 'bigint', values: objects.map((object) => object.changedBy) },
    { name: 'updated_at', type: 'timestamptz', values: objects.map((object) => object.updatedAt) },
    ...columns[kind]
      .filter((column) => fields.has(column.field))
      .map((column) => ({
        ...column,
        values: objects.map(({ values }) => columnValue(column, values, keyring)),
      })),
  ];
  return { kind, ids: objects.map((object) => object.id), written };
}

function sets({ written }: Update, column: string): boolean {
  return written.some(({ name }) => name === column);
}

export async function runUpdate(sql: Sql, update: Update): Promise<void> {
  const { kind, ids, written } = update;
  // What is the same for all, as the stamp and the time mostly are, is sent and parsed once.
  const parameters = new Parameters();
  const lists = [`unnest(${parameters.add(idArray(ids))}::bigint[]) as id`];
  const settings = written.map(({ name, type, values }) => {
    if (values.every((value) => value === values[0]))
      return `${name} = ${parameters.add(values[0])}::${type}`;
    lists.push(`unnest(${parameters.add(arrayText(values))}::${type}[]) as ${name}`);
    return `${name} = n.${name}`;
  });
  // A full index page looks for dead rows before it splits, unless one of its columns is set. That is meant for small
  // changes: in a large job it finds few, and took a quarter of Postgres's time.
  if (kind === 'payments' && ids.length >= manyObjects) {
    const unset = ['id', 'business_no', 'payer_id'].filter((name) => !sets(update, name));
    settings.push(...unset.map((name) => `${name} = o.${name}`));
  }
  await sql.run(
    `update ${kind} o set ${settings.join(', ')} from (select ${lists.join(', ')}) as n where o.id = n.id`,
    parameters.values,
  );
}

/**
 * Updates of locked rows, kept back to be written as one. Meanwhile only their new values stay in memory, and not the
 * objects that they were worked out from. Loading one of those rows again writes them all first.
 */
export class HeldUpdates {
  /** One time for all of them, which is then sent once. */
  readonly at = new Date().toISOString();
  private readonly byColumns = new Map<string, Update>();
  private readonly ids = new Set<number>();

  /** False for one that cannot wait: a form may look for a new name, or refer to an object that is no payment. */
  hold(update: Update): boolean {
    if (update.kind !== 'payments' || sets(update, 'external_id')) return false;
    for (const id of update.ids) this.ids.add(id);
    const key = update.written.map(({ name }) => name).join();
    const same = this.byColumns.get(key);
    if (!same) this.byColumns.set(key, update);
    else {
      same.ids = same.ids.concat(update.ids);
      for (const [place, column] of same.written.entries())
        column.values = column.values.concat(update.written[place]?.values ?? []);
    }
    return true;
  }

  has(id: number): boolean {
    return this.ids.has(id);
  }

  async write(sql: Sql): Promise<void> {
    for (const update of this.byColumns.values()) await runUpdate(sql, update);
    this.byColumns.clear();
    this.ids.clear();
  }
}
