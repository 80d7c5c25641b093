import type { ValueMeaning } from '../../../../domain/profiles.js';
import type { ValueCount } from '../../survey/value-counts.js';
import { qualifierWords, valueWords } from '../../vocabulary.js';
import { isAboutOtherThing, isNamed, namesStatus, namesType } from '../columns/column-roles.js';
import { marksIn, readMarks } from '../columns/direction-marks.js';
import { statusSense, typeSense } from './value-words.js';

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
}

export interface Judgement {
  sort: 'direction' | 'status' | 'type';
  /** A value with no meaning here must be asked about. */
  meaningOf(value: ValueCount): ValueMeaning | undefined;
  /** The column's name, or `map`, says what it is. */
  isNamed?: boolean;
  /** No value is known, so all rows count, with a warning. */
  isBlind?: boolean;
}

function goesOut({ count, outgoing }: ValueCount): boolean {
  return outgoing === count;
}

function filled(values: ValueCount[]): ValueCount[] {
  return values.filter(({ text }) => text !== '');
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
  };
}

export function judgeDirection(name: string, values: ValueCount[], signs: FileSigns): Judgement | undefined {
  const marks = marksIn(
    name,
    filled(values).map(({ text }) => text),
    signs.isSigned,
  );
  const debits = values.filter(({ text }) => marks.get(text) === 'moneyOut');
  // Where the debits have their signs, the marks add nothing.
  if (debits.every(goesOut)) return undefined;
  const isNamedSo = isNamed(name, 'direction');
  if (marks.size > debits.length || isNamedSo) {
    // Credits that are all negative are the marks of a ledger that is kept from the other side.
    const isContradicted = values.some((value) => marks.get(value.text) === 'payment' && goesOut(value));
    return {
      sort: 'direction',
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
  if (!isTelling && !isLoneLetter) return undefined;
  return { sort: 'direction', meaningOf: (value) => (debits.includes(value) ? undefined : 'payment') };
}

/** A column called Paid or Voided, of yes and no. */
function judgeFlag(name: string, values: ValueCount[]): Judgement | undefined {
  const against = qualifierWords('paidFlag').is(name)
    ? 'no'
    : valueWords('notReceived').is(name.replace(/^is[ _]?/i, ''))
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
  // A "State" of OK, CA and NY is part of an address.
  if (
    isNamed(name, 'status') &&
    /state/i.test(name) &&
    filled(values).every(({ text }) => /^[A-Z]{2}$/.test(text))
  )
    return undefined;
  const senses = new Set(filled(values).map(({ text }) => statusSense(text)));
  const isNamedSo = namesStatus(name);
  const isPlain = values.some(({ text }) => valueWords('notReceived').is(text));
  // Under another name it takes more than a word in passing, such as a plan called "Draft beer".
  const isEvident = senses.has('notReceived') && (senses.has('received') || (isPlain && values.length <= 4));
  if (!isNamedSo && !isEvident) return undefined;
  const isBlind = [...senses].every((sense) => sense === undefined);
  return {
    sort: 'status',
    isBlind,
    meaningOf(value) {
      const sense = statusSense(value.text);
      if (sense === 'notReceived') return 'skip';
      if (sense === 'refunded' && goesOut(value) && (!signs.isStatement || signs.isProvider))
        return 'reversal';
      if (isBlind || sense === 'received' || goesOut(value)) return 'payment';
      if (sense === 'refunded' && signs.hasRefundedColumn) return 'payment';
      const isBlankFine = signs.isStatement || !(senses.has('received') && senses.has('notReceived'));
      return value.text === '' && isBlankFine ? 'payment' : undefined;
    },
  };
}

/** On a bank's statement every credit that is booked counts, whatever its kind. */
function judgeBankType(values: ValueCount[]): Judgement | undefined {
  const isLeftOut = (text: string): boolean =>
    typeSense(text) === 'conversion' || valueWords('notReceived').is(text);
  if (!values.some((value) => !goesOut(value) && isLeftOut(value.text))) return undefined;
  return { sort: 'type', meaningOf: ({ text }) => (isLeftOut(text) ? 'skip' : 'payment') };
}

function refundMeaning(value: ValueCount, isSure: boolean, signs: FileSigns): ValueMeaning | undefined {
  if (value.outgoing > 0) return isSure || goesOut(value) ? 'reversal' : undefined;
  // Among signed amounts or on a statement, a refund that comes in may be a supplier's.
  return isSure && !signs.isSigned && !signs.isStatement ? 'refund' : undefined;
}

export function judgeType(name: string, values: ValueCount[], signs: FileSigns): Judgement | undefined {
  if (isAboutOtherThing(name)) return undefined;
  const senses = new Set(filled(values).map(({ text }) => typeSense(text)));
  const isNamedSo = namesType(name);
  const isPlainWord = ({ text }: ValueCount): boolean =>
    (['payment', 'refund', 'other'] as const).some((sort) => valueWords(sort).is(text));
  const isEvident =
    senses.has('payment') &&
    (senses.has('refund') || senses.has('other')) &&
    filled(values).filter(isPlainWord).length >= 2;
  if (!isNamedSo && !isEvident) return undefined;
  const isSale = (value: ValueCount): boolean => value.outgoing === 0 && valueWords('payment').is(value.text);
  const isRefund = (value: ValueCount): boolean => goesOut(value) && valueWords('refund').is(value.text);
  const isOfProvider =
    signs.isProvider ||
    (values.some(isSale) && values.some(isRefund)) ||
    (!signs.hasBalance && values.some(({ text }) => valueWords('ofProvider').standsIn(text)));
  const listsDebits = signs.isSigned || signs.hasBalance || signs.hasMarks;
  if (signs.isStatement && listsDebits && !isOfProvider) return judgeBankType(values);
  const hasPlainPayment = values.some(({ text }) => valueWords('payment').is(text));
  // Beside "Donation" or "Rent", a "Fee" or an "Invoice" says what was paid for.
  const isUnsure = (value: ValueCount): boolean => typeSense(value.text) === 'unsureOther' && !goesOut(value);
  const hasSureOthers = values.some(
    (value) => !isUnsure(value) && ![undefined, 'payment', 'topUp'].includes(typeSense(value.text)),
  );
  const listsPurposes =
    !hasSureOthers &&
    !hasPlainPayment &&
    !values.every(isUnsure) &&
    values.some(({ text }) => valueWords('purpose').standsIn(text));
  const hasOthers = hasSureOthers || (values.some(isUnsure) && !listsPurposes);
  const isAllKnown = values.every((value) => typeSense(value.text) !== undefined || goesOut(value));
  return {
    sort: 'type',
    isBlind: [...senses].every((sense) => sense === undefined) || (listsPurposes && values.some(isUnsure)),
    meaningOf(value) {
      const sense = typeSense(value.text);
      if (sense === 'refund' || sense === 'unsureRefund')
        return refundMeaning(value, sense === 'refund', signs);
      if (sense === 'conversion' || sense === 'other' || valueWords('notReceived').is(value.text))
        return 'skip';
      // A payer who tops up an account has paid, where the holder has only moved money.
      if (sense === 'topUp') return value.unnamed > 0 ? 'skip' : 'payment';
      if (sense === 'unsureOther' && !listsPurposes) {
        const isPlain = hasPlainPayment && isAllKnown && valueWords('unsureOther').is(value.text);
        return goesOut(value) || isPlain ? 'skip' : undefined;
      }
      return sense === 'payment' || goesOut(value) || !hasOthers ? 'payment' : undefined;
    },
  };
}
