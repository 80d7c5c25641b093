import pg from 'pg';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { waitFor } from '../../harness/wait.js';
import { shareStack } from '../support/books.js';

// Postgres itself must keep every payment's peers, whoever writes the SQL.

const stack = shareStack({ workers: false });
let writer, deleter;
let lastId = 0;

beforeAll(async () => {
  [writer, deleter] = [0, 1].map(() => new pg.Client(stack.environment.DATABASE_URL));
  await Promise.all([writer.connect(), deleter.connect()]);
  await writer.query('insert into resources (id, business_no) values (1, 1)');
});
afterAll(() => Promise.all([writer.end(), deleter.end()]));

/** A payer and a customer, which share the id. */
async function newPeers() {
  const id = ++lastId;
  for (const table of ['payers', 'customers'])
    await stack.sql(`insert into ${table} (id, business_no, resource_id) values (${id}, 1, 1)`);
  return id;
}

/** A thousand rows or more hold their peers in another way than fewer do. */
function insert(payer, customer = payer, rows = 1) {
  lastId += rows;
  return `insert into payments (id, business_no, payer_id, customer_id, payment_date, amount, currency)
    select id, 1, ${payer}, ${customer}, '2026-03-14', 1, 'USD' from generate_series(${lastId - rows + 1}, ${lastId}) as id`;
}

/** Peers whose payment has been deleted again. */
async function formerPeers() {
  const id = await newPeers();
  await stack.sql(insert(id));
  await stack.sql(`delete from payments where payer_id = ${id}`);
  return id;
}

const codeOf = (client, sql) =>
  client.query(sql).then(
    () => 'done',
    ({ code }) => code,
  );
const refusal = expect.stringMatching(/^(23503|40001)$/);

async function isBlocked({ processID }) {
  const [{ count }] = await stack.sql('select cardinality(pg_blocking_pids($1)) as count', [processID]);
  return count > 0;
}

const isWaiting = (client) => waitFor('a lock wait', () => isBlocked(client));

it.each([10, 1000])(
  'does not read a table of pairs that seems empty for each of %i payments',
  async (rows) => {
    const id = await newPeers();
    await stack.sql('vacuum analyze payment_peers');
    const scans = async () =>
      (await writer.query(`select pg_stat_get_xact_numscans('payment_peers'::regclass) as count`)).rows[0]
        .count;
    await writer.query('begin');
    const before = await scans();
    await writer.query(insert(id, id, rows));
    const after = await scans();
    await writer.query('rollback');
    expect(after - before).toBeLessThanOrEqual(rows < 1000 ? 0 : 1);
  },
);

it("leaves the writer's planner settings as they were", async () => {
  const id = await newPeers();
  const settings = async () =>
    (
      await writer.query(
        `select current_setting('enable_seqscan') as scans, current_setting('enable_nestloop') as loops`,
      )
    ).rows;
  await writer.query('begin; set local enable_seqscan = on');
  await writer.query(insert(id, id, 1000));
  const found = await settings();
  await writer.query('rollback');
  expect(found).toEqual([{ scans: 'on', loops: 'on' }]);
});

const levels = ['read committed', 'repeatable read', 'serializable'];
const cases = levels.flatMap((level) =>
  ['payers', 'customers'].flatMap((table) =>
    ['an insert', 'a large insert', 'an update'].flatMap((verb) =>
      ['new', 'former'].map((peers) => [level, peers, table, verb]),
    ),
  ),
);

describe.each(cases)('at %s, a delete of %s %s and %s', (level, peers, table, verb) => {
  /** Both transactions have their snapshots before either writes. */
  async function begin() {
    const [other, id] = [await newPeers(), await (peers === 'new' ? newPeers() : formerPeers())];
    await stack.sql(insert(other));
    for (const client of [writer, deleter]) await client.query(`begin isolation level ${level}; select 1`);
    const move = `update payments set payer_id = ${id}, customer_id = ${id} where payer_id = ${other}`;
    const write = verb === 'an update' ? move : insert(id, id, verb === 'an insert' ? 1 : 1000);
    return { write, remove: `delete from ${table} where id = ${id}` };
  }

  it.each([true, false])('never both commit (the second waits for the first: %s)', async (waits) => {
    for (const writesFirst of [true, false]) {
      const { write, remove } = await begin();
      const turns = [
        [writer, write],
        [deleter, remove],
      ];
      const [[first, firstSql], [second, secondSql]] = writesFirst ? turns : turns.reverse();
      const firstCode = await codeOf(first, firstSql);
      // Any other database of the server may have committed, which makes such a delete try again.
      if (firstCode === '40001') {
        await Promise.all([first.query('rollback'), second.query('rollback')]);
        expect([writesFirst, level === 'read committed']).toEqual([false, false]);
        continue;
      }
      if (!waits) await first.query('commit');
      const secondCode = codeOf(second, secondSql);
      if (waits) await isWaiting(second).then(() => first.query('commit'));
      expect([firstCode, await secondCode]).toEqual(['done', refusal]);
      await second.query('rollback');
    }
  });
});

it('refuses a peer that does not exist, and takes a payment with no customer', async () => {
  const id = await newPeers();
  const codes = [];
  for (const sql of [insert(-1, id), insert(id, -1), insert(id, null)]) codes.push(await codeOf(writer, sql));
  expect(codes).toEqual(['23503', '23503', 'done']);
  expect(await codeOf(writer, insert(id, 0))).toBe('23503');
  expect(await codeOf(writer, insert(id, -1, 1000))).toBe('23503');
  expect(await codeOf(deleter, `delete from payers where id = ${id}`)).toBe('23503');
});

it('lets a large insert and a delete pass the unfinished delete of another payer', async () => {
  const [id, neighbour, third] = [await formerPeers(), await formerPeers(), await formerPeers()];
  await deleter.query(`begin; delete from payers where id = ${neighbour}`);
  expect(await codeOf(writer, `set local lock_timeout = 1; ${insert(id, id, 1000)}`)).toBe('done');
  expect(await codeOf(writer, `set local lock_timeout = 1; delete from payers where id = ${third}`)).toBe(
    'done',
  );
  await deleter.query('commit');
});

it('keeps a payer that one payment takes over from another, which is then deleted', async () => {
  const [first, second, third] = [await newPeers(), await newPeers(), await newPeers()];
  for (const id of [first, second]) await stack.sql(insert(id, null));
  await writer.query(`begin; update payments set payer_id = case payer_id when ${first} then ${second} else ${third} end
    where payer_id in (${first}, ${second}); delete from payments where payer_id = ${third}`);
  let code;
  const removal = codeOf(deleter, `delete from payers where id = ${second}`).then((ended) => (code = ended));
  await waitFor('the delete to end or wait', async () => code ?? (await isBlocked(deleter)));
  await writer.query('commit');
  expect(await removal).toBe('23503');
});

it('refuses every other way to take a peer away', async () => {
  const id = await newPeers();
  await stack.sql(insert(id));
  const codes = [];
  for (const sql of [
    `update payers set id = -id where id = ${id}`,
    `update customers set id = -id where id = ${id}`,
    'truncate payers cascade',
    'truncate payment_peers',
    `delete from payment_peers where payer_id = ${id}`,
    `update payment_peers set customer_id = null where payer_id = ${id}`,
    `set local search_path = pg_catalog; delete from public.payers where id = ${id}`,
  ])
    codes.push(await codeOf(deleter, sql));
  expect(codes).toEqual(Array(7).fill('23503'));
});

it.each(levels)('deletes a peer that is not in use at %s, when tried again as need be', async (level) => {
  const id = await formerPeers();
  await waitFor('the delete', async () => {
    const code = await codeOf(deleter, `begin isolation level ${level}; delete from payers where id = ${id}`);
    await deleter.query('commit');
    return code !== '40001';
  });
  expect(await stack.sql(`select from payers where id = ${id}`)).toEqual([]);
});
