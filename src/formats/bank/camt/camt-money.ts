import { quote } from '../../../domain/text.js';
import type { Direction } from '../bank-entry.js';
import { readAmount } from '../bank-values.js';
import type { CamtPart } from './camt-fields.js';
import { badFile } from '../findings.js';

export interface Money {
  amount: string;
  currency: string;
  direction: Direction;
}

function directionOf(indicator: string | undefined): Direction | undefined {
  return indicator === 'CRDT' ? 'credit' : indicator === 'DBIT' ? 'debit' : undefined;
}

/** As `split` would, which takes several times as long for the usual figure and currency. */
function wordsOf(text: string): [string, ...string[]] {
  const space = text.length - 4;
  const isUsual = space > 0 && text.indexOf(' ') === space && !text.includes(' ', space + 1);
  return isUsual ? [text.slice(0, space), text.slice(space + 1)] : (text.split(' ') as [string]);
}

/** Without this the statement cannot be added up, so a flaw here is the file's rather than one form's. */
export function moneyOf(part: CamtPart<'balance' | 'entry'>, statement: CamtPart<'statement'>): Money {
  const [figure, currency = statement.currency ?? '', extra] = wordsOf(part.amount ?? '');
  const amount = readAmount(figure);
  const direction = directionOf(part.direction);
  if (!amount || extra) throw badFile(part.line, `Amt is ${quote(figure)}, where one amount should be.`);
  if (!/^[A-Z]{3}$/.test(currency)) throw badFile(part.line, 'Amt has no currency code.');
  if (!direction) throw badFile(part.line, 'CdtDbtInd is neither CRDT nor DBIT.');
  return { amount, currency, direction };
}

/** A detail's share of its entry, if it gives one in the entry's currency. */
export function shareOf(detail: CamtPart<'detail'>, whole: Money): Money | undefined {
  for (const text of [
    detail.amount,
    detail.transactionAmount,
    detail.counterAmount,
    detail.instructedAmount,
  ]) {
    if (text === undefined) continue;
    const [figure, currency = whole.currency] = wordsOf(text);
    const amount = currency === whole.currency ? readAmount(figure) : undefined;
    if (amount) return { amount, currency, direction: directionOf(detail.direction) ?? whole.direction };
  }
  return undefined;
}

export function isBooked(entry: CamtPart<'entry'>): boolean {
  return (entry.status ?? 'BOOK').toUpperCase().startsWith('BOOK');
}
