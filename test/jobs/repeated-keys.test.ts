import { expect, it } from 'vitest';
import { KnownNames } from '../../src/jobs/apply/peers/known-names.js';
import { RepeatedKeys } from '../../src/jobs/prepare/repeated-keys.js';

async function orderOf(fill) {
  const keys = new RepeatedKeys();
  try {
    fill(keys);
    return await keys.order();
  } finally {
    keys.close();
  }
}

it('makes a chunk follow the last one that shares a key with it', async () => {
  const chunks = [['a', 'b'], ['c', 'c'], ['a'], ['b', 'c'], ['a'], ['d']];
  const order = await orderOf((keys) =>
    chunks.forEach((names, no) => names.forEach((name) => keys.add(name, no))),
  );
  expect(Object.fromEntries(order)).toEqual({ 2: 0, 3: 1, 4: 2 });
});

it('finds the repeats among more keys than it holds in memory', async () => {
  const order = await orderOf((keys) => {
    for (let n = 0; n < 600_000; n++) keys.add(`PAY-${n}`, Math.floor(n / 5000));
    for (let no = 0; no < 120; no++) keys.add(`PAY-${no * 5000 + no}`, 120 + no);
  });
  expect(order).toEqual(new Map(Array.from({ length: 120 }, (_, no) => [120 + no, no])));
});

it('runs the chunks one by one when they are too many to number', async () => {
  expect(await orderOf((keys) => keys.add('a', 2 ** 16))).toBe('serial');
});

it('keeps known names as a Map would, while its table grows', () => {
  const [known, model] = [new KnownNames(), new Map()];
  const odd = ['', '\0', 'é', 'e\u0301', '\ud83d', '😀', 'x'.repeat(70_000)];
  const names = [...odd, ...Array.from({ length: 20_000 }, (_, n) => `P-${n % 15_000}`)];
  const early = names.map((name, n) => {
    const before = [known.get(name), model.get(name)];
    const via = ['id', 'externalId', 'alias'][n % 3];
    for (const map of [known, model])
      map.set(name, { id: 5e15 + n, via, customerId: n % 7 ? Number.MAX_SAFE_INTEGER - n : null });
    return before;
  });
  expect(early.map(([got]) => got)).toEqual(early.map(([, wanted]) => wanted));
  expect([...model.keys()].map((name) => known.get(name))).toEqual([...model.values()]);
  expect([known.size, known.get('P-'), known.get('p-1')]).toEqual([model.size, undefined, undefined]);
});
