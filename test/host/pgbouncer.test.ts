import pg from 'pg';
import { describe, expect, it } from 'vitest';
import { lacksProgram } from '../../harness/scratch-program.js';
import { startPgBouncer } from '../../harness/scratch-proxies.js';
import { waitFor } from '../../harness/wait.js';
import { Database } from '../../src/db/database.js';
import { submitPayments, totalsOf } from '../support/payment-files.js';
import { closedAfterTest } from '../support/processes.js';
import { administer, expectExactBooks, start, withOptions } from './set-ups.js';

async function behindPooler(size, defaults) {
  const { url, owner } = await administer(defaults);
  return { owner, url: closedAfterTest(await startPgBouncer(url, size)).url };
}

describe.skipIf(lacksProgram('pgbouncer'))('behind PgBouncer in transaction mode', () => {
  it('finishes two dry runs that hold the whole pool of two', async () => {
    const { url, owner } = await behindPooler(2);
    const stack = await start({ DATABASE_URL: url, PAYBATCH_CHUNK_SIZE: '5' });
    await stack.finish(await submitPayments(stack, 1));
    await stack.sql('create sequence arrivals');
    // Each waits in its first write until the other has a connection too.
    await owner.run(`create function meet() returns trigger language plpgsql as $$ begin
        perform nextval('arrivals');
        while (select last_value from arrivals) < 2 loop perform pg_sleep(0.02); end loop; return null;
      end $$; create trigger meet before insert on payments execute function meet()`);
    const submitted = [];
    for (const count of [11, 12]) submitted.push(await submitPayments(stack, count, { dryRun: true }));
    const jobs = await Promise.all(submitted.map((job) => stack.finish(job)));

    expect(jobs.map(({ totals }) => totals.USD)).toEqual(['11.00', '12.00']);
    expect(await stack.totals()).toEqual(totalsOf(1));
  });

  it('does everything on a pool of one, in a schema, and leaves no setting to other clients', async () => {
    const { url } = await behindPooler(1, {
      DateStyle: 'German',
      default_transaction_isolation: 'serializable',
    });
    const stack = await start({
      DATABASE_URL: withOptions(url, '-c search_path=billing'),
      PAYBATCH_CHUNK_SIZE: '5',
    });
    await expectExactBooks(stack);
    const atomic = await stack.finish(await submitPayments(stack, 12, { atomic: true }));
    const faulty = await stack.run(
      'payments',
      'create',
      'payerId,paymentDate,amount,currency\nP,2026-03-14,x,USD\n',
    );
    const retried = await stack.followUp(faulty, 'retry');
    await stack.call('PATCH', '/v1/businesses/default/payments/A', { body: { reference: 'by hand' } });
    const deleted = await stack.run('payments', 'delete-matching', { payerId: 'P' });

    expect([atomic, retried, deleted].map(({ counts }) => counts.succeeded)).toEqual([12, 0, 13]);
    const board = () => stack.call('GET', '/admin/queues/api/queues/chunks/workers');
    await waitFor('the board to show the worker', async () => (await board()).workers.length === 1);
    const other = new pg.Client(url);
    await other.connect();
    const { rows } = await other
      .query(
        `select current_setting('search_path') as path, current_setting('synchronous_commit') as commit,
        current_setting('default_transaction_isolation') as isolation`,
      )
      .finally(() => other.end());
    expect(rows).toEqual([{ path: '"$user", public', commit: 'on', isolation: 'serializable' }]);
  });

  it('takes neither a long statement nor a wait for the pool for a dead link', async () => {
    const { url } = await behindPooler(1);
    const database = closedAfterTest(new Database(url, 2, { silenceSeconds: 2, statementSeconds: 60 }));

    expect(await Promise.all([database.run('select pg_sleep(3)'), database.run('select')])).toEqual([1, 1]);
  });
});
