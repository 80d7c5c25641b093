import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { expectReplay, Mirror } from '../history/replay.js';
import { openBooks, shareStack, verdicts } from '../support/books.js';
import { backends } from '../support/stack.js';
import { applyForm, emptyModel, peersOf } from './model.js';

const seed = Number(process.env.PAYBATCH_MODEL_SEED ?? 20260314);
const numRuns = Number(process.env.PAYBATCH_MODEL_RUNS ?? 5);

const name = fc.constantFrom('a', 'b', 'c', 'd', 'e', 'f');
const perhaps = (arbitrary, freq) => fc.option(arbitrary, { nil: undefined, freq });

/** What any form is made from. `pick` chooses among the ids that exist when its job is submitted. */
const ingredients = fc.record({
  target: name,
  pick: fc.nat(20),
  byId: fc.boolean(),
  externalId: perhaps(name, 5),
  newName: perhaps(fc.option(name, { freq: 6 }), 2),
  aliasId: fc.constantFrom('a', 'b', 'x', 'y', 'z'),
  peer: perhaps(name, 8),
  customerId: perhaps(name, 2),
  movesPeer: fc.nat(5).map((n) => n === 0),
  description: fc.constantFrom(undefined, null, 'one', 'two'),
  amount: fc.constantFrom('1.00', '1.00', '1.00', '2.50', '2.50', '7.00', 'oops'),
});

const step = (operation, createMissing, settled = {}) =>
  fc
    .record({
      kind: fc.constantFrom('resources', 'customers', 'payers', 'payers', 'payments', 'payments'),
      operation,
      createMissing,
      upsert: fc.boolean(),
      // Chunks run side by side only while a job names its objects in one way.
      naming: fc.constantFrom('id', 'name', 'mixed'),
      control: fc.constantFrom('none', 'dryRun', 'atomic', 'undo'),
      forms: fc.array(ingredients, { minLength: 1, maxLength: 14, size: 'max' }),
    })
    .map((drawn) => {
      const planned = { ...drawn, ...settled };
      // Payments are reassigned, and all else is merged.
      const move = planned.kind === 'payments' ? 'reassign' : 'merge';
      return planned.operation === 'move' ? { ...planned, operation: move } : planned;
    });

const history = fc
  .tuple(
    step(fc.constant('create'), fc.constant(true)),
    step(fc.constant('create'), fc.constant(true), { kind: 'payments' }),
    step(fc.constant('move'), fc.boolean(), { kind: 'payments', control: 'undo' }),
    step(fc.constant('move'), fc.boolean(), { control: 'undo' }),
    fc.array(step(fc.constantFrom('create', 'update', 'update', 'delete', 'alias', 'move'), fc.boolean()), {
      minLength: 1,
      maxLength: 7,
      size: 'max',
    }),
  )
  .map((steps) => steps.flat());

function formOf(model, { kind, operation, naming }, parts) {
  const { target, pick, externalId, newName, aliasId, description, amount } = parts;
  const [peerField, customerField] = Object.keys(peersOf[kind]);
  const own = {
    description,
    ...(kind === 'payments' && { amount, currency: 'USD', paymentDate: '2026-03-14' }),
  };
  const peer = peerField && { [peerField]: parts.peer };
  const customer = customerField && { customerId: parts.customerId };
  if (operation === 'create') return { externalId, ...own, ...peer, ...customer };
  const id = model[kind][pick % model[kind].length]?.id ?? target;
  const mixed = { id: parts.byId ? id : pick % 3 === 0 ? aliasId : target };
  const pointer = { id: { id }, name: { externalId: target }, mixed }[naming];
  if (operation === 'reassign') return { ...pointer, ...peer, ...customer };
  if (operation === 'merge') return { ...pointer, intoId: parts.peer ?? aliasId };
  if (operation !== 'update') return operation === 'alias' ? { ...pointer, aliasId } : pointer;
  const peers = parts.movesPeer ? { ...peer, ...customer } : kind === 'payers' && customer;
  return { ...(naming === 'mixed' && { externalId: newName }), ...pointer, ...own, ...peers };
}

function optionsOf({ operation, createMissing, upsert }) {
  if (operation === 'create')
    return { createMissing, force: true, onExisting: upsert ? 'update' : undefined };
  return operation === 'update' || operation === 'reassign' ? { createMissing } : {};
}

const comparedFields = [
  'externalId',
  'displayName',
  'description',
  'amount',
  'resourceId',
  'customerId',
  'payerId',
];
const inIdOrder = (objects) => objects.toSorted((a, b) => a.id.localeCompare(b.id));

function expectState(model, stored) {
  const digest = ({ id, version, aliases }, values) => ({
    ...{ id, version, aliases: aliases.toSorted() },
    ...Object.fromEntries(comparedFields.map((field) => [field, values[field]?.id ?? values[field] ?? null])),
  });
  // Peers that the job made have no response, so their names give their ids.
  for (const [kind, objects] of Object.entries(model)) {
    for (const object of objects)
      object.id ??= stored[kind].find(({ externalId }) => externalId === object.values.externalId)?.id ?? '';
  }
  for (const [kind, objects] of Object.entries(model)) {
    expect(inIdOrder(stored[kind].map((object) => digest(object, object))), kind).toEqual(
      inIdOrder(objects.map((object) => digest(object, object.values))),
    );
  }
}

function expectResponses(outcomes, { responses, options }) {
  expect(verdicts(responses)).toEqual(outcomes.map(({ verdict }) => verdict));
  outcomes.forEach(({ object, action }, index) => {
    if (action === 'created') object.id = responses[index].id;
    expect(responses[index].id).toBe(object?.id ?? null);
    expect(responses[index].action).toBe(options.onExisting && action);
  });
}

function expectRehearsal(dry, real, before) {
  const known = new Set(before[real.kind].map(({ id }) => id));
  expect([dry.state, dry.counts, dry.totals]).toEqual([real.state, real.counts, real.totals]);
  expect(dry.responses).toEqual(
    real.responses.map((response) => ({
      ...response,
      id: known.has(response.id) ? response.id : null,
      formId: response.formId.replace(real.id.slice(4), dry.id.slice(4)),
    })),
  );
}

/** Runs one job on the engine and on the model, and returns the stored state after it. */
async function play(stack, books, model, before, planned) {
  const { kind, operation, control } = planned;
  const forms = JSON.parse(JSON.stringify(planned.forms.map((parts) => formOf(model, planned, parts))));
  const options = optionsOf(planned);
  const run = (more) => books.run(kind, operation, forms, { ...options, ...more });
  const outcomes = forms.map((form) => applyForm(model, kind, operation, form, options));
  const fails = ({ verdict }) => verdict !== 'succeeded' && verdict !== 'skipped';

  let trial;
  if (control === 'dryRun') trial = await run({ dryRun: true });
  if (control === 'atomic' && outcomes.some(fails)) {
    trial = await run({ atomic: true });
    expect(trial.state).toBe('failed');
    expect(verdicts(trial)).toEqual(
      outcomes.map((outcome) => (fails(outcome) ? outcome.verdict : 'skipped')),
    );
  }
  if (control === 'undo') {
    trial = await run();
    if (trial.counts.succeeded > 0) expect((await stack.followUp(trial, 'undo')).state).toBe('completed');
  }
  if (trial) expect(await books.snapshot(), control).toEqual(before);

  const real = await run({ atomic: control === 'atomic' && !trial });
  expectResponses(outcomes, real);
  if (control === 'dryRun') expectRehearsal(trial, real, before);
  const after = await books.snapshot();
  expectState(model, after);
  const money = ({ payments }) => payments.map(({ id, amount, currency }) => [id, amount, currency]);
  if (operation === 'merge' || operation === 'reassign') expect(money(after)).toEqual(money(before));
  return after;
}

describe.each(backends)('the engine on the %s queue', (backend) => {
  const stack = shareStack({ backend, settings: { PAYBATCH_CHUNK_SIZE: '2', PAYBATCH_CONCURRENCY: '3' } });

  it('equals a model that applies one form at a time', { timeout: numRuns * 40_000 }, async () => {
    stack.startWorkers();
    const agrees = fc.asyncProperty(fc.noBias(history), async (steps) => {
      const [books, model] = [await openBooks(stack), emptyModel()];
      let stored = emptyModel();
      const mirror = new Mirror(books);
      await mirror.catchUp();
      for (const planned of steps) stored = await play(stack, books, model, stored, planned);
      // The feed has named every object that there ever was, and the history of each must lead to its state.
      await mirror.expectToEqualStore();
      await Promise.all(
        Array.from(mirror.heardOf, ([id, kind]) =>
          expectReplay(stack, books, kind, id, mirror.objects.get(id) ?? null),
        ),
      );
    });
    await fc.assert(agrees, { seed: seed + backends.indexOf(backend), numRuns, endOnFailure: true });
  });
});
