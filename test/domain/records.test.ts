import { expect, it } from 'vitest';
import { specs } from '../../src/domain/kinds.js';
import { normalizeRecords } from '../../src/domain/objects/records.js';
import { checkRecords } from '../../src/domain/objects/type-rules.js';

it('writes equal records as equal text, and none as null', () => {
  expect(normalizeRecords('{"b": {"y": 1.50, "x": [2, 1]}, "a": "1e999"}')).toBe(
    '{"a":"1e999","b":{"x":[2,1],"y":1.5}}',
  );
  expect(normalizeRecords(' {} ')).toBeNull();
});

it.each([
  ['[]', /must be a JSON object/],
  ['{"a": ', /must be a JSON object/],
  ['{"a": 9007199254740993}', /lose digits/],
  ['{"a": 1e999}', /lose digits/],
  ['{"\\u0000": 1}', /NUL/],
  [`{"a": ${'['.repeat(40)}${']'.repeat(40)}}`, /maxDepth/],
])('refuses %s', (json, why) => {
  expect(normalizeRecords(json).message).toMatch(why);
});

it('checks a record against the schema of its type, for its kind alone', () => {
  const schema = { properties: { number: { type: 'string', pattern: '^(\\d+)+$' } } };
  const types = new Map([['po', { kind: 'payments', schema }]]);
  const check = (spec, number) => checkRecords(spec, types, { po: { number } });
  expect(check(specs.payments, '7')).toBeUndefined();
  expect(check(specs.payments, `${'7'.repeat(60)}x`).message).toContain('/number');
  expect(check(specs.payers, '7').code).toBe('UNSUPPORTED');
});
