import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { readBankFile } from '../read-file.js';
import { variedFiles } from './varied-files.js';

const samples = process.env.PAYBATCH_SAMPLES_DIR;
/** Written by the first release itself: for each file, the id of each row, or `-` for one that it skipped. */
const pinned = JSON.parse(readFileSync(join(import.meta.dirname, 'ids.json'), 'utf8'));

async function expectIds(content, listed) {
  const given = listed.split(' ').map((id) => (id === '-' ? undefined : `bank-${id}`));
  const { keys } = await readBankFile(content, { achSide: 'originator', ignoreControls: true });
  const ids = keys.map(({ externalId }) => externalId);
  expect(ids.map((id, at) => given[at] && id)).toEqual(given);
  // An entry that counts only now would be taken for a repeat under the id of another.
  expect(ids.filter((id, at) => id && !given[at] && given.includes(id))).toEqual([]);
}

describe('every entry that the first release imported keeps its id', () => {
  it.each(Object.entries(variedFiles(1)))('in %s', (name, content) =>
    expectIds(content, pinned.varied[name]),
  );

  it.each(Object.entries(pinned.cases))('in %s', (name, ids) =>
    expectIds(readFileSync(join(import.meta.dirname, '../cases', name)), ids),
  );

  it.skipIf(!samples).each(Object.entries(pinned.samples))('in the public file %s', (name, ids) =>
    expectIds(readFileSync(join(samples, name)), ids),
  );
});
