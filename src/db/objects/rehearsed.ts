import { type Kind, kinds, specs } from '../../domain/kinds.js';
import { externalIdOf, type StoredObject } from '../../domain/objects/stored-object.js';
import type { Keyring } from '../access/keyring.js';
import { arrayText } from '../encoding/array-text.js';
import { CopyText } from '../encoding/copy-text.js';
import type { Sql, Transaction } from '../database.js';
import type { Store } from './objects.js';

function hasSecrets(kind: Kind): boolean {
  return specs[kind].fields.some(({ secret }) => secret);
}

/** Stands in for `NewRows` in a dry run. The keys are the job's own, so no other job can come to wait for them. */
export class RehearsedRows {
  private readonly text = new CopyText();
  private readonly isSealed: boolean;

  constructor(
    kind: Kind,
    private readonly keyring: Keyring,
  ) {
    this.isSealed = hasSecrets(kind);
  }

  add(object: StoredObject): void {
    const name = externalIdOf(object);
    if (name === null) return;
    const json = JSON.stringify(object);
    this.text.add(name).add(object.jobId);
    this.text.add(this.isSealed ? this.keyring.sealText(json) : json).endRow();
  }

  async write(trx: Transaction, addMore?: () => boolean): Promise<void> {
    while (addMore?.());
    const bytes = this.text.take();
    if (bytes.length > 0) await trx.copy('rehearsed', ['name', 'job_id', 'object'], bytes);
  }
}

export async function loadRehearsed(
  { sql, keyring }: Store,
  kind: Kind,
  jobId: number,
  names: string[],
): Promise<StoredObject[]> {
  const found = await sql.tuples<[string]>(
    'select object from rehearsed where name = any($2::text[]) and job_id = $1',
    [jobId, arrayText(names)],
  );
  const isSealed = hasSecrets(kind);
  return found.map(([text]) => JSON.parse(isSealed ? keyring.openText(text) : text) as StoredObject);
}

/** The rules of the objects' tables, each of which the engine checks before it writes. */
const ourRules = [
  ...[
    'id',
    'created_at',
    'business_no',
    'version',
    'resource_id',
    'payer_id',
    'payment_date',
    'amount',
    'currency',
  ],
  ...['amount_is_not_zero', 'one_means', 'activity_needs_customer'],
  ...['payers_uses_activity_check', 'payers_uses_cash_check'],
  ...['customers_resource_id_fkey', 'payers_resource_id_fkey', 'payers_customer_id_fkey'],
  ...['new_rows_have_pairs', 'changed_rows_have_pairs'],
  ...kinds.map((kind) => `${kind}_by_external_id`),
  'UTF8',
];

/** Whether Postgres could refuse a row for a reason that the engine does not know, such as an operator's trigger. */
export async function hasOtherRules(sql: Sql): Promise<boolean> {
  const tables = 'any($1::text[]::regclass[])';
  const found = await sql.run(
    `select from (
       select tgname from pg_trigger where tgrelid = ${tables} and not tgisinternal
       union all select conname from pg_constraint where conrelid = ${tables} and contype not in ('p', 'n')
       union all select relname from pg_index join pg_class c on c.oid = indexrelid
         where indrelid = ${tables} and indisunique and not indisprimary
       union all select attname from pg_attribute where attrelid = ${tables} and attnum > 0 and attnotnull
       union all select relname from pg_class where oid = ${tables} and relrowsecurity
       union all select getdatabaseencoding()
     ) as rule (name) where name <> all($2::text[])`,
    [kinds, ourRules],
  );
  return found > 0;
}
