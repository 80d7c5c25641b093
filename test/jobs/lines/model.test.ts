import fc from 'fast-check';
import { expect, it } from 'vitest';
import { shareStack } from '../../support/books.js';
import { deskWithPayer } from './by-hand.js';

// Random commands on one file. The model knows only what a user sees: which payments are stored, which were deleted on
// purpose, and what each job answered. No row has an externalId; its reference says which line it is.

const seed = Number(process.env.PAYBATCH_MODEL_SEED ?? 20260314);
const numRuns = Number(process.env.PAYBATCH_MODEL_RUNS ?? 5) * 2;
const stack = shareStack({ workers: false, settings: { PAYBATCH_CHUNK_SIZE: '2' } });

const perhaps = (arbitrary, freq = 3) =>
  fc.nat(freq - 1).chain((n) => (n === 0 ? arbitrary : fc.constant(undefined)));
const verbs = { import: 4, retry: 3, correct: 4, delete: 2, undo: 4, undoDelete: 2, erase: 1 };

const command = fc.record({
  verb: fc.constantFrom(...Object.entries(verbs).flatMap(([verb, weight]) => Array(weight).fill(verb))),
  pick: fc.nat(99),
  mask: fc.nat(255),
  negatives: perhaps(fc.constantFrom('refund', 'refund', 'skip'), 2),
  only: perhaps(fc.constantFrom('Branch=North', 'Branch=South')),
  all: fc.boolean(),
  control: fc.oneof(
    { weight: 5, arbitrary: fc.constant({}) },
    { weight: 2, arbitrary: fc.record({ cancelAfter: fc.nat(2) }) },
    { weight: 1, arbitrary: fc.constantFrom({ dryRun: true }, { atomic: true }) },
  ),
});
const amounts = fc.array(fc.constantFrom('1', '1', '2', '-3', 'bad'), { minLength: 4, maxLength: 7 });

const chosen = (items, mask) => items.filter((_item, place) => (mask >> (place % 8)) & 1);
const mend = (text) => text.replaceAll(',bad,', ',9,');

class Story {
  /** The jobs of the file, and the deletes. */
  jobs = [];
  deletes = [];
  /** The line of each payment that was deleted on purpose while it counted as imported. */
  ghosts = new Map();
  /** Results that were fetched before their job was erased. */
  fetched = new Map();

  constructor(desk, rows) {
    this.desk = desk;
    this.size = rows.length;
    this.file = `Payer,Date,Amount,Reference,Branch\n${rows.map((amount, n) => `P,2026-03-14,${amount},L${n},${n % 2 ? 'North' : 'South'}\n`).join('')}`;
  }

  /** A command may be refused, but only as a conflict. */
  async attempt(running, list = this.jobs) {
    const job = await running.catch((error) => void expect(error.status, error.message).toBe(409));
    if (!job) return undefined;
    list.push(job);
    if (job.operation === 'create' && job.counts.total) this.fetched.set(job, await this.desk.results(job));
    if (job.operation !== 'undo' || job.options.dryRun || job.state === 'failed') return job;
    for (const { status, id } of job.responses) if (status !== 'failed') this.ghosts.delete(id);
    return job;
  }

  async play({ verb, pick, mask, negatives, only, all, control }) {
    const { desk, jobs, deletes } = this;
    const among = (items) => items.at(-1 - (pick % 3 === 0 ? pick % items.length : 0));
    const created = among(jobs.filter(({ operation }) => operation === 'create'));
    if (verb === 'import' || !created)
      return this.attempt(desk.pay(this.file, { negatives, only, ...control }));
    if (verb === 'retry') {
      const job = among(jobs);
      return this.attempt(
        desk.retry(job, job.operation === 'undo' ? { atomic: false } : { negatives, ...control }),
      );
    }
    if (verb === 'undo') return this.attempt(desk.undo(created, { all, ...control }));
    if (verb === 'erase') return desk.erase(...jobs.slice(0, 1 + (pick % jobs.length)));
    if (verb === 'undoDelete')
      return deletes.length > 0 && this.attempt(desk.undo(among(deletes), control), []);
    if (verb === 'correct') {
      const [header, ...rows] = this.fetched
        .get(among([...this.fetched.keys()]))
        .trim()
        .split('\r\n');
      const kept = chosen(all ? rows.toReversed() : rows, mask | (mask >> 1)).map((row, n) =>
        n === pick % 4 ? row : mend(row),
      );
      return (
        kept.length > 0 && this.attempt(desk.pay([header, ...kept].join('\n'), { negatives, ...control }))
      );
    }
    const doomed = chosen(await desk.list('payments'), mask);
    if (doomed.length === 0) return undefined;
    for (const { id, reference } of doomed) this.ghosts.set(id, reference);
    return this.attempt(
      desk.run(
        'payments',
        'delete',
        doomed.map(({ id }) => id),
      ),
      deletes,
    );
  }

  /** The stored payments and those deleted on purpose are the imported lines, each once, by every job's account. */
  async check() {
    const stored = (await this.desk.list('payments')).map(({ reference }) => reference);
    const lines = [...stored, ...this.ghosts.values()];
    expect(lines).toHaveLength(new Set(lines).size);
    const shown = await stack.listAll('/v1/jobs', { businessId: this.desk.id });
    const standings = shown
      .filter((job) => this.jobs.some(({ id }) => id === job.id))
      .map(({ standing }) => standing);
    const { leftOut } = standings[0];
    const expected = { imported: lines.length, leftOut, open: this.size - lines.length - leftOut };
    expect(standings).toEqual(standings.map(() => expected));
    return expected;
  }

  /** No line is out of reach: what the job says to do gets to the open ones, and a correction mends all the rest. */
  async finish() {
    const { desk } = this;
    const options = { negatives: 'refund', atomic: false };
    const { retryFrom } = await desk.show(this.jobs[0]);
    if (retryFrom) await desk.retry({ id: retryFrom }, options);
    const { standing } = await desk.show(this.jobs[0]);
    const again = desk.pay(this.file, options);
    const last = await (retryFrom || standing.open === 0 ? this.attempt(again) : again);
    if (last) expect(last.standing).toMatchObject({ leftOut: 0, open: last.counts.failed });
    await desk.pay(mend(await desk.results(await desk.pay(this.file, { dryRun: true }))), options);
    expect(await this.check()).toEqual({ imported: this.size, leftOut: 0, open: 0 });
  }
}

it('imports each line at most once and leaves none out of reach', { timeout: numRuns * 20_000 }, async () => {
  const commands = fc.array(command, { minLength: 6, maxLength: 16, size: 'max' });
  const holds = fc.asyncProperty(fc.noBias(amounts), fc.noBias(commands), async (rows, planned) => {
    const story = new Story(await deskWithPayer(stack), rows);
    for (const each of planned) {
      await story.play(each);
      await story.check();
    }
    await story.finish();
  });
  await fc.assert(holds, { seed, numRuns, endOnFailure: true });
});
