import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Upload } from 'tus-js-client';
import { describe, expect, it } from 'vitest';
import { Link } from '../../harness/link.js';
import { waitFor } from '../../harness/wait.js';
import { deleteSpentUploads } from '../../src/db/uploads/uploads.js';
import { openBooks, refused, shareStack } from '../support/books.js';
import { paymentsCsv, totalsOf } from '../support/payment-files.js';
import { closedAfterTest, folderForTest, launch } from '../support/processes.js';
import { openRequest } from '../support/raw-http.js';
import { adminKey, startStack } from '../support/stack.js';

const maxBytes = 20_000_000;
const stack = shareStack({ settings: { PAYBATCH_MAX_UPLOAD_BYTES: String(maxBytes) } });
const tus = { 'tus-resumable': '1.0.0' };
const patching = (offset) => ({
  ...tus,
  'content-type': 'application/offset+octet-stream',
  'upload-offset': String(offset),
});
/** Rows of USD 1.00 and about 5 kB, so that a file of several parts is quick to import. */
const wideCsv = (count) =>
  Buffer.from(
    'payerId,paymentDate,amount,currency,description\n' +
      Array.from({ length: count }, (_, row) => `P,2026-03-14,1.00,USD,${`Row ${row} `.repeat(600)}\n`).join(
        '',
      ),
  );

const create = (length, { key, name = 'march.csv' } = {}) =>
  stack.call('POST', '/v1/uploads', {
    key,
    headers: {
      ...tus,
      'upload-length': String(length),
      'upload-metadata': `filename ${Buffer.from(name).toString('base64')}`,
    },
  });
const patch = ({ id }, offset, body, api = stack) =>
  api.request('PATCH', `/v1/uploads/${id}`, { headers: patching(offset), body });
const offsetOf = async ({ id }) =>
  Number((await stack.request('HEAD', `/v1/uploads/${id}`, { headers: tus })).headers.get('upload-offset'));
const partsOf = ({ id }) =>
  stack.sql('select data from upload_parts p join uploads u on u.id = p.upload_id where name = $1', [id]);

async function uploaded(text, options) {
  const upload = await create(Buffer.byteLength(text), options);
  await patch(upload, 0, text);
  return upload;
}

describe('an upload', () => {
  it("comes from tus's own client, serves many jobs, and is the same file as its bytes in a body", async () => {
    const [books, file] = [await openBooks(stack), wideCsv(500)];
    const url = await new Promise((resolve, onError) => {
      const sending = new Upload(file, {
        ...{ endpoint: `${stack.url}/v1/uploads`, chunkSize: 700_001, overridePatchMethod: true, onError },
        headers: { authorization: `Bearer ${adminKey}` },
        metadata: { filename: 'März.csv' },
        onSuccess: () => resolve(sending.url),
      });
      sending.start();
    });
    const options = { upload: url.split('/').at(-1), createMissing: true };
    const rehearsal = await books.pay(undefined, { ...options, dryRun: true });
    const job = await books.pay(undefined, options);

    expect(rehearsal.totals).toEqual({ USD: '500.00' });
    expect(job.options).toEqual({ createMissing: true, fileName: 'März.csv' });
    expect(await books.totals()).toEqual(totalsOf(500));
    await refused(books.pay(file), 'ALREADY_EXISTS', { jobId: job.id });
    for (const { data } of await partsOf({ id: options.upload }))
      expect(data.includes('2026-03-14')).toBe(false);
  });

  it('keeps what arrived of a request that broke off, and goes on through another process', async () => {
    const [books, file] = [await openBooks(stack), wideCsv(500)];
    const other = closedAfterTest(
      await startStack({ workers: false, settings: { DATABASE_URL: stack.environment.DATABASE_URL } }),
    );
    const upload = await create(file.length);
    const request = openRequest(stack.url, `PATCH /v1/uploads/${upload.id}`, {
      ...patching(0),
      'content-length': file.length,
    });
    await request.write(file.subarray(0, 1_500_000));
    await waitFor('the first part', async () => (await offsetOf(upload)) > 0);
    request.breakOff();
    await refused(books.pay(undefined, { upload: upload.id }), 'ILLEGAL_STATE');
    await waitFor('the rest', async () => {
      const offset = await offsetOf(upload);
      return (await patch(upload, offset, file.subarray(offset), other)).status === 204;
    });

    await books.pay(file, { createMissing: true });
    await refused(books.pay(undefined, { upload: upload.id }), 'ALREADY_EXISTS');
  });

  it('takes only one of two requests for the same offset', async () => {
    const upload = await create(20);
    const answers = await Promise.all(['aaaa', 'bbbbbb'].map((bytes) => patch(upload, 0, bytes)));

    expect(answers.map(({ status }) => status).sort()).toEqual([204, 409]);
    expect(await offsetOf(upload)).toBe(answers[0].status === 204 ? 4 : 6);
  });

  it('says what is wrong with a request, and keeps none of it', async () => {
    const upload = await create(5);
    const statusOf = async (method, path, headers, body) =>
      (await stack.request(method, `/v1/uploads${path}`, { headers, body })).status;

    expect(await statusOf('POST', '', { 'upload-length': '5' })).toBe(412);
    expect(await statusOf('POST', '', tus)).toBe(400);
    expect(
      await statusOf('POST', '', { ...tus, 'upload-length': '5', 'upload-metadata': 'filename a.csv' }),
    ).toBe(400);
    expect(await statusOf('POST', '', { ...tus, 'upload-length': String(maxBytes + 1) })).toBe(413);
    expect(
      await statusOf('PATCH', `/${upload.id}`, { ...patching(0), 'content-type': 'text/csv' }, 'a'),
    ).toBe(415);
    expect(await statusOf('PATCH', `/${upload.id}`, patching(2), 'a')).toBe(409);
    expect(await statusOf('PATCH', `/${upload.id}`, patching(0), 'abcdef')).toBe(413);
    expect(await statusOf('PATCH', `/${upload.id}`, { ...patching(0), 'upload-length': '6' }, 'a')).toBe(400);
    expect(await offsetOf(upload)).toBe(0);
    await refused(stack.run('payments', 'create', 'a,b', { upload: upload.id }), 'INVALID_ARGUMENT', {
      field: 'upload',
    });
    await refused(
      stack.run('payments', 'create', undefined, { upload: (await create(0)).id }),
      'NULL_ARGUMENT',
    );
  });

  it('expires, but not from under a job that still needs it', async () => {
    const books = await openBooks(stack);
    const [idle, needed] = [
      await uploaded(paymentsCsv(1)),
      await uploaded('Payer,Date,Amount\nP,2026-03-14,1.00\n'),
    ];
    const stopped = await books.pay(undefined, { upload: needed.id, createMissing: true });
    await stack.sql(`update uploads set expires_at = now() where name = any($1)`, [[idle.id, needed.id]]);
    await deleteSpentUploads(stack.engine.database);

    await refused(books.pay(undefined, { upload: idle.id }), 'NOT_FOUND', {
      detail: expect.stringMatching(/expired.*Upload the file again/),
    });
    await waitFor('the sweep', async () => (await partsOf(idle)).length === 0);
    expect(stopped.state).toBe('failed');
    expect((await stack.followUp(stopped, 'retry', { currency: 'USD' })).totals).toEqual({ USD: '1.00' });
  });

  it("counts against its key's limit until it is deleted, and needs a key that can submit", async () => {
    const books = await openBooks(stack);
    const { key } = await books.newKey('create');
    const tries = await Promise.allSettled(Array.from({ length: 7 }, () => create(maxBytes, { key })));
    const held = await stack.listAll('/v1/uploads', {}, key);

    expect(held).toHaveLength(5);
    expect(tries.find(({ reason }) => reason).reason).toMatchObject({
      status: 429,
      detail: expect.stringContaining('maxUploadBytesPerKey (100000000)'),
    });
    await stack.call('DELETE', `/v1/uploads/${held[0].id}`, { key, headers: tus });
    await create(maxBytes, { key });
    await refused(create(1, await books.newKey('lookup')), 'PERMISSION_DENIED');
  });

  it('is in the library', async () => {
    const [books, billing, file] = [
      await openBooks(stack),
      await stack.connect(),
      Buffer.from(paymentsCsv(3)),
    ];
    const { id } = await billing.uploads.create({ length: file.length, fileName: 'three.csv' });
    const { offset } = await billing.uploads.append(id, 0, file.subarray(0, 10));
    await billing.uploads.append(id, offset, file.subarray(offset));
    const session = await billing.getPaymentBatchAdminSession(books.id);
    const responses = await session.importPayments(null, { upload: id, createMissing: true });
    await billing.uploads.delete(id);

    expect(await responses.wait()).toMatchObject({
      totals: { USD: '3.00' },
      options: { fileName: 'three.csv' },
    });
    await refused(billing.uploads.get(id), 'NOT_FOUND');
  });
});

describe('paybatch import to a remote server', () => {
  /** Cuts each connection that has carried `most` bytes, and the first that gets a job in reply. */
  class BreakingLink extends Link {
    most = 1_000_000;
    cuts = 0;
    sent = 0;
    hasLostJob = false;
    overhear(client, server, cut) {
      let carried = 0;
      client.on('data', ({ length }) => {
        this.sent += length;
        if ((carried += length) > this.most && this.cuts < 3 && ++this.cuts) cut();
      });
      server.on('data', (bytes) => {
        if (!this.hasLostJob && bytes.includes('202 Accepted') && (this.hasLostJob = true)) cut();
      });
    }
  }

  function fileOf(bytes) {
    const path = join(folderForTest(), 'payments.csv');
    writeFileSync(path, bytes);
    return path;
  }

  it('goes on after broken connections, imports once, and leaves no upload', async () => {
    const books = await openBooks(stack);
    const { key } = await books.newKey('create');
    const link = closedAfterTest(await BreakingLink.open(stack.url));
    const command = launch(
      ['import', 'payments', fileOf(wideCsv(1000)), '--business', books.id, '--create-missing', '--force'],
      { PAYBATCH_URL: link.url, PAYBATCH_API_KEY: key },
    );

    expect(await command.exited, command.stderr).toBe(0);
    expect([link.cuts, link.hasLostJob]).toEqual([3, true]);
    expect(await books.totals()).toEqual(totalsOf(1000));
    expect(await stack.listAll('/v1/uploads', {}, key)).toEqual([]);
  });

  it('sends the file as a body if its key may hold no more uploads', async () => {
    const books = await openBooks(stack);
    const { key } = await books.newKey('create');
    for (let count = 0; count < 5; count++) await create(maxBytes, { key });
    const args = ['import', 'payments', fileOf(paymentsCsv(2)), '--business', books.id, '--create-missing'];

    expect(await launch(args, { PAYBATCH_URL: stack.url, PAYBATCH_API_KEY: key }).exited).toBe(0);
    expect(await books.totals()).toEqual(totalsOf(2));
  });

  it('goes on where a stopped command left off', async () => {
    const [books, file] = [await openBooks(stack), wideCsv(2400)];
    const { key } = await books.newKey('create');
    const link = Object.assign(closedAfterTest(await BreakingLink.open(stack.url)), {
      most: Infinity,
      hasLostJob: true,
      bytesPerSecond: 4_000_000,
    });
    const args = ['import', 'payments', fileOf(file), '--business', books.id, '--create-missing'];
    const stopped = launch(args, { PAYBATCH_URL: link.url, PAYBATCH_API_KEY: key });
    await waitFor('the first part', async () => (await stack.listAll('/v1/uploads', {}, key))[0]?.offset > 0);
    await stopped.stop('SIGKILL');
    link.cutAll();
    link.heal();
    const again = launch(args, { PAYBATCH_URL: link.url, PAYBATCH_API_KEY: key });

    expect(await again.exited, again.stderr).toBe(0);
    expect(await books.totals()).toEqual(totalsOf(2400));
    expect(await stack.listAll('/v1/uploads', {}, key)).toEqual([]);
  });
});

describe('a sample', () => {
  const sampleOf = async (books, body, options) => {
    const job = await books.pay(body, { dryRun: true, sample: 3, ...options });
    return { job, ...(await stack.call('GET', `/v1/jobs/${job.id}/preview`)) };
  };

  it('answers the first rows, stays out of the list, and leaves the import as it would have been', async () => {
    const books = await openBooks(stack);
    const file = `Payer,Date,Amount,Currency,IBAN\nAda,14/03/2026,1.00,USD,DE89370400440532013000\nBo,15/03/2026,oops,USD,\n${'Ada,16/03/2026,1.00,USD,\n'.repeat(20)}`;
    const upload = (await uploaded(file)).id;
    const { job, columns, rows, fields } = await sampleOf(books, undefined, { upload, createMissing: true });

    expect(job.counts).toMatchObject({ total: 3, succeeded: 2, failed: 1 });
    expect(job.warnings[0]).toContain('sample of the first 3 rows');
    expect(columns[0]).toEqual({
      name: 'Payer',
      key: 'Payer',
      field: 'payerId',
      decides: false,
      cells: ['Ada', 'Bo'],
    });
    expect(fields).toContain('reference');
    expect(rows).toMatchObject([
      { line: 2, status: 'succeeded', values: { payerId: 'Ada', paymentDate: '2026-03-14', amount: '1.00' } },
      { line: 3, status: 'failed', error: { field: 'amount' } },
      { line: 4 },
    ]);
    expect(JSON.stringify([columns, rows])).not.toContain('37040044');
    expect(await stack.listAll('/v1/jobs', { businessId: books.id })).toEqual([]);
    expect(await stack.listAll('/v1/jobs', { businessId: books.id, samples: true })).toHaveLength(1);

    const real = await books.pay(undefined, { upload, createMissing: true });
    expect(real.standing).toEqual({ imported: 21, leftOut: 0, open: 1 });
    expect((await sampleOf(books, file, { sample: 22 })).job.warnings[0]).toContain(
      `already submitted, as ${real.id}`,
    );
  });

  it('does not read on to the end of the file', async () => {
    const books = await openBooks(stack);
    const upload = await uploaded(paymentsCsv(300_000));
    await stack.sql(
      'delete from upload_parts where no > 3 and upload_id = (select id from uploads where name = $1)',
      [upload.id],
    );

    expect((await sampleOf(books, undefined, { upload: upload.id, createMissing: true })).job.totals).toEqual(
      { USD: '3.00' },
    );
  });

  it.each([
    ['at its end', 'Payer,Date,Amount,CVV\nAda,2026-03-14,1.00,737\n', {}],
    ['at its header', 'Payer,Date,Amount,CVV\nAda,2026-03-14,1.00,737\n', { map: 'Nowhere=amount' }],
    [
      'as JSON',
      '[{"payer": "Ada", "date": "2026-03-14", "amount": "1.00", "cvv": "737"}]',
      { only: 'Nowhere=1' },
    ],
  ])('shows the columns and rows of a file that stops its job %s', async (_name, file, options) => {
    const { job, columns, rows } = await sampleOf(await openBooks(stack), file, {
      createMissing: true,
      ...options,
    });

    expect([job.state, job.counts.total]).toEqual(['failed', null]);
    expect(columns.map(({ cells }) => cells)).toEqual([['Ada'], ['2026-03-14'], ['1.00'], []]);
    expect(rows).toMatchObject([{ status: null, cells: ['Ada', '2026-03-14', '1.00', null] }]);
  });

  it('is refused where it would mislead', async () => {
    const books = await openBooks(stack);
    await refused(books.pay(paymentsCsv(5), { sample: 2 }), 'INVALID_ARGUMENT');
    await refused(books.pay(paymentsCsv(5), { sample: 2, dryRun: true, expectCount: 5 }), 'INVALID_ARGUMENT');
  });
});
