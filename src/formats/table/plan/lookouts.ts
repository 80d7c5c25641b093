import type { Head } from '../survey/head.js';
import { proofOfBalance } from '../survey/running-balance.js';
import { RepeatWatch } from '../survey/repeat-watch.js';
import type { Lookouts } from '../survey/table-survey.js';
import { roughNumber, type Tell, TellingRows } from '../survey/telling-rows.js';
import { columnOf, type TableLayout } from '../table-layout.js';
import { patternOf, type Role, valueWords } from '../vocabulary.js';
import {
  isNamed,
  mentions,
  namesBalance,
  namesStatus,
  namesTransaction,
  namesType,
} from './columns/column-roles.js';
import { statusSense, typeSense } from './rules/value-words.js';

// A row that puts the total in doubt can stand anywhere, so each check that reads rows has the survey keep those for it.

/** What is known of a table after its first rows. */
interface Start {
  layout: TableLayout;
  head: Head;
  isStatement: boolean;
  unread: number[];
  amount: number;
}

function unreadNamed({ layout, unread }: Start, ...roles: Role[]): number[] {
  return unread.filter((column) => isNamed(layout.headers[column] ?? '', ...roles));
}

/** Texts that name a top-up, a reward, a card's repayment or a refund, and a few other credits. */
function tellTexts({ layout, head, isStatement }: Start): Tell | undefined {
  const columns = layout.headers.flatMap((name, column) =>
    isNamed(name, 'type', 'description') ||
    columnOf(layout.bindings, 'description') === column ||
    (!layout.profile &&
      head.shape(column).holdsText &&
      head.shape(column).filled.some((cell) => cell.includes(' ')))
      ? column
      : [],
  );
  const has = (role: Role): boolean => layout.headers.some((name) => isNamed(name, role));
  const ofCredits = patternOf(valueWords('topUp'), valueWords('reward'), valueWords('cardRepayment'));
  const ofDebits = patternOf(valueWords('refund'), valueWords('cardRepayment'), valueWords('paymentIn'));
  // A bank's debits are all money out, and every credit in a plain list is a payment.
  const readsDebits =
    !layout.profile &&
    (has('net') ||
      has('fee') ||
      !(has('balance') || has('bank') || columnOf(layout.bindings, 'moneyOut') !== undefined));
  return (cells, _previous, { goesOut }) => {
    if (goesOut ? !readsDebits : !isStatement) return undefined;
    for (const column of columns) {
      const text = cells[column];
      const found = text && (goesOut ? ofDebits : ofCredits).exec(text);
      if (found) return { sort: `${goesOut} ${found[0].toLowerCase()}`, text };
    }
    return goesOut ? undefined : { sort: '' };
  };
}

/** Rows at which the balance goes up, and rows at which it goes down, where the amounts have no sign. */
function tellBalance({ layout, head, unread, amount }: Start): Tell | undefined {
  if (
    layout.profile ||
    head.shape(amount).negatives > 0 ||
    columnOf(layout.bindings, 'moneyOut') !== undefined
  )
    return undefined;
  const balance = unread.find(
    (column) =>
      head.shape(column).holdsAmounts &&
      (namesBalance(layout.headers[column] ?? '') ||
        proofOfBalance(head, column, { column: amount }, false) > 0),
  );
  if (balance === undefined) return undefined;
  return (cells, previous) => ({
    sort: roughNumber(cells[balance]) > roughNumber(previous[balance]) ? 'up' : 'down',
  });
}

/** Rows that go on with the invoice of the row before. */
function tellItems(start: Start): Tell | undefined {
  const [document] = unreadNamed(start, 'document');
  if (document === undefined) return undefined;
  return (cells, previous) =>
    cells[document] && cells[document] === previous[document]
      ? { sort: cells[start.amount] === previous[start.amount] ? 'same' : 'other' }
      : undefined;
}

/** In a list of invoices, whose amount is what was billed, the columns of what is still owed. */
export function dueColumns({ headers, bindings }: TableLayout): number[] {
  const [amount = '', date = ''] = ['amount', 'paymentDate'].map(
    (target) => headers[columnOf(bindings, target) ?? -1],
  );
  const listsInvoices =
    !mentions(amount, 'amountReceived') &&
    (valueWords('invoice').isPartOf(date) ||
      (isNamed(amount, 'gross') && headers.some((name) => isNamed(name, 'document'))));
  return listsInvoices
    ? headers.flatMap((name, column) => (isNamed(name, 'due', 'balance') ? column : []))
    : [];
}

/** Rows in which a total is more than the amount, or that have a figure for what is paid on top, still owed, or paid at all. */
function tellParts(start: Start): Tell | undefined {
  const late = unreadNamed(start, 'amountReceived').filter((column) => start.head.shape(column).isEmpty);
  const [totals, parts] = [
    unreadNamed(start, 'net', 'gross'),
    [...unreadNamed(start, 'addedPart'), ...dueColumns(start.layout), ...late],
  ];
  if (start.layout.profile || totals.length + parts.length === 0) return undefined;
  return (cells) => {
    const paid = roughNumber(cells[start.amount]);
    for (const column of totals)
      if (paid >= 0 && roughNumber(cells[column]) > paid) return { sort: `${column}` };
    for (const column of parts) if (roughNumber(cells[column]) > 0) return { sort: `${column}` };
    return undefined;
  };
}

function tellHolders({ layout }: Start): Tell | undefined {
  const holder = layout.headers.findIndex((name) => isNamed(name, 'holder'));
  if (!layout.profile?.builtIn || holder < 0) return undefined;
  return (cells) => ({ sort: '', text: cells[holder] ?? '' });
}

/** A failed attempt or a fee between two stages must not hide the first from the second. */
function mayCount(stage: string): boolean {
  return (
    [undefined, 'received'].includes(statusSense(stage)) && [undefined, 'payment'].includes(typeSense(stage))
  );
}

function watchRepeats(start: Start): RepeatWatch | undefined {
  const { layout, unread, amount } = start;
  const transaction = unread.find((column) => namesTransaction(layout.headers[column] ?? ''));
  const stages = unread.filter((column) =>
    [namesStatus, namesType].some((names) => names(layout.headers[column] ?? '')),
  );
  const id = transaction ?? (stages.length > 0 ? unreadNamed(start, 'document')[0] : undefined);
  if (id === undefined || layout.profile || columnOf(layout.bindings, 'externalId') !== undefined)
    return undefined;
  const date = columnOf(layout.bindings, 'paymentDate') ?? 0;
  return new RepeatWatch({ id, amount, date, stages }, mayCount);
}

export function lookoutsFor(known: Omit<Start, 'amount'>): Lookouts {
  const amount = columnOf(known.layout.bindings, 'amount');
  if (amount === undefined) return {};
  const start = { ...known, amount };
  const keep = (tell: Tell | undefined, mostOfSort: number): TellingRows | undefined =>
    tell && new TellingRows(tell, mostOfSort);
  return {
    texts: keep(tellTexts(start), 50),
    balance: keep(tellBalance(start), 5),
    items: keep(tellItems(start), 1),
    parts: keep(tellParts(start), 20),
    holders: keep(tellHolders(start), 50),
    repeats: watchRepeats(start),
  };
}
