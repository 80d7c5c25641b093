import type { Answer } from '../../../../domain/questions.js';
import { quote } from '../../../../domain/text.js';
import { RowRules } from '../../rows/row-rules.js';
import type { Head } from '../../survey/head.js';
import { columnsOf } from '../../table-layout.js';
import { qualifierWords } from '../../vocabulary.js';
import { describeColumn, optionName } from '../columns/column-map.js';
import { isNamed, mentions, namesGross, namesReceived } from '../columns/column-roles.js';
import { isSameSum, numbersOf } from '../columns/figures.js';
import type { Doubt } from '../doubts.js';
import { dueColumns } from '../lookouts.js';
import type { Settling } from '../settling.js';

// The amount may be only a part of what was paid: a gift without its match, a price without its tax, or what is
// left after a fee. Or what was paid may be only a part of the amount.

interface Figure {
  column: number;
  name: string;
  numbers: number[];
}

/** The columns that hold all that was paid, and a row that shows the amount to be less. */
interface Whole {
  columns: number[];
  /** The column to take off them: what is still owed, or a fee with a minus. */
  less?: number;
  /** The column that shows it. */
  shownBy: number;
  row: number;
  /** The file's own sums bear it out. */
  isProven: boolean;
}

/** Their sum in a row, whatever their signs. */
function sizeOf(figures: Figure[], row: number): number {
  return figures.reduce((sum, { numbers }) => sum + Math.abs(numbers[row] ?? 0), 0);
}

/** Each of them alone, and then all together. */
function choicesOf(parts: Figure[]): Figure[][] {
  return [...parts.map((part) => [part]), ...(parts.length > 1 ? [parts] : [])];
}

/** A total that is the amount and its tax or tip, or a net figure that is the amount and another, less the fees. */
function provenWhole(amount: Figure, figures: Figure[]): Whole | undefined {
  const fees = figures.filter(({ name }) => mentions(name, 'fee'));
  const totals = figures.filter(({ name }) => isNamed(name, 'gross', 'net'));
  for (const total of totals) {
    const isNet = isNamed(total.name, 'net');
    const rows = amount.numbers.flatMap((paid, row) =>
      paid >= 0 && (total.numbers[row] ?? 0) > paid ? row : [],
    );
    const others = figures.filter((each) => !fees.includes(each) && !totals.includes(each));
    const extras = others.filter(({ name }) => qualifierWords('onTop').standsIn(name));
    const addsUp = (parts: Figure[]) => (row: number) =>
      isSameSum(sizeOf([amount, ...parts], row), sizeOf([total, ...(isNet ? fees : [])], row));
    // A total that is the amount and any other figure may be what was due, of which the rest is still owed.
    const parts = [...choicesOf(extras), ...(isNet ? choicesOf(others) : [])].find(
      (each) => rows.filter(addsUp(each)).length > rows.length / 2,
    );
    if (!parts) continue;
    const columns = (isNet ? [amount, ...parts] : [total]).map(({ column }) => column);
    return { columns, shownBy: total.column, row: rows.find(addsUp(parts)) ?? 0, isProven: true };
  }
  return undefined;
}

/** By its name a column is paid on top, unless the net figures show the amount to hold it already. */
function namedWhole(amount: Figure, figures: Figure[]): Whole | undefined {
  const part = figures.find(({ name }) => isNamed(name, 'addedPart'));
  const net = figures.find(({ name }) => mentions(name, 'net'));
  const row = part?.numbers.findIndex(
    (number, at) => number > 0 && (!net || (net.numbers[at] ?? 0) > (amount.numbers[at] ?? 0)),
  );
  if (!part || row === undefined || row < 0) return undefined;
  return { columns: [amount.column, part.column], shownBy: part.column, row, isProven: false };
}

/** An invoice has brought in its total, less what is still due. */
function unpaidWhole(
  { layout, request }: Settling,
  sample: Head,
  amount: Figure,
  figures: Figure[],
): Whole | undefined {
  const rules = new RowRules(layout.headers, layout.rules ?? [], request.options);
  const due = figures.find(({ column }) => dueColumns(layout).includes(column));
  if (!due || due.numbers.some((owed, row) => Math.abs(owed) > Math.abs(amount.numbers[row] ?? 0)))
    return undefined;
  const row = sample.rows.findIndex((cells, at) => due.numbers[at] && !rules.judge(cells)?.meaning);
  return row < 0
    ? undefined
    : { columns: [amount.column], less: due.column, shownBy: due.column, row, isProven: true };
}

/** A column of what was paid is empty in the first rows where a list starts with those that are not. */
function lateWhole({ head }: Settling, amount: Figure, figures: Figure[]): Whole | undefined {
  const paid = figures.find(
    ({ column, name }) => isNamed(name, 'amountReceived') && head.shape(column).isEmpty,
  );
  if (!paid || isNamed(amount.name, 'amountReceived')) return undefined;
  return {
    columns: [paid.column],
    shownBy: paid.column,
    row: paid.numbers.findIndex(Boolean),
    isProven: false,
  };
}

function roundnessOf(number: number): number {
  return [1, 10].filter((parts) => isSameSum(number, Math.round(number * parts) / parts)).length;
}

/** People pay round sums, so odd amounts that their fees make round are what was left of them. */
function roundWhole(amount: Figure, figures: Figure[]): Whole | undefined {
  const isExplained = figures.some(({ name }) => mentions(name, 'net', 'gross', 'balance'));
  if (isExplained || namesGross(amount.name) || namesReceived(amount.name)) return undefined;
  for (const fee of figures.filter(({ name }) => mentions(name, 'fee'))) {
    // Equal amounts are one witness.
    const rows = amount.numbers.flatMap((left, row) =>
      left > 0 && fee.numbers[row] && amount.numbers.indexOf(left) === row ? row : [],
    );
    const gainIn = (row: number): number =>
      roundnessOf(sizeOf([amount, fee], row)) - roundnessOf(sizeOf([amount], row));
    const gain = rows.reduce((sum, row) => sum + gainIn(row), 0);
    if (gain < Math.max(3, rows.length / 2)) continue;
    const row = rows.find((each) => gainIn(each) > 0) ?? 0;
    const parts =
      (fee.numbers[row] ?? 0) < 0
        ? { columns: [amount.column], less: fee.column }
        : { columns: [amount.column, fee.column] };
    return { ...parts, shownBy: fee.column, row, isProven: false };
  }
  return undefined;
}

function findWhole(settling: Settling, sample: Head, amount: number): Whole | undefined {
  const { layout, unread } = settling;
  const figureOf = (column: number): Figure => ({
    column,
    name: layout.headers[column] ?? '',
    numbers: numbersOf({ shape: sample.shape(column) }),
  });
  const figures = unread
    .filter((column) => sample.shape(column).holdsAmounts)
    .map(figureOf)
    .filter(({ numbers }) => numbers.some(Boolean));
  const own = figureOf(amount);
  return (
    lateWhole(settling, own, figures) ??
    provenWhole(own, figures) ??
    namedWhole(own, figures) ??
    unpaidWhole(settling, sample, own, figures) ??
    roundWhole(own, figures)
  );
}

export function askAboutParts(settling: Settling): Doubt | undefined {
  const { headers, bindings, map, profile } = settling.layout;
  const [amount, second] = columnsOf(bindings, 'amount');
  const isChosen = map.some((entry) => /=(?:amount|moneyIn)$/i.test(entry));
  if (amount === undefined || second !== undefined || isChosen || profile) return undefined;
  const sample = settling.sample('parts');
  const whole = findWhole(settling, sample, amount);
  if (!whole) return undefined;
  const cellIn = (column: number): string =>
    `${quote(sample.shape(column).cells[whole.row] ?? '')} in ${describeColumn(headers, column)}`;
  const entryFor = ({ columns, less }: Pick<Whole, 'columns' | 'less'>): string =>
    `${columns.map((column) => optionName(headers, column)).join('+')}${less === undefined ? '' : `+-${optionName(headers, less)}`}=amount`;
  const answerFor = ({ columns, less }: Pick<Whole, 'columns' | 'less'>): Answer => ({
    label: columns.map(cellIn).join(' plus ') + (less === undefined ? '' : ` less ${cellIn(less)}`),
    options: { map: [entryFor({ columns, less })] },
  });
  const alone = { columns: [amount] };
  const problem = `A row has ${cellIn(amount)}, but also ${cellIn(whole.shownBy)}`;
  return {
    option: 'map',
    message: `${problem}. Say what was received with the option map, like "${entryFor(whole)}" or "${entryFor(alone)}".`,
    question: {
      text: `${problem}. What was received?`,
      answers: [{ ...answerFor(whole), ...(whole.isProven && { recommended: true }) }, answerFor(alone)],
    },
  };
}
