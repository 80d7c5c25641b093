import { getCountrySpecifications, isValidIBAN } from 'ibantools';

const ibanCountries = getCountrySpecifications();

/** A card or account number without the spaces and hyphens that people group it with. */
export function compactAccount(text: string): string {
  return /[^A-Z\d]/.test(text) ? text.replace(/[\s-]/g, '').toUpperCase() : text;
}

function passesLuhn(digits: string): boolean {
  let sum = 0;
  for (let place = 0; place < digits.length; place++) {
    const digit = Number(digits[digits.length - 1 - place]) * (place % 2 === 1 ? 2 : 1);
    sum += digit > 9 ? digit - 9 : digit;
  }
  return sum % 10 === 0;
}

export function isCardNumber(compact: string): boolean {
  return /^\d{12,19}$/.test(compact) && passesLuhn(compact);
}

/** Starts as an IBAN does, so that a wrong checksum is a typing error rather than a national form. */
export function looksLikeIban(compact: string): boolean {
  return /^[A-Z]{2}\d\d[A-Z0-9]{8,}$/.test(compact) && Boolean(ibanCountries[compact.slice(0, 2)]?.chars);
}

export function isIban(compact: string): boolean {
  return isValidIBAN(compact);
}

export function passesRoutingChecksum(nineDigits: string): boolean {
  const weights = [3, 7, 1];
  return (
    [...nineDigits].reduce((sum, digit, place) => sum + +digit * (weights[place % 3] ?? 0), 0) % 10 === 0
  );
}

/** The last four characters, or fewer where four would give most of a short number away. */
export function maskAccount(number: string): string {
  const shown = Math.min(4, Math.floor(number.length / 2));
  return `****${number.slice(number.length - shown)}`;
}

const ibanStart = /[A-Z]{2}\d\d/gi;
/** Payment cards start with 2 to 6, while one in ten of any long numbers passes their check digit. */
const cardLike = /(?<!\d)[2-6](?:\d{12,18}|\d{3}([ -])\d{4,6}(?:\1\d{1,5}){1,3})(?!\d)/g;

const ibanShapes = new Map(
  Object.entries(ibanCountries).flatMap(([country, { chars }]) =>
    chars ? [[country, new RegExp(`^(?: ?[A-Z\\d]){${chars}}`, 'i')] as const] : [],
  ),
);

/**
 * One word of an IBAN's length is taken for one even if mistyped. Several words must pass the checksum, and so must
 * one that starts within a word, as it does where a bank has joined its lines.
 */
function ibanAt(text: string, index: number): string | undefined {
  const found = ibanShapes.get(text.slice(index, index + 2).toUpperCase())?.exec(text.slice(index))?.[0];
  if (found === undefined) return undefined;
  const isOneWord = !found.includes(' ') && !/[A-Z\d]/i.test(text.charAt(index - 1));
  return isOneWord || isIban(compactAccount(found)) ? found : undefined;
}

function maskIbans(text: string): string {
  if (text.search(ibanStart) < 0) return text;
  let masked = '';
  let done = 0;
  for (const { index } of text.matchAll(ibanStart)) {
    const iban = index >= done ? ibanAt(text, index) : undefined;
    if (iban === undefined) continue;
    masked += text.slice(done, index) + maskAccount(compactAccount(iban));
    done = index + iban.length;
  }
  return masked + text.slice(done);
}

/** A fifth group may be no part of the number, but the expiry or security code after it. */
function maskCard(found: string): string {
  const fourGroups = found.split(/(?=[ -])/, 4).join('');
  const card = [found, fourGroups].find((each) => isCardNumber(compactAccount(each)));
  return card === undefined ? found : maskAccount(compactAccount(card)) + found.slice(card.length);
}

/** Masks whatever looks like a card number or an IBAN, since one can turn up in any column. */
export function maskAccountsIn(text: string): string {
  if (text.length < 13) return text;
  return maskIbans(text).replace(cardLike, maskCard);
}
