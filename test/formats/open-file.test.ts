import { randomBytes } from 'node:crypto';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { bufferSource } from '../../src/formats/bytes/byte-source.js';
import { openFile } from '../../src/formats/open-file.js';
import { workbookOf, zipOf } from './build-workbook.js';
import { paymentsWith, read, refusal, requestOf } from './read-file.js';

const payments = paymentsWith('amount', ['5', '6']);

test('undoes gzip, and refuses it cut short or too large', async () => {
  const packed = gzipSync(payments);
  const { column, reading } = await read(packed, { pieceBytes: 3 });
  expect([column('amount'), reading.compression]).toEqual([['5', '6'], 'gzip']);
  expect((await refusal(packed.subarray(0, -4))).message).toMatch(/gzip file is damaged/);
  const bomb = gzipSync(payments + '\n'.repeat(5_000_000));
  expect((await refusal(bomb, { maxBytes: 1_000_000 })).message).toMatch(/maxUploadBytes \(1000000\)/);
});

test.each([
  ['.xls', Buffer.from('d0cf11e0a1b11ae1', 'hex')],
  ['PDF', '%PDF-1.7'],
  ['HTML', '<html><table><tr><td>5'],
  ['QIF', '!Type:Bank\nD3/14/26'],
  ['XML other than camt', '<?xml version="1.0"?><payments/>'],
  ['binary data', Buffer.alloc(100, 1)],
  ['zip archive', zipOf({ 'march.csv': payments })],
  ['.ods', zipOf({ 'content.xml': '<a/>' })],
])('refuses %s by name', async (name, file) => {
  expect((await refusal(await file)).message).toContain(name);
});

test('format overrides what the content suggests', async () => {
  const file = '{x},payer,date,amount\n1,A,2026-03-14,5\n';
  expect((await read(file, { format: 'csv' })).column('amount')).toEqual(['5']);
  expect((await read('[Payer],[Date],[Amount]\nA,2026-03-14,5\n')).column('amount')).toEqual(['5']);
  expect((await refusal(payments, { format: 'xlsx' })).field).toBe('format');
  expect((await refusal(payments, { format: 'json' })).message).toMatch(/not valid JSON/);
});

describe('limits', () => {
  function endless(start, filler) {
    const source = {
      size: 2 ** 30,
      given: 0,
      async *read(from = 0, end = source.size) {
        for (let at = from; at < end; at += 65_536) {
          const piece = Buffer.alloc(65_536, filler);
          if (at === 0) piece.write(start);
          source.given += piece.length;
          yield piece;
        }
      },
    };
    return source;
  }

  test.each([
    [payments, 'x', 'maxFormBytes'],
    [payments, ',', 'maxFormBytes'],
    [`${payments}"`, 'x\n', 'maxFormBytes'],
    ['{"a":1}\n{"a":"', 'x', 'maxFormBytes'],
    ['[{"a":"', 'x', 'maxFormBytes'],
    ['[', '[', 'maxDepth'],
    ['[{"a":', '[', 'maxDepth'],
  ])('%j followed by %j without end is refused early', async (start, filler, limit) => {
    const source = endless(start, filler);
    expect((await refusal(source)).message).toContain(limit);
    expect(source.given).toBeLessThan(2_000_000);
  });

  test('a form that is too large, too deep or too wide fails alone', async () => {
    const csv = await read(paymentsWith('description', ['é'.repeat(40_000), 'fine']));
    expect(csv.drafts.map(({ fault }) => fault?.message)).toEqual([
      expect.stringContaining('maxFormBytes'),
      undefined,
    ]);
    const forms = [
      { description: 'x'.repeat(70_000) },
      { records: JSON.parse('['.repeat(40) + ']'.repeat(40)) },
      Object.fromEntries(Array.from({ length: 501 }, (_, at) => [`k${at}`, 1])),
      { amount: '5' },
    ];
    const { drafts } = await read(JSON.stringify(forms));
    expect(drafts.map(({ fault }) => fault?.message.match(/max\w+/)[0])).toEqual([
      'maxFormBytes',
      'maxDepth',
      'maxColumns',
      undefined,
    ]);
  });

  test('a header that is too wide fails the file', async () => {
    expect((await refusal(`payer,date,amount${',x'.repeat(500)}\n`)).message).toContain('maxColumns (500)');
  });
});

test('reads a large file once, in bounded batches, and lets timers run', async () => {
  const bytes = Buffer.from(paymentsWith('description', Array(30_000).fill('x'.repeat(100))));
  let [given, turns] = [0, 0];
  const source = {
    size: bytes.length,
    async *read(start, end) {
      for await (const piece of bufferSource(bytes).read(start, end)) {
        given += piece.length;
        yield piece;
      }
    },
  };
  for await (const batch of (await openFile(source, requestOf())).batches) {
    expect(batch.length).toBeLessThan(2100);
    setImmediate(() => turns++);
  }
  expect(given).toBe(bytes.length);
  expect(turns).toBeGreaterThan(10);
});

describe('an error of the source passes through unchanged', () => {
  const noise = Array.from({ length: 400 }, () => randomBytes(4000).toString('hex'));
  const csv = Buffer.from(paymentsWith('description', noise));
  const rows = noise.map((text) => ['A', '2026-03-14', 5, text]);

  test.each([
    ['csv', csv],
    ['gzip', gzipSync(csv)],
    ['xlsx', workbookOf([['payer', 'date', 'amount', 'memo'], ...rows])],
  ])('%s', async (_, file) => {
    const whole = bufferSource(await file);
    const lost = new Error('Connection terminated');
    let failures = 0;
    for (; ; failures++) {
      let reads = 0;
      const source = {
        size: whole.size,
        async *read(start, end) {
          if (reads++ === failures) throw lost;
          yield* whole.read(start, end);
        },
      };
      const outcome = await read(source).catch((error) => error);
      if (reads <= failures) break;
      expect(outcome).toBe(lost);
    }
    expect(failures).toBeGreaterThan(1);
  });
});
