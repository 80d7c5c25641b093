import { join } from 'node:path';
import { type GeneratedPayment, generatePayments, writeLines } from '../harness/payments-file.js';
import { fromMinorUnits } from '../src/domain/money.js';

export const payerCount = 20_000;
const header = 'externalId,payerId,customerId,paymentDate,amount,currency,description';

export interface Figures {
  count: number;
  sum: string;
}

export function checkFigures(who: string, found: Figures, expected: Figures): void {
  if (found.count === expected.count && found.sum === expected.sum) return;
  throw new Error(
    `${who} stored ${found.count} rows worth ${found.sum}, not ${expected.count} worth ${expected.sum}.`,
  );
}

function paymentLine({ no, externalId, payerNo, day, amount }: GeneratedPayment): string {
  return `${externalId},P-${payerNo},C-${payerNo},${day},${amount},USD,Invoice ${no}`;
}

function isBad({ no }: GeneratedPayment): boolean {
  return no % 10 === 0;
}

/** An unknown payer, an impossible date or an unreadable amount, in turn. */
function spoil(payment: GeneratedPayment): GeneratedPayment {
  const faults = [{ payerNo: payerCount + payment.payerNo }, { day: '2026-02-30' }, { amount: 'n/a' }];
  return isBad(payment) ? { ...payment, ...faults[payment.no % 3] } : payment;
}

/** The files of one size of the benchmark, each written when first asked for. */
export class Workload {
  private readonly files = new Map<string, Promise<string>>();

  constructor(
    readonly folder: string,
    readonly rows: number,
  ) {}

  private file(
    name: string,
    head: string,
    lineOf: (payment: GeneratedPayment) => string | undefined,
    rows = this.rows,
  ): Promise<string> {
    const path = join(this.folder, `${name}-${rows}.csv`);
    if (!this.files.has(path))
      this.files.set(path, writeLines(path, head, generatePayments(rows, payerCount), lineOf));
    return this.files.get(path) as Promise<string>;
  }

  /** `centsOf` gives what a row should add, or undefined if it should not be stored. */
  figures(centsOf = (payment: GeneratedPayment): number | undefined => payment.cents): Figures {
    let [count, cents] = [0, 0n];
    for (const payment of generatePayments(this.rows, payerCount)) {
      const added = centsOf(payment);
      if (added !== undefined) [count, cents] = [count + 1, cents + BigInt(added)];
    }
    return { count, sum: fromMinorUnits(cents, 2) };
  }

  payers(): Promise<string> {
    return this.file(
      'payers',
      'externalId,resourceId,customerId',
      ({ no }) => `P-${no},C-${no},C-${no}`,
      payerCount,
    );
  }

  payments(): Promise<string> {
    return this.file('payments', header, paymentLine);
  }

  /** As another system would write the payments, with columns that are only watched. */
  exported(): Promise<string> {
    const lineOf = ({ no, externalId, payerNo, day, amount, cents }: GeneratedPayment): string => {
      const fee = Math.floor(cents / 50);
      const feeAndNet = [fee, cents - fee].map((each) => fromMinorUnits(BigInt(each), 2)).join();
      return `${externalId},${day},P-${payerNo},Completed,${amount},${feeAndNet},USD,Invoice ${no}`;
    };
    return this.file(
      'exported',
      'Transaction ID,Date,Payer,Status,Amount,Fee,Net,Currency,Description',
      lineOf,
    );
  }

  /** Each payment goes to another payer. */
  moves(): Promise<string> {
    const lineOf = ({ externalId, payerNo }: GeneratedPayment): string =>
      `${externalId},P-${payerNo === 1 ? 2 : payerNo - 1}`;
    return this.file('moves', 'externalId,payerId', lineOf);
  }

  /** A hundred payments with no externalId. */
  small(): Promise<string> {
    return this.file('small', header, (payment) => paymentLine({ ...payment, externalId: '' }), 100);
  }

  async withBadRows(): Promise<[string, Figures]> {
    const file = await this.file('bad', header, (payment) => paymentLine(spoil(payment)));
    return [file, this.figures((payment) => (isBad(payment) ? undefined : payment.cents))];
  }

  /** Adds a cent to every payment. */
  async updates(): Promise<[string, Figures]> {
    const file = await this.file(
      'updates',
      'externalId,amount',
      ({ externalId, cents }) => `${externalId},${fromMinorUnits(BigInt(cents + 1), 2)}`,
    );
    return [file, this.figures(({ cents }) => cents + 1)];
  }

  aliases(): Promise<string> {
    return this.file('aliases', 'externalId,aliasId', ({ no, externalId }) => `${externalId},OLD-${no}`);
  }

  deletes(): Promise<string> {
    return this.file('deletes', 'externalId', ({ externalId }) => externalId);
  }

  /** For COPY: one of `parts` equal stretches of the payments, with every id resolved. */
  resolved(part = 0, parts = 1): Promise<string> {
    return this.file(`resolved-${part}-of-${parts}`, '', ({ no, externalId, payerNo, day, amount }) =>
      Math.floor(((no - 1) * parts) / this.rows) === part
        ? `${no},1,${externalId},${payerNo},${payerNo},${day},${amount},USD,Invoice ${no}`
        : undefined,
    );
  }
}
