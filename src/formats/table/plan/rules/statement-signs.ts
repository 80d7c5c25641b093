import { isBalanceLabel, isSureLabel } from '../../rows/sum-labels.js';
import { qualifierWords } from '../../vocabulary.js';
import { balanceProof, steppingBalanceOf } from '../columns/choose-amount.js';
import { isNamed, namesBalance } from '../columns/column-roles.js';
import { holdsKindsOfCard, marksIn } from '../columns/direction-marks.js';
import type { Column, OpenColumns } from '../columns/open-columns.js';

/** Whether the first rows are those of a bank statement, which lists money out beside the payments. */
export function looksLikeStatement(open: OpenColumns): boolean {
  const amount = open.columnFor('amount');
  if (!amount) return false;
  const moneyOut = open.columnFor('moneyOut')?.column;
  if (moneyOut !== undefined || balanceProof(open, { column: amount.column, moneyOut }) > 0) return true;
  if (open.all.some(({ name }) => isNamed(name, 'bank'))) return true;
  if (steppingBalanceOf(open, amount.column)) return true;
  if (open.all.some(({ shape }) => shape.distinct.some((cell) => isSureLabel(cell) && isBalanceLabel(cell))))
    return true;
  if (amount.shape.amounts.some((each) => each?.mark)) return true;
  const holdsMarks = ({ name, shape, column }: Column): boolean =>
    marksIn(name, shape.distinct, true).size > 1 &&
    !holdsKindsOfCard(open.head, open.columns.headers, column);
  if (open.all.some(holdsMarks)) return true;
  // A list of payments names its payers, and may have a balance that is due, a value date and a few refunds.
  if (open.all.some(({ name }) => isNamed(name, 'payer', 'customer')) || open.namedFor('payerId').length > 0)
    return false;
  const hasBankColumn = open.all.some(
    ({ name, shape }) =>
      (namesBalance(name) && shape.holdsAmounts) ||
      isNamed(name, 'counterparty') ||
      (/valu[et]/i.test(name) && shape.holdsDates),
  );
  if (hasBankColumn) return true;
  const { negatives, filled } = amount.shape;
  const hasFees = open.all.some(({ name, shape }) => isNamed(name, 'net') && shape.negatives > 0);
  const isNamedList =
    open.columnFor('payerId') !== undefined ||
    open.all.some(({ name, shape }) => qualifierWords('party').isPartOf(name) && !shape.isEmpty);
  if (isNamedList) return negatives >= Math.max(2, filled.length / 2);
  // One negative amount says little, unless no column could name a payer.
  const mayNamePayer = open.free.some(
    ({ name, shape }) =>
      name !== '' && shape.holdsText && !isNamed(name, 'description', 'type', 'reference', 'id'),
  );
  const least = open.request.options.defaultPayer || mayNamePayer ? 2 : 1;
  return hasFees || negatives >= Math.max(least, filled.length / 4);
}
