import { isDeepStrictEqual } from 'node:util';
import type { Sql } from '../src/db/database.js';
import type { FormResponse, Job } from '../src/domain/jobs.js';
import type { Client } from './client.js';
import { decimal, type Entry, type Status, sumOf } from './ledger.js';
import type { Step, Story } from './story.js';

// Each function returns what it finds wrong. What is right comes from the story, never from the product.

function compare(what: string, found: unknown, expected: unknown): string[] {
  if (isDeepStrictEqual(found, expected)) return [];
  return [`${what}: found ${JSON.stringify(found)}, expected ${JSON.stringify(expected)}`];
}

/** Repeats count: a line that is there once too often is doubled. */
function compareLines(what: string, found: string[], expected: string[]): string[] {
  const surplus = new Map<string, number>();
  for (const line of found) surplus.set(line, (surplus.get(line) ?? 0) + 1);
  for (const line of expected) surplus.set(line, (surplus.get(line) ?? 0) - 1);
  return Object.entries({ 'lost or wrong': -1, 'doubled or unexpected': 1 }).flatMap(([verdict, sign]) => {
    const lines = [...surplus].filter(([, count]) => Math.sign(count) === sign);
    return lines.length > 0 ? `${lines.length} ${what} ${verdict}, such as "${lines[0]?.[0]}"` : [];
  });
}

async function auditJob(client: Client, id: string, { statuses, abandoned, cents }: Step): Promise<string[]> {
  const job = await client.get<Job>(`/v1/jobs/${id}`);
  if (!job.finishedAt) return [`stuck as ${job.state} with ${JSON.stringify(job.counts)}`];
  const count = (status: Status): number => statuses.filter((each) => each === status).length;
  const [succeeded, failed, skipped] = [count('succeeded'), count('failed'), count('skipped')];
  const state = abandoned ? 'failed' : failed > 0 ? 'completed_with_errors' : 'completed';
  const responses = await client.getLines<FormResponse>(`/v1/jobs/${id}/results`);
  return [
    ...compare(`state${job.error ? ` (${job.error.message})` : ''}`, job.state, state),
    ...compare('counts', job.counts, { total: statuses.length, succeeded, failed, skipped, pending: 0 }),
    ...(cents === undefined ? [] : compare('total', job.totals.USD ?? '0.00', decimal(cents))),
    ...compareLines(
      'responses',
      responses.map(({ index, status }) => `form ${index} ${status}`),
      statuses.map((status, index) => `form ${index} ${status}`),
    ),
  ];
}

type StoredPayment = Omit<Entry, 'cents'> & { amount: string };

/** Straight from the tables, so that no lookup can hide a row. The ledger does not know the id that a bank's entry gets. */
function readPayments(sql: Sql, business: string): Promise<StoredPayment[]> {
  return sql.rows<StoredPayment>(
    `select p.reference, regexp_replace(coalesce(p.external_id, ''), '^bank-.*', '') as "externalId",
       y.external_id as payer, round(p.amount, 2) as amount, p.version,
       array(select name from payments_links where object_id = p.id and is_alias) as aliases
     from payments p join payers y on y.id = p.payer_id
     where p.business_no = (select no from businesses where id = $1)`,
    [business],
  );
}

async function auditPayments(sql: Sql, { business, ledger }: Story): Promise<string[]> {
  // A merge also changes payments that have no externalId.
  const unversioned = new Set(
    ledger.entries.filter(({ version }) => !version).map(({ reference }) => reference),
  );
  const describe = ({ reference, externalId, payer, amount, aliases, version }: StoredPayment): string =>
    [
      reference,
      externalId,
      payer,
      amount,
      ...aliases.toSorted(),
      !unversioned.has(reference) && `v${version}`,
    ]
      .filter(Boolean)
      .join(' ');
  return compareLines(
    'payments',
    (await readPayments(sql, business)).map(describe),
    ledger.entries.map((entry) => describe({ ...entry, amount: decimal(entry.cents) })),
  );
}

async function auditBusiness(sql: Sql, client: Client, story: Story, jobIds: string[]): Promise<string[]> {
  const { business, ledger } = story;
  const inBusiness = 'business_no = (select no from businesses where id = $1)';
  const findings = [
    ...(await auditPayments(sql, story)),
    ...compare('jobs', await sql.run(`select from jobs where ${inBusiness}`, [business]), jobIds.length),
    ...compare('totals', await client.get(`/v1/businesses/${business}/payments/totals`), {
      count: ledger.entries.length,
      totals: ledger.entries.length > 0 ? { USD: decimal(sumOf(ledger.entries)) } : {},
    }),
  ];
  for (const table of ['payers', 'customers', 'resources']) {
    const names = await sql.tuples<[string]>(`select external_id from ${table} where ${inBusiness}`, [
      business,
    ]);
    const expected = [...ledger.payers].filter((name) => table !== 'payers' || !ledger.survivors.has(name));
    findings.push(...compareLines(table, names.flat(), expected));
  }
  return findings;
}

/** `jobIds` are those that the client was given, one for each step that it reached. */
export async function audit(sql: Sql, client: Client, story: Story, jobIds: string[]): Promise<string[]> {
  const findings: string[] = [];
  for (const [place, id] of jobIds.entries()) {
    const step = story.steps[place] as Step;
    findings.push(...(await auditJob(client, id, step)).map((finding) => `${step.name} ${id}: ${finding}`));
  }
  if (jobIds.length < story.steps.length)
    findings.push(`only ${jobIds.length} of ${story.steps.length} jobs were accepted`);
  else findings.push(...(await auditBusiness(sql, client, story, jobIds)));
  return findings.map((finding) => `${story.business}: ${finding}`);
}
