// Prints a small database of this version as SQL, for test/release to open in every later one.
// Usage: DATABASE_URL=<an empty database> npx tsx scripts/store-release.ts > test/release/databases/<version>.sql
import { execFileSync } from 'node:child_process';
import { Readable } from 'node:stream';
import { pino } from 'pino';
import { listChunks } from '../src/db/chunks.js';
import { loadJob } from '../src/db/jobs.js';
import { registerServerKey } from '../src/db/access/keys.js';
import { parseJobId } from '../src/domain/ids.js';
import type { Job } from '../src/domain/jobs.js';
import type { Kind, Operation } from '../src/domain/kinds.js';
import type { JobOptions } from '../src/domain/options.js';
import { Closers } from '../src/host/closers.js';
import { openEngine } from '../src/host/open-engine.js';
import { readSettings } from '../src/host/settings.js';
import { applyChunk } from '../src/jobs/apply/apply-chunk.js';
import { JobMemory } from '../src/jobs/apply/job-memory.js';
import { prepareJob } from '../src/jobs/prepare/prepare-job.js';
import { type Access, authenticate, enter } from '../src/sessions/access.js';
import { assign } from '../src/sessions/assignment.js';
import { submitBatch } from '../src/sessions/batches.js';
import { addChild, createBusiness } from '../src/sessions/businesses.js';
import { retryJob } from '../src/sessions/jobs.js';
import { putProfile } from '../src/sessions/profiles.js';
import { defineType } from '../src/sessions/types.js';
import { createWebhook } from '../src/sessions/webhooks/webhooks.js';

const { DATABASE_URL } = process.env;
if (!DATABASE_URL) throw new Error('Set DATABASE_URL to an empty database that your pg_dump can read.');
const closers = new Closers();
const settings = readSettings({
  DATABASE_URL,
  PAYBATCH_ENCRYPTION_KEY: '5a'.repeat(32),
  PAYBATCH_CHUNK_SIZE: '2',
});
const engine = await openEngine(settings, pino({ level: 'silent' }), closers);
await registerServerKey(engine.database, 'test-admin-key', 'setting');
const caller = await authenticate(engine, 'test-admin-key');
const access = await enter(caller, 'default');

/** Does the workers' part by hand, so that it can stop after `chunks` chunks; -1 leaves the upload unread. */
async function work(job: Job, chunks = Infinity): Promise<Job> {
  if (chunks < 0) return job;
  const id = parseJobId(job.id) as number;
  await prepareJob(engine, await loadJob(engine.database, id), new AbortController().signal);
  for (const { no } of (await listChunks(engine.database, id)).slice(0, chunks))
    await applyChunk(engine, id, no, new JobMemory());
  return job;
}

type Run = (
  fileName: string,
  kind: Kind,
  operation: Operation,
  file: string,
  chunks?: number,
  more?: JobOptions,
) => Promise<Job>;

function runnerIn(business: Access): Run {
  return async (fileName, kind, operation, file, chunks, more) => {
    const options = { fileName, ...(operation === 'create' ? { createMissing: true } : {}), ...more };
    const body = Readable.from([Buffer.from(file)]);
    return work(
      await submitBatch(business, { kind, operation, options, idempotencyKey: fileName, body }),
      chunks,
    );
  };
}

/** What version 0.2.0 began to store, in a business of its own. */
async function storeCorrections(): Promise<void> {
  await createBusiness(access, { id: 'south', currency: 'EUR' });
  const south = await enter(caller, 'south');
  const run = runnerIn(south);
  const rows = [
    'S-1,Di,2026-03-14,1,paid',
    'S-2,Dee,2026-03-14,2,paid',
    'S-3,Di,2026-03-14,4,failed',
    'S-4,Ed,2026-02-30,8,paid',
  ];
  const job = await run(
    'export',
    'payments',
    'create',
    `externalId,Payer,Date,Amount,Status\n${rows.join('\n')}\n`,
  );
  await putProfile(south, 'shop', { fromJob: job.id });
  await work(await retryJob(caller, job.id, { edit: [{ line: 5, values: { Date: '2026-02-28' } }] }));
  await run('reassigned', 'payments', 'reassign', 'externalId,payerId\nS-1,Ed\n');
  await run('merged', 'payers', 'merge', 'id,intoId\nDee,Di\n');
  await createWebhook(await enter(caller, 'north'), { url: 'https://example.com/events' });
}

const run = runnerIn(access);

await createBusiness(access, { id: 'north', timeZone: 'Europe/Oslo', currency: 'NOK' });
await addChild(access, 'north');
await defineType(access, { id: 'fee' }, false);
await defineType(access, { id: 'order', kind: 'payments', schema: { type: 'object' } }, false);
await run(
  'payers',
  'payers',
  'create',
  'externalId,creditCardNumber,bankAccountNumber\nAda,4111111111111111,\nBo,,DE89370400440532013000\n',
);
const typed = {
  genusType: 'fee',
  records: { order: { no: 7 } },
  payerId: 'Ada',
  currency: 'USD',
  paymentDate: '2026-03-14T09:30:00+02:00',
};
await run(
  'created',
  'payments',
  'create',
  JSON.stringify(['1', '2', '3', 'oops'].map((amount) => ({ externalId: `A-${amount}`, amount, ...typed }))),
);
await run('updated', 'payments', 'update', 'externalId,amount\nA-1,100\n');
await run('aliased', 'payments', 'alias', 'externalId,aliasId\nA-2,OLD-2\nA-3,OLD-3\n');
await assign(access, 'payments', 'A-3', 'north');
await run('deleted', 'payments', 'delete', 'externalId\nA-3\n');
await run(
  'half',
  'payments',
  'create',
  `Payer;Date;Amount\n${'Cy;14.03.2026;1.000,50\n'.repeat(4)}Cy;15.03.2026;2.000\n`,
  1,
  { currency: 'EUR' },
);
const statement =
  ':20:S\n:25:12345678\n:28C:1\n:60F:C260301CHF0,\n:61:260302C40,NTRFNONREF//B1\n:86:/IBAN/DE89370400440532013000/NAME/Other name\n:62F:C260302CHF40,\n-\n';
await run('statement', 'payments', 'create', statement, 0);
await run('unread', 'payments', 'create', 'Payer,Date,Amount\nAda,2026-03-16,£8\n', -1);
await storeCorrections();
await closers.close();

const dump = execFileSync(
  'pg_dump',
  ['--inserts', '--no-owner', '--no-privileges', '--exclude-schema=bullmq', DATABASE_URL],
  { encoding: 'utf8' },
);
console.log(
  dump
    .split('\n')
    .filter((line) => !/^(--|\\|SET |$)/.test(line))
    .join('\n'),
);
