import type { ValueMeaning } from '../../../../domain/profiles.js';
import { isSureLabel } from '../../rows/sum-labels.js';
import type { ValueCount } from '../../survey/value-counts.js';
import { valueWords } from '../../vocabulary.js';
import { isAboutOtherThing, mentions, namesType } from '../columns/column-roles.js';
import { type FileSigns, filled, goesOut, type Judgement } from './judge-values.js';
import { typeSense } from './value-words.js';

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

/** Under a name that says nothing, it takes plain words for a payment and for something else. */
function holdsTypes(values: ValueCount[], signs: FileSigns): boolean {
  const isTelling = ({ text }: ValueCount): boolean =>
    valueWords('payout').is(text) ||
    (!signs.isSigned && !signs.isStatement && values.length <= 4 && valueWords('refund').is(text));
  if (signs.isExport && filled(values).length > 1 && values.some(isTelling)) return true;
  const senses = new Set(filled(values).map(({ text }) => typeSense(text)));
  const isPlainWord = ({ text }: ValueCount): boolean =>
    (['payment', 'refund', 'other', 'unsureOther'] as const).some((sort) => valueWords(sort).is(text));
  return (
    senses.has('payment') &&
    (senses.has('refund') ||
      senses.has('other') ||
      values.some((value) => goesOut(value) && valueWords('unsureOther').is(value.text))) &&
    filled(values).filter(isPlainWord).length >= 2
  );
}

/** A customer's account goes up with each invoice, and down with each payment. */
export function isCustomerLedger(values: ValueCount[]): boolean {
  return (
    values.some(({ text, outgoing }) => outgoing === 0 && valueWords('invoice').is(text)) &&
    values.some((value) => goesOut(value) && valueWords('payment').is(value.text))
  );
}

function isOfBank(values: ValueCount[], signs: FileSigns): boolean {
  const isSale = (value: ValueCount): boolean => value.outgoing === 0 && valueWords('payment').is(value.text);
  const isRefund = (value: ValueCount): boolean => value.outgoing > 0 && typeSense(value.text) === 'refund';
  const isOfProvider =
    signs.isProvider ||
    (values.some(isSale) && values.some(isRefund)) ||
    (!signs.hasBalance &&
      values.some(
        (value) =>
          (isSale(value) && !signs.hasMarks) ||
          isRefund(value) ||
          valueWords('ofProvider').standsIn(value.text),
      ));
  const listsDebits = signs.isSigned || signs.hasBalance || signs.hasMarks;
  return signs.isStatement && listsDebits && !isOfProvider;
}

/** None of its rows names a payer, though others do. */
function isNameless(value: ValueCount, values: ValueCount[]): boolean {
  const isNamed = ({ unnamed, count, outgoing }: ValueCount): boolean => unnamed < count - outgoing;
  return !isNamed(value) && values.some(isNamed);
}

/** In a ledger or a provider's export, the type says which rows are payments. */
function judgeLedgerType(values: ValueCount[], signs: FileSigns): Judgement {
  const hasPlainPayment = values.some(({ text }) => valueWords('payment').is(text));
  // Beside "Donation" or "Rent", a "Fee" or an "Invoice" says what was paid for.
  const isUnsure = (value: ValueCount): boolean => typeSense(value.text) === 'unsureOther' && !goesOut(value);
  const hasSureOthers = values.some(
    (value) => !isUnsure(value) && ![undefined, 'payment', 'topUp'].includes(typeSense(value.text)),
  );
  const listsPurposes =
    !hasSureOthers &&
    !signs.isProvider &&
    !hasPlainPayment &&
    !values.every(isUnsure) &&
    values.some(({ text }) => valueWords('purpose').standsIn(text));
  // An export that calls some rows payments most likely means something else by its other words.
  const namesPayments =
    signs.isExport &&
    values.some(
      (value) =>
        !goesOut(value) &&
        (valueWords('payment').is(value.text) || (signs.hasFees && valueWords('purpose').is(value.text))),
    );
  const mayBePayout = (value: ValueCount): boolean =>
    signs.isExport &&
    !goesOut(value) &&
    (namesPayments ||
      values.some((other) => !goesOut(other) && valueWords('payment').standsIn(other.text))) &&
    (valueWords('mayBePayout').is(value.text) ||
      (!typeSense(value.text) && valueWords('mayBePayout').standsIn(value.text)));
  const namesEveryPayer = values.every(
    ({ text, unnamed }) => unnamed === 0 || !valueWords('payment').is(text),
  );
  const hasOthers = hasSureOthers || namesPayments || (values.some(isUnsure) && !listsPurposes);
  // An export in which no row would count most likely means something else by one of its words.
  const leavesNothing =
    signs.isExport && values.every((value) => goesOut(value) || typeSense(value.text) === 'other');
  const isAllKnown = values.every((value) => typeSense(value.text) !== undefined || goesOut(value));
  return {
    sort: 'type',
    isBlind: !filled(values).some(({ text }) => typeSense(text)) || (listsPurposes && values.some(isUnsure)),
    guessOf(value) {
      if (mayBePayout(value))
        return signs.isProvider || signs.hasFees || isNameless(value, values) ? 'skip' : 'payment';
      // Beside its charges, a provider's credit that comes in is a correction of its own.
      if (
        hasPlainPayment &&
        signs.isProvider &&
        signs.isSigned &&
        !goesOut(value) &&
        valueWords('credit').is(value.text)
      )
        return 'skip';
      // To an acquirer, a credit goes to the payer's card.
      const isReturn =
        hasPlainPayment &&
        (valueWords('unsureRefund').is(value.text) ||
          (!signs.isStatement && valueWords('credit').is(value.text)));
      return isReturn && (!signs.isSigned || goesOut(value)) ? 'refund' : undefined;
    },
    meaningOf(value) {
      const sense = typeSense(value.text);
      // Where all payments name a payer, the transfers that name none are the provider's.
      if (mayBePayout(value)) return isNameless(value, values) && namesEveryPayer ? 'skip' : undefined;
      if (sense === 'refund' || sense === 'unsureRefund')
        return refundMeaning(value, sense === 'refund', signs);
      if (sense === 'other' && leavesNothing && !goesOut(value)) return undefined;
      if (isSureLabel(value.text)) return 'skip';
      if (sense === 'conversion' || sense === 'other' || valueWords('notReceived').is(value.text))
        return 'skip';
      // A fee that comes in, among others of its kind that go out, is one that the provider gives back.
      if (signs.isExport && value.outgoing > 0 && mentions(value.text, 'fee')) return 'skip';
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

export function judgeType(name: string, values: ValueCount[], signs: FileSigns): Judgement | undefined {
  const hasSignedRefunds = values.some((value) => goesOut(value) && valueWords('refund').is(value.text));
  if ((isAboutOtherThing(name) && !hasSignedRefunds) || !(namesType(name) || holdsTypes(values, signs)))
    return undefined;
  return isOfBank(values, signs) ? judgeBankType(values) : judgeLedgerType(values, signs);
}
