import { unidentified } from '../../bank/entry-rows.js';
import type { Cell } from '../../contract.js';
import { areCurrencies } from '../survey/head.js';
import { columnOf, columnsOf, isFilled } from '../table-layout.js';
import { valueWords } from '../vocabulary.js';
import {
  isNamed,
  namesForeign,
  namesGross,
  namesMinorUnits,
  namesReceived,
  namesType,
} from './columns/column-roles.js';
import { isForeign } from './rules/judge-unknown.js';
import type { Settling } from './settling.js';
import { findIdColumn } from './total-warnings.js';

/** A currency column that is empty in the first rows shows itself only later. */
function findLateCurrency(settling: Settling): void {
  const { layout, head, survey, unread } = settling;
  if (columnOf(layout.bindings, 'currency') !== undefined || layout.bindings.some(({ currency }) => currency))
    return;
  const [found, other] = survey.counts.filter((counts) => {
    const { column } = counts;
    if (!unread.includes(column) || !head.shape(column).isEmpty || namesForeign(layout.headers[column] ?? ''))
      return false;
    return areCurrencies(
      counts
        .values()
        .map(({ text }) => text)
        .filter(Boolean),
    );
  });
  if (found && !other) settling.bindLate(found.column, 'currency');
}

/** Where only the credits have Cr after them, the rest are debits on a statement, and anything in another list. */
function settleUnmarked(settling: Settling): void {
  const { layout, survey, head } = settling;
  const { marked, unmarked } = survey.amounts;
  if (marked.in.count === 0 || marked.out.count > 0 || unmarked === 0) return;
  if (
    layout.headers.some((name, column) => isNamed(name, 'balance', 'bank') && !head.shape(column).isEmpty)
  ) {
    layout.unmarkedOut = true;
    return;
  }
  settling.doubts.push({
    option: 'map',
    message: `Some amounts are marked as credits, like ${marked.in.example}, and the others have no mark, so it is not clear which are payments. Write Dr after those that are money out, or remove those rows.`,
  });
}

/** An export names no payer for a guest. Such a row is like the others, where a payout's is bare or of its own type. */
function hasAnonymousPayers(settling: Settling): boolean {
  const { layout, head, request, survey } = settling;
  const payers = layout.bindings.filter(({ target }) => target === 'payerId');
  const isFound = payers.some(({ guessed }) => guessed) && survey.watched.offered.payerId.length === 0;
  const isExport = isForeign(settling) || layout.headers.some((name) => isNamed(name, 'fee', 'quantity'));
  if (!isFound || !request.options.createMissing || layout.profile || !isExport) return false;
  const filledIn = (cells: Cell[]): number => cells.filter(isFilled).length;
  const nameless = head.rows.filter((cells) => payers.every(({ column }) => !isFilled(cells[column])));
  const usual = head.rows.reduce((sum, cells) => sum + filledIn(cells), 0) / head.rows.length;
  const types = layout.headers.flatMap((name, column) => (namesType(name) ? column : []));
  const isOfNamedKind = (cells: Cell[]): boolean =>
    head.rows.some(
      (other) => !nameless.includes(other) && types.every((column) => other[column] === cells[column]),
    ) || types.some((column) => valueWords('payment').is(cells[column] ?? ''));
  return (
    nameless.length > 0 && nameless.every((cells) => filledIn(cells) >= 0.8 * usual && isOfNamedKind(cells))
  );
}

/** Writes into the layout what the file as a whole says of its amounts and payers. */
export function settleMoney(settling: Settling): void {
  const { layout, request, survey, isStatement } = settling;
  const { profile, headers } = layout;
  const amountNames = columnsOf(layout.bindings, 'amount').map((column) => headers[column] ?? '');
  const minorUnits =
    request.options.minorUnits ?? profile?.options?.minorUnits ?? amountNames.some(namesMinorUnits);
  if (minorUnits) layout.minorUnits = true;
  if (!settling.takesEvidence) return;
  findLateCurrency(settling);
  settleUnmarked(settling);
  // Where debits have a column or a mark and no sign, a negative credit takes a payment back, and is no money out.
  const hasUnsignedDebits =
    columnOf(layout.bindings, 'moneyOut') !== undefined ||
    ((layout.rules ?? []).some(({ values }) => values.moneyOut) &&
      columnOf(layout.bindings, 'direction') !== undefined &&
      survey.outgoing > settling.explained.outgoing &&
      settling.explained.outgoing === 0);
  if (profile?.builtIn && profile.hasMoneyOut) layout.negativesOut = 'always';
  else if (isStatement && !hasUnsignedDebits) layout.negativesOut = 'unlessTold';
  const unnamedPayer =
    profile?.options?.defaultPayer ??
    (isStatement || hasAnonymousPayers(settling) ? unidentified : undefined);
  if (unnamedPayer) layout.unnamedPayer = unnamedPayer;
  // An export of orders has a line for each item, and the money only on the first.
  const mayListItems =
    layout.bindings.some(({ guessed }) => guessed) || headers.some((name) => isNamed(name, 'quantity'));
  const hasItemLines = mayListItems && survey.moneyless >= Math.max(2, survey.rows / 5);
  // Only a sale has a gross, so a payout among them has none.
  const hasOtherKinds =
    amountNames.some(namesGross) && layout.rules?.some(({ column }) => namesType(headers[column] ?? ''));
  // Another system also lists what was given for free.
  const mayBeFree = isForeign(settling) && survey.moneyless === 0;
  const mayBeUnpaid = layout.bindings.some(({ adds }) => adds === '-');
  if (
    isStatement ||
    mayBeFree ||
    mayBeUnpaid ||
    hasItemLines ||
    hasOtherKinds ||
    amountNames.some(namesReceived)
  )
    layout.skipsZeros = true;
  const [key, secondKey] = columnsOf(layout.bindings, 'externalId');
  const isJoined = layout.bindings.some(({ target, joins }) => target === 'externalId' && joins);
  const refundIdColumn = key === undefined || isJoined ? undefined : (secondKey ?? findIdColumn(settling));
  if (refundIdColumn !== undefined) layout.refundIdColumn = refundIdColumn;
}
