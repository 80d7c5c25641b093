import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { bufferSource } from '../../src/formats/bytes/byte-source.js';
import { openText } from '../../src/formats/bytes/text-decoding.js';
import { paymentsWith, read, refusal } from './read-file.js';

const wide = ['utf-8', 'utf-16le', 'utf-16be', 'utf-32le', 'utf-32be'];

test.each(
  wide.flatMap((name) => [
    [name, true],
    [name, false],
  ]),
)('reads %s (mark: %s), cut at every byte', async (name, addBOM) => {
  const bytes = iconv.encode(paymentsWith('payerId', ['Größe & Söhne 😀']), name, { addBOM });
  const { column, reading, warnings } = await read(bytes, { pieceBytes: 1 });
  expect([column('payerId'), reading.encoding, warnings]).toEqual([['Größe & Söhne 😀'], name, []]);
});

test.each([
  ['windows-1252', 'Größe & Söhne'],
  ['windows-1252', 'É'],
  ['windows-1252', 'Søren, João, François à O’Brien Nº5 £'],
  ['windows-1250', 'Łódź Wałęsa'],
  ['windows-1250', 'Dvořák'],
  ['cp850', 'Müller'],
  ['cp852', 'összevont átutalás jóváírása'],
  ['macintosh', 'Größe & Söhne'],
  ['windows-1251', 'Иванов Пётр'],
  ['windows-1253', 'Γιώργος Παπαδόπουλος'],
  ['windows-1254', 'Çağlar Yılmaz'],
  ['shift_jis', '株式会社さくら'],
  ['euc-kr', '김철수 주식회사'],
])('guesses %s for %s, and says so', async (page, name) => {
  const { column, warnings } = await read(iconv.encode(paymentsWith('payerId', [name]), page));
  expect([column('payerId'), warnings]).toEqual([[name], [expect.stringContaining(page)]]);
});

test.each(['utf-8', 'windows-1252'])('finds %s when the first byte beyond ASCII comes late', async (page) => {
  const file = paymentsWith('payerId', [...Array(10_000).fill('Plain '.repeat(20)), 'Größe']);
  const { values, reading } = await read(iconv.encode(file, page));
  expect([values.at(-1).payerId, reading.encoding]).toEqual(['Größe', page]);
});

test('a stray byte in UTF-8 fails the file and names its line', async () => {
  const bytes = Buffer.concat([
    Buffer.from(paymentsWith('payerId', ['Größe'])),
    Buffer.from('Jos\xe9,2026-03-14,5\n', 'latin1'),
  ]);
  expect(await refusal(bytes)).toEqual({ field: 'encoding', message: expect.stringContaining('line 3') });
});

test('the option overrides the guess, and must name an encoding', async () => {
  const bytes = iconv.encode(paymentsWith('payerId', ['Győr']), 'windows-1250');
  expect((await read(bytes, { encoding: 'windows-1250' })).column('payerId')).toEqual(['Győr']);
  for (const encoding of ['klingon', 'base64'])
    expect((await refusal(bytes, { encoding })).field).toBe('encoding');
});

test.each(['iso-8859-2', 'utf-8'])(
  'an XML declaration counts unless the bytes are UTF-8: %s',
  async (saved) => {
    const xml = '<?xml version="1.0" encoding="ISO-8859-2"?><a>Győr</a>';
    const text = await openText(bufferSource(iconv.encode(xml, saved)));
    for (let pass = 0; pass < 2; pass++) {
      let decoded = '';
      for await (const piece of text.read()) decoded += piece;
      expect([decoded, text.encoding(), text.warnings()]).toEqual([xml, saved, []]);
    }
  },
);

test('names are trimmed and in NFC, in keys as in drafts', async () => {
  const { values, keys } = await read('id,payer,date,amount\n Jose\u0301\u00a0,Jose\u0301,2026-03-14,5\n');
  expect([values[0].externalId, values[0].payerId, keys[0]]).toEqual([
    'José',
    'José',
    { externalId: 'José' },
  ]);
});
