import type { Answer } from '../../../../domain/questions.js';
import { listOf, printable, quote } from '../../../../domain/text.js';
import { unidentified } from '../../../bank/entry-rows.js';
import type { RivalWatch } from '../../survey/rival-watch.js';
import { describeColumn, listColumns, optionName } from '../columns/column-map.js';
import type { Doubt } from '../doubts.js';
import type { ColumnDoubt, Offer } from '../columns/open-columns.js';
import type { Settling } from '../settling.js';

const subjects: Record<string, string> = {
  amount: 'the amount received',
  paymentDate: 'the date of payment',
  currency: 'the currency',
  payerId: 'the payer',
};

export function whichColumn(field: string): string {
  return `Which column holds ${subjects[field] ?? field}?`;
}

function answerFor(
  { layout, head, survey, request, isStatement }: Settling,
  field: string,
  offer: Offer,
): Answer {
  const { headers } = layout;
  const describe = (column: number): string =>
    `${describeColumn(headers, column).replace(/^"|"$/g, '')} (${head.shape(column).examples || 'empty'})`;
  const { column, moneyOut, currency, fits, parts = [] } = offer;
  const added = parts.map((part) => `+${part.isTakenOff ? '-' : ''}${optionName(headers, part.column)}`);
  const said = parts.map((part) => ` ${part.isTakenOff ? 'less' : 'plus'} ${describe(part.column)}`);
  const map = [`${optionName(headers, column)}${added.join('')}=${field}`];
  if (moneyOut !== undefined) map.push(`${optionName(headers, moneyOut)}=moneyOut`);
  if (currency !== undefined) map.push(`${optionName(headers, currency)}=currency`);
  const isPatchy = survey.patchyPayers.has(column) && !isStatement && !request.options.defaultPayer;
  const aside = moneyOut === undefined ? '' : `, with ${describe(moneyOut)} as money out`;
  return {
    label:
      describe(column) +
      said.join('') +
      aside +
      (isPatchy ? `, and "${unidentified}" where it is empty` : ''),
    options: { map, ...(isPatchy && { defaultPayer: unidentified }) },
    ...(fits && { recommended: true }),
  };
}

function answersFor(settling: Settling, { field, offers, areRivals, whole }: ColumnDoubt): Answer[] {
  const best = offers.filter(({ fits }) => fits);
  const sure = offers.map((offer) => ({ ...offer, fits: best.length === 1 && offer.fits }));
  const answers = sure
    .sort((a, b) => Number(b.fits ?? false) - Number(a.fits ?? false))
    .map((offer) => answerFor(settling, field, offer));
  // Two answers that are both fair leave neither to be recommended.
  if (whole)
    return answers
      .map(({ recommended, ...answer }): Answer => answer)
      .toSpliced(whole.place, 0, answerFor(settling, field, whole.offer));
  if (field !== 'payerId' || areRivals) return answers;
  const nobody = {
    label: `None: put the payments under "${unidentified}"`,
    options: { defaultPayer: unidentified },
  };
  // Payers would be made out of whatever column is chosen, so a column that only might fit does not come first.
  return best.length === 1 ? [...answers, nobody] : [nobody, ...answers];
}

export function askForColumn(settling: Settling, doubt: ColumnDoubt, headerLine?: number): Doubt {
  const { headers, origin, bindings } = settling.layout;
  const { field, offers } = doubt;
  const answers = answersFor(settling, doubt);
  const suggested = offers.find(({ fits }) => fits);
  const example = `"${printable(suggested ? optionName(headers, suggested.column) : 'Column')}=${field}"`;
  const where = headerLine ? ` on line ${headerLine}` : '';
  const isLost =
    headerLine && bindings.length === 0 ? ' If that line is not the header, set headerLine.' : '';
  return {
    option: 'map',
    message: `No column was found for ${field}. The columns${where} are ${listColumns(headers)}. Name the right one with the option map, like ${example}.${isLost}`,
    question: answers.length > 0 ? { text: whichColumn(field), answers } : undefined,
    // In JSON a form that lacks a field fails alone.
    isPartial: origin === 'json',
  };
}

export function askBetweenRivals(
  settling: Settling,
  doubt: ColumnDoubt,
  clash: NonNullable<RivalWatch['clash']>,
): Doubt {
  const { headers } = settling.layout;
  const { field, offers } = doubt;
  const names = listOf(offers.map(({ column }) => describeColumn(headers, column)));
  const differ = `line ${clash.line} has ${listOf(clash.cells.map((cell) => (cell ? quote(cell) : 'nothing')))}`;
  const suggested = (offers.find(({ fits }) => fits) ?? offers[0]) as Offer;
  const example = `"${printable(optionName(headers, suggested.column))}=${field}"`;
  return {
    option: 'map',
    message: `The columns ${names} could each be ${field}, and ${differ}. Choose one with the option map, like ${example}.`,
    question: { text: `${whichColumn(field)} They differ: ${differ}.`, answers: answersFor(settling, doubt) },
  };
}
