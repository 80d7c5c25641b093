import pg from 'pg';

export type SessionSettings = Record<string, string>;

/** What our SQL and our parsers rely on, whatever the server, the database, the role or the URL has chosen. */
export const reliedOn: SessionSettings = {
  DateStyle: 'ISO, YMD',
  IntervalStyle: 'postgres',
  TimeZone: 'UTC',
  bytea_output: 'hex',
  extra_float_digits: '1',
  array_nulls: 'on',
  standard_conforming_strings: 'on',
  transform_null_equals: 'off',
  default_transaction_isolation: 'read committed',
};

/**
 * Our transactions find rows by key. The planner is held to that, because its statistics describe the table as it
 * was before the import, and a plan that suits an empty table takes hours on a full one.
 */
export const findingByKey: SessionSettings = {
  jit: 'off',
  enable_seqscan: 'off',
  enable_hashjoin: 'off',
  enable_mergejoin: 'off',
};

/** SQL for the name of this installation's transactions, which another in the same database does not share. */
export const transactionName = `'paybatch transaction ' || left(md5(coalesce(current_schema(), '')), 8)`;

/** A select list that makes the settings. `isLocal` is SQL: whether they end with the transaction. */
export function settingCalls(settings: SessionSettings, isLocal: string): string {
  return Object.entries(settings)
    .map(([name, value]) => `set_config('${name}', ${pg.escapeLiteral(value)}, ${isLocal})`)
    .join(', ');
}

/** For settings with one plain value. Unlike a select, these leave the isolation level open. */
export function localSettings(settings: SessionSettings): string {
  return Object.entries(settings)
    .map(([name, value]) => `set local ${name} = ${pg.escapeLiteral(value)}`)
    .join('; ');
}
