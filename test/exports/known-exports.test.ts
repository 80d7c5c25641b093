import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { profileFieldsSchema } from '../../src/domain/profiles.js';
import { openBooks, shareStack } from '../support/books.js';
import { answered, moneyOf } from './answering.js';

// The rows of these files are invented, and their right results are model-labelled.

const stack = shareStack();
const here = new URL('./', import.meta.url);
const profiles = new URL('../../src/formats/table/profiles/', import.meta.url);
const readJson = (url) => JSON.parse(readFileSync(url, 'utf8'));

/** Imports into an empty business, and answers one round of questions by submitting the file again. */
async function importFile(url, given) {
  const books = await openBooks(stack);
  const options = { createMissing: true, ...given };
  const first = await books.pay(readFileSync(url), options);
  const { questions } = first;
  const job = questions.length > 0 ? await books.pay(readFileSync(url), answered(options, questions)) : first;
  expect([job.error, job.errorSummary, job.questions]).toEqual([null, [], []]);
  const skipped = job.skipSummary.reduce((sum, { count }) => sum + count, 0);
  expect(skipped).toBe(job.counts.skipped);
  return { books, job, asked: questions.length, ...moneyOf(await books.list('payments')) };
}

describe.each(['faults', 'layouts'])('the files of %s', (folder) => {
  it.each(readJson(new URL(`${folder}.json`, here)))(
    '$file',
    async ({ file, options, note, payers, asks = 0, ...money }) => {
      const { books, asked, ...found } = await importFile(new URL(`${folder}/${file}`, here), options);
      expect(asked).toBe(asks);
      for (const [name, expected] of Object.entries(money)) expect(found[name], name).toEqual(expected);
      const names = (await books.names('payers')).filter((name) => name !== 'unidentified');
      if (payers) expect(names.sort()).toEqual(payers);
    },
  );
});

describe('the built-in profiles', () => {
  const files = readdirSync(profiles);
  const names = files.filter((file) => !file.includes('.sample')).map((file) => file.replace('.json', ''));

  it.each(names)('%s names its source, and is recognised in its samples', async (name) => {
    const { samples, ...fields } = readJson(new URL(`${name}.json`, profiles));
    expect(profileFieldsSchema.parse(fields).source).toMatch(/\w/);
    expect(Object.keys(samples).sort()).toEqual(
      files.filter((file) => file.startsWith(`${name}.sample`)).sort(),
    );
    expect(Object.keys(samples).length).toBeGreaterThan(0);
    for (const [sample, { received, refunded = {}, asks = 0 }] of Object.entries(samples)) {
      const found = await importFile(new URL(sample, profiles), { currency: 'USD' });
      expect([found.job.reading.profile, found.asked, found.received, found.refunded], sample).toEqual([
        name,
        asks,
        received,
        refunded,
      ]);
    }
  });
});
