import type { Head } from './head.js';

type Numbers = (number | undefined)[];

/** The share of rows that must bear a balance out: a fee column or a gap between days breaks the others. */
const leastShare = 0.6;

function key(number: number): number {
  return Math.round(number * 1000);
}

/** The change of the balance at each row, with the file in one order of time and then in the other. */
function steps(balances: Numbers): [Numbers, Numbers] {
  // A serial number goes up by one, which many a quantity would fit.
  const mayBeSerial = balances.every((each = 0) => Number.isInteger(each));
  const stepFrom = (offset: number): Numbers =>
    balances.map((balance, row) => {
      const before = balances[row + offset];
      if (balance === undefined || before === undefined) return undefined;
      return mayBeSerial && Math.abs(balance - before) === 1 ? undefined : balance - before;
    });
  return [stepFrom(-1), stepFrom(1)];
}

function fits(step: number | undefined, move: number | undefined): boolean {
  return step !== undefined && !!move && key(step) === key(move);
}

function isEnough(hits: number, balances: Numbers, least: number): boolean {
  return hits >= Math.max(least, leastShare * (balances.filter((each) => each !== undefined).length - 1));
}

/** What each row adds to the account: its amount, less what stands in the column for money out. */
export function movesOf(head: Head, amount: number, moneyOut?: number): Numbers {
  const outs = moneyOut === undefined ? [] : head.shape(moneyOut).numbers;
  return head.shape(amount).numbers.map((number, row) => (number ?? 0) - Math.abs(outs[row] ?? 0));
}

/**
 * How many rows bear out that a column is the running sum of the moves, or 0 if too few do. One that is called a
 * balance needs less proof, and its rows may be in any order.
 */
export function proofOfBalance(
  head: Head,
  column: number,
  money: { column: number; moneyOut?: number },
  isNamed: boolean,
): number {
  const balances = head.shape(column).numbers;
  const moves = movesOf(head, money.column, money.moneyOut);
  const hitsOf = (each: Numbers, sign: number): number =>
    each.filter((step, row) => fits(step && sign * step, moves[row])).length;
  // Some banks give the balance before each entry. That would also fit a pair of columns the wrong way round.
  const signs = money.moneyOut === undefined && head.shape(money.column).hasBothSigns ? [1, -1] : [1];
  const inOrder = Math.max(...steps(balances).flatMap((each) => signs.map((sign) => hitsOf(each, sign))));
  if (isEnough(inOrder, balances, isNamed ? 1 : 2)) return inOrder;
  const known = new Set(balances.flatMap((balance) => (balance ? key(balance) : [])));
  const anywhere = balances.filter(
    (balance, row) => balance && moves[row] && known.has(key(balance - moves[row])),
  );
  return isNamed && isEnough(anywhere.length, balances, 2) ? anywhere.length : 0;
}

/** For amounts with no sign: whether the balance goes up (1) or down (-1) at each row, if it goes both ways by them. */
export function directionsByBalance(
  head: Head,
  column: number,
  amount: number,
): (number | undefined)[] | undefined {
  const balances = head.shape(column).numbers;
  // Small whole numbers are codes or counts, which step by small amounts by chance.
  if (balances.every((each = 0) => Number.isInteger(each) && Math.abs(each) < 20)) return undefined;
  const amounts = head.shape(amount).numbers;
  const [best = []] = steps(balances)
    .map((each) =>
      each.map((step, row) => (fits(Math.abs(step ?? NaN), amounts[row]) ? Math.sign(step ?? 0) : undefined)),
    )
    .sort((a, b) => b.filter(Boolean).length - a.filter(Boolean).length);
  const goesBothWays = best.includes(1) && best.includes(-1);
  return goesBothWays && isEnough(best.filter(Boolean).length, balances, 2) ? best : undefined;
}
