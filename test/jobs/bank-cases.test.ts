import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { emptyBooks, openBooks, shareStack } from '../support/books.js';

const stack = shareStack();
const folder = join(import.meta.dirname, '../formats/bank');
/** Small invented files, each with its model-labelled result. */
const cases = JSON.parse(readFileSync(join(folder, 'cases.json'), 'utf8'));

async function imported({ file, flags: [, achSide] }) {
  const books = await openBooks(stack);
  return {
    books,
    job: await books.pay(readFileSync(join(folder, 'cases', file)), { createMissing: true, achSide }),
  };
}

it.each(cases.filter(({ refused }) => !refused))('$file gives its total and its payers', async (given) => {
  const { books, job } = await imported(given);
  expect([job.state, job.totals, job.counts.succeeded, job.warnings]).toEqual([
    'completed',
    given.totals,
    given.succeeded,
    [],
  ]);
  if (given.payers)
    expect((await books.list('payers')).map(({ displayName }) => displayName)).toEqual(given.payers);
});

it.each(cases.filter(({ refused }) => refused))('$file is refused as $refused', async (given) => {
  const { books, job } = await imported(given);
  expect([job.error.message, await books.snapshot()]).toEqual([
    expect.stringContaining(given.refused),
    emptyBooks,
  ]);
});
