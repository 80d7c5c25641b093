import { seededRandom } from '../harness/seeded-random.js';
import { csv, fileOf, statementOf } from './files.js';
import { decimal, Ledger, type PaymentRow, type Status, sumOf, unknownPayer } from './ledger.js';

/** One job to submit, and what must become of it. */
export interface Step {
  name: string;
  /** Below the business, or `retry` or `undo` of the job before. */
  path: string;
  query?: string;
  body?: string;
  /** The body goes first, in pieces, as a resumable upload. */
  isResumable?: boolean;
  statuses: Status[];
  /** An atomic job with a bad form ends as failed. */
  abandoned?: boolean;
  /** The sum of the payments that it creates. */
  cents?: number;
}

const payers = ['Ada', 'Bo', 'Cy', 'Di'];
const episodesPerStory = 3;

/** The jobs of one business, one after another, and the ledger that they must leave. All follows from the seed. */
export class Story {
  readonly ledger = new Ledger();
  readonly steps: Step[];
  private readonly random: (below: number) => number;
  private serial = 0;

  constructor(
    readonly business: string,
    seed: number,
    number: number,
  ) {
    this.random = seededRandom(seed * 100_003 + number);
    const episodes = this.episodes();
    this.steps = [this.create('create', this.mixedRows(), 'createMissing=true')];
    // In turn rather than by chance, so that a short run has every operation too.
    for (let n = 0; n < episodesPerStory; n++)
      this.steps.push(...(episodes[(number * episodesPerStory + n) % episodes.length] as () => Step[])());
  }

  private episodes(): (() => Step[])[] {
    return [
      () => [this.update(this.targets(true))],
      () => this.undone(() => this.merge(['Ada Bo', 'Bo Cy'])),
      () => [this.dryRun()],
      () => [this.reassign(this.targets(true))],
      () => this.undone(() => this.create('create', this.goodRows())),
      () => [this.atomic(false)],
      () => [this.merge(['Di Ada', 'Ada Di', 'Ada Bo', 'Di Bo'])],
      () => [this.alias(this.targets(true))],
      () => [this.delete(this.targets(true))],
      () => this.retried(),
      () => this.undone(() => this.reassign(this.targets(false), true)),
      () => this.undone(() => this.update(this.targets(false))),
      () => [this.atomic(true)],
      () => [this.deleteMatching()],
      () => this.undone(() => this.delete(this.targets(false))),
      () => this.repaired(),
      () => this.undone(() => this.alias(this.targets(false))),
      () => this.updatedAsOne(),
      () => this.overlappingStatements(),
    ];
  }

  /** Half have no externalId. */
  private goodRows(): PaymentRow[] {
    return Array.from({ length: 120 + this.random(120) }, (_, n) => ({
      reference: `ref-${++this.serial}`,
      externalId: this.random(2) === 0 ? '' : `X-${this.serial}`,
      payer: payers[n % payers.length] as string,
      cents: 1 + this.random(1_000_000),
    }));
  }

  /** Also bad amounts, repeated rows and clashing ids, whose outcomes depend on input order. */
  private mixedRows(): PaymentRow[] {
    const rows = this.goodRows();
    return rows.map((row, n) => {
      const earlier = rows[this.random(n)] as PaymentRow;
      const spoiled = [{ ...row, cents: 0 }, earlier, { ...row, externalId: earlier.externalId }];
      return n < payers.length ? row : (spoiled[this.random(30)] ?? row);
    });
  }

  private targets(withRepeats: boolean): string[] {
    const known = this.ledger.entries.map(({ externalId }) => externalId).filter(Boolean);
    const chosen = known.filter((_, n) => n === 0 || this.random(4) > 0);
    return withRepeats ? [...chosen, 'X-unknown', ...chosen.filter(() => this.random(3) === 0)] : chosen;
  }

  private create(name: string, rows: PaymentRow[], query?: string): Step {
    const statuses = rows.map((row) => this.ledger.create(row));
    const cents = sumOf(rows.filter((_, n) => statuses[n] === 'succeeded'));
    return {
      name,
      path: 'payments/batch/create',
      query,
      body: fileOf(rows),
      isResumable: this.random(2) === 0,
      statuses,
      cents,
    };
  }

  private withoutEffect(make: () => Step): Step {
    const before = this.ledger.entries;
    const step = make();
    this.ledger.entries = before;
    return step;
  }

  private dryRun(): Step {
    return this.withoutEffect(() => this.create('dry run', this.mixedRows(), 'dryRun=true'));
  }

  private atomic(spoiled: boolean): Step {
    const rows = this.goodRows();
    if (!spoiled) return this.create('atomic', rows, 'atomic=true');
    (rows.at(-1) as PaymentRow).cents = 0;
    const step = this.withoutEffect(() => this.create('atomic', rows, 'atomic=true'));
    const statuses = step.statuses.map((status) => (status === 'failed' ? status : 'skipped'));
    return { ...step, statuses, abandoned: true, cents: 0 };
  }

  private retried(): Step[] {
    const rows = this.goodRows().map((row, n) => (n % 2 === 0 ? row : { ...row, cents: -row.cents }));
    const first = this.create('create', rows);
    const refunds = rows.filter(({ cents }) => cents < 0);
    const statuses = refunds.map((row) => this.ledger.create(row, true));
    return [
      first,
      { name: 'retry', path: 'retry', query: 'negatives=refund', statuses, cents: sumOf(refunds) },
    ];
  }

  /** Of every four rows one is good, one has its payer replaced, one its amount edited, and one is left out. */
  private repaired(): Step[] {
    const rows = this.goodRows();
    const spoil = (row: PaymentRow, n: number): PaymentRow =>
      n % 4 === 0 ? row : n % 4 === 1 ? { ...row, payer: unknownPayer } : { ...row, cents: 0 };
    const first = this.create('create', rows.map(spoil));
    const open = rows.map((row, n) => ({ row, n, line: n + 2 })).filter(({ n }) => n % 4 > 0);
    const ofKind = (kind: number): typeof open => open.filter(({ n }) => n % 4 === kind);
    const body = JSON.stringify({
      replace: [{ field: 'payerId', from: unknownPayer, to: payers[1] }],
      edit: ofKind(2).map(({ row, line }) => ({ line, values: { amount: decimal(row.cents) } })),
      leaveOut: ofKind(3).map(({ line }) => ({ line })),
    });
    const statuses = open.map(({ row, n }) => (n % 4 === 3 ? 'skipped' : this.ledger.create(row)));
    const cents = sumOf([...ofKind(1), ...ofKind(2)].map(({ row }) => row));
    return [first, { name: 'repair', path: 'retry', body, statuses, cents }];
  }

  private updatedAsOne(): Step[] {
    const rehearsal = this.withoutEffect(() => this.update(this.targets(true)));
    return [
      { ...rehearsal, name: 'dry run', query: 'dryRun=true' },
      { ...this.update(this.targets(false)), name: 'atomic', query: 'atomic=true' },
    ];
  }

  /** Every tenth entry is from a payer who is new, and whom several chunks meet at once. */
  private overlappingStatements(): Step[] {
    const rows = this.goodRows().map((row, n) => ({
      ...row,
      externalId: '',
      payer: n % 10 === 0 ? 'Eve' : row.payer,
    }));
    return [rows.slice(0, 100), rows.slice(50)].map((entries) => {
      const statuses = entries.map((row) => this.ledger.receive(row));
      return {
        name: 'bank statement',
        path: 'payments/batch/create',
        query: 'createMissing=true',
        body: statementOf(entries),
        statuses,
        cents: sumOf(entries.filter((_, n) => statuses[n] === 'succeeded')),
      };
    });
  }

  private update(targets: string[]): Step {
    // Above any amount created, and never the same twice, so that each update is a change.
    const changes = targets.map((target) => [target, 2_000_000 + ++this.serial] as const);
    const body = csv(
      'externalId,amount',
      changes.map(([target, cents]) => `${target},${decimal(cents)}`),
    );
    const statuses = changes.map(([target, cents]) => this.ledger.update(target, cents));
    return { name: 'update', path: 'payments/batch/update', body, statuses };
  }

  private alias(targets: string[]): Step {
    const forms = targets.map((id) => ({ id, aliasId: `A-${++this.serial}` }));
    const statuses = forms.map(({ id, aliasId }) => this.ledger.alias(id, aliasId));
    return { name: 'alias', path: 'payments/batch/alias', body: JSON.stringify(forms), statuses };
  }

  /** With `allMove`, no payment is given the payer that it has. */
  private reassign(targets: string[], allMove = false): Step {
    const lines = targets.map((target) => {
      const own = this.ledger.entries.find(({ externalId }) => externalId === target)?.payer;
      const others = payers.filter(
        (payer) => !allMove || (payer !== own && !this.ledger.survivors.has(payer)),
      );
      return [target, others[this.random(others.length)] as string] as const;
    });
    const statuses = lines.map(([target, payer]) => this.ledger.reassign(target, payer));
    const body = csv(
      'externalId,payerId',
      lines.map((line) => line.join(',')),
    );
    return { name: 'reassign', path: 'payments/batch/reassign', body, statuses };
  }

  private merge(pairs: string[]): Step {
    const forms = pairs
      .map((pair) => pair.split(' ') as [string, string])
      .map(([id, intoId]) => ({ id, intoId }));
    const statuses = forms.map(({ id, intoId }) => this.ledger.merge(id, intoId));
    return { name: 'merge', path: 'payers/batch/merge', body: JSON.stringify(forms), statuses };
  }

  private delete(targets: string[]): Step {
    const body = targets.map((externalId) => `${JSON.stringify({ externalId })}\n`).join('');
    const statuses = targets.map((target) => this.ledger.delete(target));
    return { name: 'delete', path: 'payments/batch/delete', body, statuses };
  }

  private deleteMatching(): Step {
    const payerId = payers[this.random(payers.length)] as string;
    const statuses = this.ledger.deleteForPayer(payerId);
    const body = JSON.stringify({ payerId });
    return { name: 'delete matching', path: 'payments/batch/delete-matching', body, statuses };
  }

  /** For a job whose every form succeeds, on an object of its own. */
  private undone(make: () => Step): Step[] {
    const { entries, survivors } = this.ledger;
    const step = make();
    this.ledger.undoTo(entries, survivors);
    return [step, { name: 'undo', path: 'undo', statuses: step.statuses }];
  }
}
