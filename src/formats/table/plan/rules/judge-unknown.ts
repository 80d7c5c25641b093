import { parseAmount } from '../../../cells/amount-text.js';
import type { ValueCount, ValueCounts } from '../../survey/value-counts.js';
import { columnOf } from '../../table-layout.js';
import { qualifierWords, valueWords } from '../../vocabulary.js';
import { isAboutOtherThing, isKnownName, isNamed, mentions } from '../columns/column-roles.js';
import type { Settling } from '../settling.js';
import { guessByRows } from './guess-by-rows.js';
import { type FileSigns, filled, goesOut, type Judgement } from './judge-values.js';
import { typeSense } from './value-words.js';

// Columns that may say which rows are payments, in words that we do not know.

const maxValues = 4;

function incoming(values: ValueCount[]): ValueCount[] {
  return filled(values).filter((value) => !goesOut(value));
}

/** Asks about every value that has money coming in. One of them is the likeliest to mean a payment. */
function askingAbout(sort: Judgement['sort'], values: ValueCount[], likeliest?: 'commonest'): Judgement {
  const [likely] = incoming(values).sort((a, b) => b.count - a.count);
  return {
    sort,
    meaningOf: (value) => (goesOut(value) || value.text === '' ? 'payment' : undefined),
    guessOf: ({ text }) => (!likeliest || text === likely?.text ? 'payment' : 'skip'),
  };
}

/** The file is another system's: its amount or its date has none of the ordinary names. */
export function isForeign({ layout }: Settling): boolean {
  return layout.bindings.some(({ guessed, target }) => guessed && ['amount', 'paymentDate'].includes(target));
}

/** A status or a type of which no value is known. In a plain list it is most often the user's own category. */
export function judgeBlind(
  settling: Settling,
  column: number,
  judged: Judgement,
  values: ValueCount[],
  signs: FileSigns,
): Judgement {
  if (incoming(values).length < 2) return judged;
  const name = settling.layout.headers[column] ?? '';
  const isOfPayment = isNamed(name, 'status') || qualifierWords('ofPayment').isPartOf(name);
  if (judged.sort === 'status' && isOfPayment) {
    const looksUnpaid = (value: ValueCount): boolean => guessByRows(settling, column, value) === 'skip';
    // A system exports every attempt to pay, where a list of payments or a bank's statement has just those that arrived.
    const listsAttempts = isForeign(settling) && !signs.hasBalance;
    if (!listsAttempts && !incoming(values).some(looksUnpaid)) return judged;
    return askingAbout('status', values, signs.isStatement ? undefined : 'commonest');
  }
  const isUnknown =
    (isOfPayment || isNamed(name, 'type')) && filled(values).every(({ text }) => !typeSense(text));
  const namesPayers = settling.layout.bindings.some(
    ({ target, guessed }) => target === 'payerId' && !guessed,
  );
  const isExport = isForeign(settling) || (signs.hasFees && !namesPayers);
  return isUnknown && !signs.isSigned && isExport ? askingAbout('type', values) : judged;
}

/** A journal books fees and transfers as it books payments, and only the account that is debited tells them apart. */
export function judgeJournal(
  settling: Settling,
  column: number,
  values: ValueCount[],
): Judgement | undefined {
  const { headers } = settling.layout;
  const isFirst = headers.findIndex((name) => isNamed(name, 'debitAccount')) === column;
  const isJournal = isFirst && headers.some((name) => isNamed(name, 'creditAccount'));
  const namesPayers = values.length > maxValues;
  return isJournal && !namesPayers && incoming(values).length > 1
    ? askingAbout('type', values, 'commonest')
    : undefined;
}

function isPlainWord({ text }: ValueCount): boolean {
  return typeSense(text) === 'payment' || valueWords('yes').is(text) || valueWords('no').is(text);
}

/**
 * Amounts with no sign, beside a column of a few recurring words under a name that says nothing to us. In a language
 * that we know, a status or a direction would have been recognised.
 */
function judgeUnnamed(settling: Settling, counts: ValueCounts): Judgement | undefined {
  const { layout, head } = settling;
  const [name, shape, values] = [
    layout.headers[counts.column] ?? '',
    head.shape(counts.column),
    counts.values(),
  ];
  const amount = columnOf(layout.bindings, 'amount');
  if (isNamed(name, 'direction') && isForeign(settling) && filled(values).length === 2)
    return askingAbout('type', values, 'commonest');
  const recurs = values.length >= 2 && values.length <= maxValues && values.length < shape.cells.length;
  if (amount === undefined || counts.overflowed || !recurs || !shape.holdsText || shape.holdsCurrencies)
    return undefined;
  if (settling.targetsOf(counts.column).some((target) => target !== 'description')) return undefined;
  if (isKnownName(name) || isAboutOtherThing(name) || qualifierWords('notDirection').isPartOf(name))
    return undefined;
  const isWord = ({ text }: ValueCount): boolean => /^[^\d\s]{1,24}$/.test(text) && !parseAmount(text);
  if (!values.every(isWord) || values.some(isPlainWord)) return undefined;
  const amountName = layout.headers[amount] ?? '';
  const isUnknownLanguage =
    !isKnownName(amountName) &&
    !mentions(amountName, 'amount', 'gross', 'amountReceived') &&
    !qualifierWords('price').isPartOf(amountName);
  const isOtherScript = values.every(({ text }) => /[^\p{ASCII}]/u.test(text)) && values.length === 2;
  const areLetters = values.length === 2 && values.every(({ text }) => text.length <= 2);
  if (!isUnknownLanguage && !(isForeign(settling) && (isOtherScript || areLetters))) return undefined;
  return askingAbout('type', values, 'commonest');
}

/** Of such columns, the one with the fewest values. One that an option speaks of has been answered for. */
export function findUnnamed(settling: Settling): { counts: ValueCounts; judged: Judgement } | undefined {
  const { survey, layout } = settling;
  if (survey.known.columns.length > 0 || layout.map.some((entry) => entry.endsWith('=ignore')))
    return undefined;
  return survey.counts
    .flatMap((counts) => {
      const judged = judgeUnnamed(settling, counts);
      return judged ? { counts, judged } : [];
    })
    .sort((a, b) => a.counts.values().length - b.counts.values().length)[0];
}
