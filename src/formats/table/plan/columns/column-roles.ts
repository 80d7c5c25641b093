import { allColumnWords, columnWords, plainWords, qualifierWords, type Role } from '../../vocabulary.js';
import { withoutCurrency } from './column-names.js';

// What a column's name suggests, in any language. Unlike the names in column-names.ts, these count only where the
// column's cells agree.

const notes = /[([][^()[\]]*[)\]]/g;

/** The start of a JSON path through an object that only groups a form's own fields. */
export const sectionName =
  /^(?:(?:transaction|payment)(?:_?(?:info|details|data))?|info|details|data|attributes|fields|properties|node)\./i;

/** The name is one of the role's words, but for a section, a currency or a note in brackets. */
export function isNamed(name: string, ...roles: Role[]): boolean {
  if (name.length > 100) return false;
  const bare = name.replace(sectionName, '').replace(notes, ' ');
  const spellings = [...new Set([name, bare, withoutCurrency(bare)])];
  return roles.some((role) => spellings.some((spelling) => columnWords(role).is(spelling)));
}

export function isKnownName(name: string): boolean {
  return name.length <= 100 && allColumnWords().is(withoutCurrency(name.replace(notes, ' ')));
}

export function mentions(name: string, ...roles: Role[]): boolean {
  return name.length <= 100 && roles.some((role) => columnWords(role).isPartOf(name));
}

/** "First name", also as "Donor first name" or "billing_first_name". */
export function namesPartOfName(name: string, ...parts: ('firstName' | 'lastName')[]): boolean {
  const isPayers = mentions(name, 'payer', 'customer') || /^billing/i.test(name);
  return isNamed(name, ...parts) || (isPayers && mentions(name, ...parts));
}

/** The id of a payment itself, where that of an order can stand beside several. */
export function namesTransaction(name: string): boolean {
  const words = plainWords(name);
  return isNamed(name, 'id') || (/\btransa/.test(words) && /\b(?:id|ref\w*|n[or]?|num\w*)\b/.test(words));
}

export function namesBalance(name: string): boolean {
  return isNamed(name, 'balance') || columnWords('balance').isStemOf(name);
}

/** Short words like "in" and "out" count only as the whole name. */
export function namesMoney(name: string, way: 'moneyIn' | 'moneyOut'): boolean {
  if (isNamed(name, way)) return true;
  const other = way === 'moneyIn' ? 'moneyOut' : 'moneyIn';
  if (isNamed(name, other, 'amount', 'gross', 'net', 'amountReceived') || isOtherFigure(name)) return false;
  return columnWords(way).isStemOf(name) && !columnWords(other).isStemOf(name);
}

export function namesReceived(name: string): boolean {
  return isNamed(name, 'amountReceived') || (mentions(name, 'amountReceived') && !isOtherFigure(name));
}

export function namesGross(name: string): boolean {
  return qualifierWords('gross').standsIn(name) && !isOtherFigure(name);
}

export function namesForeign(name: string): boolean {
  return qualifierWords('foreign').isPartOf(name);
}

/** A figure that is not what was paid: a fee, a tax, a balance, a quantity, a sum in another currency. */
export function isOtherFigure(name: string): boolean {
  const roles = ['amountReceived', 'amount', 'gross', 'net', 'moneyIn', 'moneyOut'] as const;
  if (roles.some((role) => columnWords(role).is(withoutCurrency(name)))) return false;
  const words = name.replace(/accounts? currency/i, '');
  return qualifierWords('notAmount').isPartOf(words) || namesForeign(name) || namesBalance(name);
}

export function namesMinorUnits(name: string): boolean {
  return qualifierWords('minorUnits').standsIn(name);
}

/** "Payout status" and "Expense type" are about something other than the row's money. */
export function isAboutOtherThing(name: string): boolean {
  return !isNamed(name, 'status', 'type') && qualifierWords('notStatus').isPartOf(name);
}

export function namesStatus(name: string): boolean {
  return (
    isNamed(name, 'status') ||
    (/status|stat[ou]t?\b|state\b|estado|ステータス|状況/i.test(name) && !isAboutOtherThing(name))
  );
}

export function namesType(name: string): boolean {
  return (
    isNamed(name, 'type') ||
    (/(?:^| )(?:type|tipo|kind)(?: |$)|typ$/.test(plainWords(name)) && !isAboutOtherThing(name))
  );
}
