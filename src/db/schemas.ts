import { createHash } from 'node:crypto';
import pg from 'pg';
import { PaybatchError } from '../domain/errors.js';
import type { Sql } from './database.js';

/** Where an installation lies in its database. */
export interface Schemas {
  own: string;
  /** BullMQ's tables. Each installation has its own, so that none takes another's entries. */
  queue: string;
  /** The search path names this one first, but it does not exist. */
  passedOver?: string;
}

function queueSchemaOf(own: string): string {
  if (own === 'public') return 'bullmq';
  // BullMQ takes only plain names, and Postgres only short ones.
  return /^[a-z_]\w{0,55}$/i.test(own)
    ? `${own}_bullmq`
    : `bullmq_${createHash('sha256').update(own).digest('hex').slice(0, 12)}`;
}

function firstNamedIn(searchPath: string): string | undefined {
  return [...searchPath.matchAll(/"((?:[^"]|"")*)"|[^\s,]+/g)]
    .map(([bare, quoted]) => quoted?.replaceAll('""', '"') ?? bare.toLowerCase())
    .find((name) => name !== '$user' && name !== '');
}

function hasSchema(sql: Sql, name: string): Promise<number> {
  return sql.run('select from pg_namespace where nspname = $1', [name]);
}

export function hasTable(sql: Sql, schema: string, table: string): Promise<number> {
  return sql.run('select from pg_tables where schemaname = $1 and tablename = $2', [schema, table]);
}

/**
 * The first schema that the search path names, which a first start creates. Postgres passes over one that does not
 * exist, so an installation that lies in a later one already stays there.
 */
export async function findSchemas(sql: Sql): Promise<Schemas> {
  const [row] = await sql.tuples<[string | null, string]>(
    `select current_schema(), current_setting('search_path')`,
  );
  const [current, path] = row as [string | null, string];
  const named = firstNamedIn(path);
  const missing =
    named === undefined || named === current || (await hasSchema(sql, named)) ? undefined : named;
  if (current !== null && (!missing || (await hasTable(sql, current, 'paybatch_migrations'))))
    return { own: current, queue: queueSchemaOf(current), passedOver: missing };
  if (named !== undefined) return { own: named, queue: queueSchemaOf(named) };
  throw new PaybatchError(
    'INVALID_ARGUMENT',
    'The search_path of this role names no schema. Add ?options=-c%20search_path%3Dpaybatch to the URL.',
  );
}

/** Postgres demands the right to create schemas even of a `create schema if not exists` that would do nothing. */
export async function createSchemaIfMissing(sql: Sql, name: string): Promise<void> {
  if (!(await hasSchema(sql, name))) await sql.run(`create schema ${pg.escapeIdentifier(name)}`);
}

/**
 * The tables and sequences that this role cannot read and write, of those that the installation's owner has in its
 * schemas. The ledgers of migrations are only read, and an identity column needs no right to its sequence.
 */
export async function findDeniedRelations(sql: Sql, { own, queue }: Schemas): Promise<string[]> {
  const names = await sql.tuples<[string]>(
    `select n.nspname || '.' || c.relname from pg_class c join pg_namespace n on n.oid = c.relnamespace
     where n.nspname in ($1, $2) and c.relname !~ '^(paybatch_migrations|migration$)'
       and c.relowner = (select relowner from pg_class where oid = 'paybatch_migrations'::regclass)
       and not exists (select from pg_depend where classid = 'pg_class'::regclass and objid = c.oid and deptype = 'i')
       and not case c.relkind
         when 'r' then (select bool_and(has_table_privilege(c.oid, each)) from unnest('{select,insert,update,delete}'::text[]) each)
         when 'S' then has_sequence_privilege(c.oid, 'usage') and has_sequence_privilege(c.oid, 'update')
         else true end
     order by 1`,
    [own, queue],
  );
  return names.flat();
}
