import type { ValueMeaning } from '../../../../domain/profiles.js';
import type { ValueCount } from '../../survey/value-counts.js';
import { qualifierWords, valueWords } from '../../vocabulary.js';
import { isAboutOtherThing, isNamed, namesStatus, namesType } from '../columns/column-roles.js';
import { marksIn, readMarks } from '../columns/direction-marks.js';
import { statusSense } from './value-words.js';

// What the values of one column say about their rows. Only positive evidence leaves a row out or raises a question.

/** What is known of the file as a whole. */
export interface FileSigns {
  isStatement: boolean;
  /** It gives fees beside its amounts, as a payment provider does and a bank does not. */
  isProvider: boolean;
  hasBalance: boolean;
  /** Some rows are marked as debits. */
  hasMarks: boolean;
  /** Some amounts are negative, or stand among the debits. */
  isSigned: boolean;
  /** Refunded sums have a column, so a status of "Refunded" speaks of a payment that was received. */
  hasRefundedColumn: boolean;
  /** The amount is what has been paid of a sum that is due, so it counts while the rest is still owed. */
  isPartPaid: boolean;
  /** It is another system's export, and no list that was made for us. */
  isExport: boolean;
  hasAddress: boolean;
  hasFees: boolean;
  hasTypes: boolean;
}

export interface Judgement {
  sort: 'direction' | 'status' | 'type';
  /** A value with no meaning here must be asked about. */
  meaningOf(value: ValueCount): ValueMeaning | undefined;
  /** For a value that is asked about: what it most likely means. */
  guessOf?(value: ValueCount): ValueMeaning | undefined;
  /** The column's name, or `map`, says what it is. */
  isNamed?: boolean;
  /** No value is known, so all rows count, with a warning. */
  isBlind?: boolean;
}

export function goesOut({ count, outgoing }: ValueCount): boolean {
  return outgoing === count;
}

export function filled(values: ValueCount[]): ValueCount[] {
  return values.filter(({ text }) => text !== '');
}

/** Beside both marks, a dash or a short code is for money that goes neither way. */
function guessBesideMarks(marks: Map<string, unknown>, { text }: ValueCount): ValueMeaning | undefined {
  return new Set(marks.values()).size > 1 && !marks.has(text) && !/[a-z]{3}/i.test(text) ? 'skip' : undefined;
}

/** For a column that its name or `map` makes the direction. */
export function judgeNamedDirection(values: ValueCount[]): Judgement {
  const marks = readMarks(
    values.map(({ text }) => text),
    true,
  );
  return {
    sort: 'direction',
    isNamed: true,
    meaningOf: (value) =>
      marks.get(value.text) ?? (value.text === '' || goesOut(value) ? 'payment' : undefined),
    guessOf: (value) => guessBesideMarks(marks, value),
  };
}

/** Where only some rows are marked Cr, the others are most likely debits. */
function judgeLoneCredits(values: ValueCount[]): Judgement | undefined {
  const [credit, other] = filled(values);
  if (!credit || other || values.length === 1 || !/^cr\.?$/i.test(credit.text)) return undefined;
  return {
    sort: 'direction',
    meaningOf: (value) => (value === credit || goesOut(value) ? 'payment' : undefined),
    guessOf: () => 'skip',
  };
}

export function judgeDirection(name: string, values: ValueCount[], signs: FileSigns): Judgement | undefined {
  const marks = marksIn(
    name,
    filled(values).map(({ text }) => text),
    signs.isSigned,
  );
  const debits = values.filter(({ text }) => marks.get(text) === 'moneyOut');
  if (debits.length === 0) return signs.isSigned || marks.size === 0 ? undefined : judgeLoneCredits(values);
  // Where the debits have their signs, the marks add nothing.
  if (debits.every(goesOut)) return undefined;
  const isNamedSo = isNamed(name, 'direction');
  if (marks.size > debits.length || isNamedSo) {
    // Credits that are all negative are the marks of a ledger that is kept from the other side.
    const isContradicted = values.some((value) => marks.get(value.text) === 'payment' && goesOut(value));
    return {
      sort: 'direction',
      guessOf: (value) => guessBesideMarks(marks, value),
      meaningOf: (value) =>
        isContradicted && !goesOut(value)
          ? undefined
          : (marks.get(value.text) ?? (goesOut(value) ? 'payment' : undefined)),
    };
  }
  // Debits with no credit beside them may be direct debits that were collected, and one letter may be anything.
  const isTelling =
    debits.some(({ text }) => text.length > 1 && text !== '-') &&
    (namesType(name) || name === '' || values.length <= 2);
  const isLoneLetter = values.length === 1 && signs.isStatement && /^[ds]$/i.test(debits[0]?.text ?? '');
  // Beside "paid", "sent" is said of an invoice.
  const isStatus =
    namesStatus(name) && (signs.isSigned || values.some(({ text }) => valueWords('paid').is(text)));
  if ((!isTelling && !isLoneLetter) || isStatus) return undefined;
  return { sort: 'direction', meaningOf: (value) => (debits.includes(value) ? undefined : 'payment') };
}

/** A column called Paid or Voided, of yes and no. */
function judgeFlag(name: string, values: ValueCount[]): Judgement | undefined {
  const marksTests = qualifierWords('testFlag').is(name) && filled(values).length > 1;
  const against = qualifierWords('paidFlag').is(name)
    ? 'no'
    : marksTests || valueWords('notReceived').is(name.replace(/^is[ _]?/i, ''))
      ? 'yes'
      : undefined;
  const isFlag = filled(values).every(({ text }) => valueWords('yes').is(text) || valueWords('no').is(text));
  if (!against || !isFlag || !values.some(({ text }) => valueWords(against).is(text))) return undefined;
  return { sort: 'status', meaningOf: ({ text }) => (valueWords(against).is(text) ? 'skip' : 'payment') };
}

export function judgeStatus(name: string, values: ValueCount[], signs: FileSigns): Judgement | undefined {
  const flag = judgeFlag(name, values);
  if (flag || isAboutOtherThing(name) || isNamed(name, 'name', 'payer', 'customer', 'counterparty'))
    return flag;
  // A "State" of OK, CA and Texas is part of an address.
  const mayBePlace = /state\b/i.test(name) || (signs.hasAddress && /estado|stato|[eé]tat/i.test(name));
  if (
    mayBePlace &&
    filled(values).every(
      ({ text }) => /^[A-Z]{2}$/.test(text) || [undefined, 'doubtful'].includes(statusSense(text)),
    )
  )
    return undefined;
  const senses = new Set(filled(values).map(({ text }) => statusSense(text)));
  const isNamedSo = namesStatus(name);
  const isPlain = values.some(({ text }) => valueWords('notReceived').is(text));
  // Under another name it takes more than a word in passing, such as a plan called "Draft beer".
  const hasDelivered = signs.isExport && values.some(({ text }) => valueWords('paidOrder').is(text));
  const isEvident =
    senses.has('notReceived') && (senses.has('received') || hasDelivered || (isPlain && values.length <= 4));
  const hasPaid = values.some(({ text }) => valueWords('paid').is(text));
  const saysPaid =
    (name === '' || signs.isExport || (namesType(name) && senses.has('doubtful'))) &&
    values.length <= 4 &&
    hasPaid;
  if (!isNamedSo && !isEvident && !saysPaid) return undefined;
  const callsSomePaid = values.some(
    ({ text }) => statusSense(text) === 'received' && valueWords('paid').standsIn(text),
  );
  const isBlind = [...senses].every((sense) => sense === undefined);
  // An export has some payments, so its one unknown word is theirs where all the others are for money that is not.
  const [sole, rival] = filled(values).filter(({ text }) => statusSense(text) === undefined);
  const isSoleCommonest =
    !rival && !senses.has('received') && values.every(({ count }) => count <= (sole?.count ?? 0));
  const meansPaid = signs.isExport && isNamedSo && isSoleCommonest ? sole : undefined;
  // A refunded payment counts where its refund has a row too.
  const refunded = values.filter(({ text }) => statusSense(text) === 'refunded');
  const listsRefunds =
    !signs.isStatement &&
    refunded.every((value) => goesOut(value) || value.outgoing === 0) &&
    refunded.reduce((open, { count, outgoing }) => open + count - 2 * outgoing, 0) <= 0;
  // In a list of nothing but payments, a negative row that is cancelled may be the entry that takes one back.
  const mayTakeBack = (value: ValueCount): boolean =>
    goesOut(value) && !signs.isStatement && !signs.hasTypes && valueWords('cancelled').is(value.text);
  return {
    sort: 'status',
    isBlind,
    guessOf(value) {
      if (mayTakeBack(value)) return 'refund';
      return callsSomePaid && valueWords('owing').is(value.text) ? 'skip' : undefined;
    },
    meaningOf(value) {
      const sense = statusSense(value.text);
      if (signs.isPartPaid && valueWords('owing').is(value.text)) return 'payment';
      if (mayTakeBack(value)) return undefined;
      if (sense === 'notReceived') return 'skip';
      // A system that calls some rows paid has not been paid for those at an earlier stage.
      if (signs.isExport && callsSomePaid && valueWords('notYet').is(value.text) && !goesOut(value))
        return 'skip';
      if (sense === 'refunded' && goesOut(value) && (!signs.isStatement || signs.isProvider))
        return 'reversal';
      if (isBlind || sense === 'received' || value === meansPaid || goesOut(value)) return 'payment';
      if (sense === 'refunded' && (signs.hasRefundedColumn || listsRefunds)) return 'payment';
      const isBlankFine = signs.isStatement || !(senses.has('received') && senses.has('notReceived'));
      return value.text === '' && isBlankFine ? 'payment' : undefined;
    },
  };
}
