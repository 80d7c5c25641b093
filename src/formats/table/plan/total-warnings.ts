import { formatCount, describeTotals } from '../../../domain/job-wording.js';
import { DecimalSum, decimalsOf, fromMinorUnits, negate, TotalsByCurrency } from '../../../domain/money.js';
import { listOf, quote } from '../../../domain/text.js';
import { parseAmount } from '../../cells/amount-text.js';
import { currencyInCell } from '../../cells/currency-signs.js';
import type { Footer } from '../rows/side-rows.js';
import { anyCell, ruleOptions, toldRules } from '../rows/told-rules.js';
import { columnOf, columnsOf, type TableLayout } from '../table-layout.js';
import { valueKey } from '../vocabulary.js';
import { describeColumn, optionName } from './columns/column-map.js';
import { isNamed, namesType } from './columns/column-roles.js';
import type { Settling } from './settling.js';
import { typeSense } from './rules/value-words.js';

// What the total may lack or hold twice, though nothing says for sure that it does.

function footerWarning({ layout, survey }: Settling, footer: Footer | undefined): string[] {
  const mark = layout.decimal ?? 'point';
  const read = (text: string): string | undefined => parseAmount(text)?.[mark] ?? parseAmount(text)?.point;
  const stated = footer && read(footer.amount);
  if (!footer || stated === undefined) return [];
  const sum = survey.sum.under(mark);
  // The last total may be that of the last group alone.
  const agrees = [stated, negate(stated), footer.all.under(mark).toString()].some((each) => sum.equals(each));
  if (agrees) return [];
  return [
    `The total on line ${footer.line} is ${new DecimalSum().add('0.00').add(stated).toString()}, but the rows add up to ${sum.toString()}. ` +
      'Check that the file is whole, and that none of its rows is a subtotal.',
  ];
}

/** Its ones and zeros say whether a payment was refunded, and not how much. */
function isFlag({ layout, head }: Settling, column: number): boolean {
  const { distinct } = head.shape(column);
  const mayBeFlag = distinct.includes('1') || layout.headers[column]?.endsWith('?') === true;
  return mayBeFlag && distinct.every((cell) => cell === '0' || cell === '1');
}

function refundedWarnings(settling: Settling): string[] {
  const { layout, survey, request } = settling;
  return [...survey.refunded].flatMap(([column, sums]) => {
    const totals = new TotalsByCurrency();
    for (const [cell, sum] of sums) {
      const fallback = layout.titleCurrency ?? request.defaultCurrency ?? '';
      const currency = currencyInCell(cell.trim())?.names ?? survey.amounts.sign?.names ?? fallback;
      const text = sum.under(layout.decimal).toString().replace('-', '');
      const decimals = layout.profile?.minorDecimals?.[currency] ?? decimalsOf(currency) ?? 2;
      totals.add(
        currency,
        layout.minorUnits ? fromMinorUnits(BigInt(text.replace(/\..*/, '')), decimals) : text,
      );
    }
    if (sums.size === 0) return [];
    const says = isFlag(settling, column)
      ? 'marks payments of which money'
      : `gives ${describeTotals(totals.toJSON()).trim()} that`;
    return (
      `The column ${describeColumn(layout.headers, column)} ${says} went back to payers. ` +
      'The total is the gross, before that. To take it off, import the refunds as rows of their own.'
    );
  });
}

/** A column that could tell each row from every other, though nothing reads it. */
export function findIdColumn({ layout, head, unread }: Settling): number | undefined {
  const isId = (column: number): boolean => {
    const [name, shape] = [layout.headers[column] ?? '', head.shape(column)];
    if (!shape.isUnique || shape.holdsDates || shape.holdsCents || shape.isEmpty) return false;
    const looksLikeIds =
      shape.filled.length >= 3 && shape.filled.every((cell) => /^(?=.*\d)(?=.*[a-z])[\w-]{8,}$/i.test(cell));
    return isNamed(name, 'id') || (looksLikeIds && !/iban|account|konto|rekening|card|mandat/i.test(name));
  };
  const found = unread.filter(isId);
  return found.find((column) => isNamed(layout.headers[column] ?? '', 'id')) ?? found[0];
}

function overlapWarning(settling: Settling): string[] {
  const { headers, bindings } = settling.layout;
  const column = columnOf(bindings, 'externalId') === undefined ? findIdColumn(settling) : undefined;
  if (column === undefined) return [];
  return [
    'Nothing guards these payments against a later file that overlaps this one: each payment in both would be doubled. ' +
      `If ${describeColumn(headers, column)} is unique for each payment, pass the option map, like "${optionName(headers, column)}=externalId".`,
  ];
}

/** A mistyped value leaves out every row, or none. */
function idleRuleWarnings({ layout, survey, request }: Settling): string[] {
  return toldRules(layout.headers, request.options).flatMap((rule) => {
    const isIdle = (key: string): boolean => key !== anyCell && !survey.known.hasMet(rule.column, key);
    return ruleOptions.flatMap((option) => {
      const idle = [...rule[option]].filter(([key]) => isIdle(key)).map(([, text]) => quote(text));
      if (idle.length === 0 || survey.rows === 0) return [];
      return `No row has ${listOf(idle, 'or')} in the column ${describeColumn(layout.headers, rule.column)}. Check the spelling in the option ${option}.`;
    });
  });
}

function hasRuleFor({ rules }: TableLayout, column: number, text: string): boolean {
  const { refund = [], reversal = [] } = rules?.find((rule) => rule.column === column)?.values ?? {};
  return [...refund, ...reversal].some((each) => valueKey(each) === valueKey(text));
}

/** On a statement, money that goes back to a payer is money out like any other, unless the caller says otherwise. */
function returnWarnings({ layout, survey, request, isStatement }: Settling): string[] {
  if (!isStatement || layout.profile) return [];
  if (layout.negativesOut && request.options.negatives === 'refund' && survey.outgoing > 0) {
    return [
      `This looks like a bank statement, yet its ${formatCount(survey.outgoing)} negative amounts were taken as refunds. If they are money out, undo the job and leave out the option negatives.`,
    ];
  }
  return survey.counts
    .filter(({ column }) => namesType(layout.headers[column] ?? ''))
    .flatMap((counts) => counts.values().map((value) => ({ ...value, column: counts.column })))
    .filter(
      ({ column, text, outgoing }) =>
        outgoing > 0 && typeSense(text) === 'refund' && !hasRuleFor(layout, column, text),
    )
    .filter(({ column, text }) => !survey.known.on(column)?.judge(text).isNamed)
    .map(
      ({ column, text }) =>
        `Money out of the kind ${quote(text)} was left out. If it went back to payers, take it off the total with the option refund, like ${quote(`${optionName(layout.headers, column)}=${text}`)}.`,
    );
}

/** What is left after fees cannot be more than what was paid, unless another column holds a part of that. */
function netWarning(settling: Settling): string[] {
  const { layout, unread } = settling;
  const { headers, bindings, profile } = layout;
  const [amount, part] = columnsOf(bindings, 'amount');
  const net = unread.find((column) => isNamed(headers[column] ?? '', 'net'));
  if (amount === undefined || part !== undefined || net === undefined || profile) return [];
  const head = settling.sample('parts');
  const nets = head.shape(net).numbers;
  const row = head.shape(amount).numbers.findIndex((paid = -1, at) => paid >= 0 && (nets[at] ?? 0) > paid);
  if (row < 0) return [];
  const [more, less] = [net, amount].map(
    (column) => `${quote(head.shape(column).cells[row] ?? '')} in ${describeColumn(headers, column)}`,
  );
  return [`A row has ${more}, but only ${less}. Check that no other column holds a part of what was paid.`];
}

function nobodyWarning({ layout, survey, isStatement }: Settling): string[] {
  if (!layout.unnamedPayer || layout.profile || isStatement) return [];
  if (columnOf(layout.bindings, 'payerId') !== undefined) {
    const said = `Rows that name no payer, such as ${survey.unnamed.example}, count as payments of ${quote(layout.unnamedPayer)}.`;
    return survey.unnamed.count > 0 ? [said] : [];
  }
  return [
    `No column seems to name the payer, so the payments are under ${quote(layout.unnamedPayer)}. If one does, undo the job and pass the option map, like "Column=payerId".`,
  ];
}

function nothingLeftWarning({ layout, survey }: Settling): string[] {
  if (!layout.profile || survey.rows === 0 || survey.leftOut < survey.rows) return [];
  return [
    `The profile ${quote(layout.profile.name)} left out every row. If some are payments, name them with the option only.`,
  ];
}

/** The footer comes first. */
export function totalWarnings(settling: Settling, footer: Footer | undefined): string[] {
  if (!settling.takesEvidence) return idleRuleWarnings(settling);
  return [
    ...footerWarning(settling, footer),
    ...settling.warnings,
    ...[
      nothingLeftWarning,
      netWarning,
      idleRuleWarnings,
      returnWarnings,
      refundedWarnings,
      nobodyWarning,
      overlapWarning,
    ].flatMap((find) => find(settling)),
  ];
}
