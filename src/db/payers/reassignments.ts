import { arrayText, idArray } from '../encoding/array-text.js';
import { CopyText } from '../encoding/copy-text.js';
import type { Sql, Transaction } from '../database.js';

/** A bank account, without its number. */
export interface Account {
  hash: string;
  routing: string | null;
}

export async function savePaymentAccounts(trx: Transaction, accounts: Map<number, Account>): Promise<void> {
  if (accounts.size === 0) return;
  const text = new CopyText();
  for (const [paymentId, { hash, routing }] of accounts) text.add(paymentId).add(hash).add(routing).endRow();
  await trx.copy('payment_accounts', ['payment_id', 'account_hash', 'routing'], text.toBuffer());
}

export interface Reassignment {
  paymentId: number;
  formIndex: number;
  fromPayerId: number;
  fromCustomerId: number | null;
  toPayerId: number;
}

/** A payment that gets another payer takes along the account that it came from, if that is known. */
export async function saveReassignments(
  sql: Sql,
  jobId: number,
  businessNo: number,
  made: Reassignment[],
): Promise<void> {
  if (made.length === 0) return;
  const fields = ['paymentId', 'formIndex', 'fromPayerId', 'fromCustomerId', 'toPayerId'] as const;
  await sql.run(
    `insert into reassignments (job_id, business_no, payment_id, form_index, from_payer_id, from_customer_id,
       to_payer_id, account_hash, routing)
     select $1, $2, given.*, a.account_hash, a.routing
     from unnest($3::bigint[], $4::int[], $5::bigint[], $6::bigint[], $7::bigint[])
       as given (payment_id, form_index, from_payer_id, from_customer_id, to_payer_id)
     left join payment_accounts a on a.payment_id = given.payment_id and given.from_payer_id <> given.to_payer_id`,
    [jobId, businessNo, ...fields.map((field) => arrayText(made.map((each) => each[field])))],
  );
}

export async function forgetReassignments(sql: Sql, jobId: number, paymentIds: number[]): Promise<void> {
  await sql.run('delete from reassignments where payment_id = any($2::bigint[]) and job_id = $1', [
    jobId,
    idArray(paymentIds),
  ]);
}

export async function readFormerPeers(
  sql: Sql,
  paymentIds: number[],
): Promise<{ id: number; payerId: number; customerId: number | null }[]> {
  if (paymentIds.length === 0) return [];
  return sql.rows(
    `select payment_id as id, from_payer_id as "payerId", from_customer_id as "customerId"
     from reassignments where payment_id = any($1::bigint[])`,
    [idArray(paymentIds)],
  );
}

/** One account number at two banks is two accounts. */
function isAt(routing: string): string {
  return `(${routing} is null or a.routing is null or upper(translate(${routing}, ' -', '')) = a.routing)`;
}

/** By each account's place in the list: the payer that its newest reassignment chose, and merged payers that held it. */
export function findCorrectedAccounts(
  sql: Sql,
  businessNo: number,
  accounts: Account[],
): Promise<{ place: number; payerId: number; isReassigned: boolean }[]> {
  return sql.rows(
    `select a.no::int - 1 as place, found.* from unnest($2::text[], $3::text[]) with ordinality as a (hash, routing, no),
       lateral (
         (select to_payer_id as "payerId", true as "isReassigned" from reassignments r
          where r.account_hash = a.hash and r.business_no = $1 and ${isAt('r.routing')}
          order by job_id desc, form_index desc limit 1)
         union all
         select id, false from merged m where m.account_hash = a.hash and m.business_no = $1 and ${isAt('m.routing')}
       ) as found`,
    [businessNo, accounts.map(({ hash }) => hash), accounts.map(({ routing }) => routing)],
  );
}

/** The merged payers that bore these names, but for their case. */
export function findMergedPayers(
  sql: Sql,
  businessNo: number,
  names: string[],
): Promise<{ name: string; payerId: number; hadAccount: boolean }[]> {
  return sql.rows(
    `select given.name, m.id as "payerId", m.account_hash is not null as "hadAccount"
     from unnest($2::text[]) as given (name),
       lateral (select * from merged where name_key(name) = name_key(given.name) offset 0) as m
     where lower(m.name) = lower(given.name) and m.business_no = $1 and exists (select from merged)`,
    [businessNo, names],
  );
}
