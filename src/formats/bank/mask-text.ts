import { compactAccount, looksLikeIban, maskAccount } from '../../domain/accounts.js';

const fewestDigits = 5;
const mostDigits = 34;
/** From this length, digits inside a longer number are the account rather than chance. */
const unmistakableDigits = 8;
/** Where most countries keep the domestic account number in an IBAN. */
const domesticDigits = 10;

/** The runs of digits that give a compact account number away, longest first and without leading zeros. */
function tellingDigits(account: string): string[] {
  const iban = looksLikeIban(account);
  const runs = (iban ? account.slice(4) : account.replaceAll('.', '')).match(/\d+/g) ?? [];
  const domestic = iban ? runs.map((run) => run.slice(-domesticDigits)) : [];
  return [...runs, ...domestic]
    .map((run) => run.replace(/^0+/, ''))
    .filter((run) => run.length >= fewestDigits && run.length <= mostDigits);
}

const maxKeptAccounts = 20_000;

/** Keeps the telling digits of a file's accounts, since its own and its payers' come again and again. */
export class AccountDigits {
  private readonly kept = new Map<string, string[]>();

  of(accounts: (string | undefined)[]): string[] {
    const digits: string[] = [];
    for (const account of accounts) if (account) for (const run of this.ofOne(account)) digits.push(run);
    return digits;
  }

  private ofOne(account: string): string[] {
    const known = this.kept.get(account);
    if (known) return known;
    if (this.kept.size === maxKeptAccounts || account.length > mostDigits)
      return tellingDigits(compactAccount(account));
    // A copy, since a slice of a string keeps the whole piece of the file alive.
    const own = structuredClone(account);
    const digits = tellingDigits(compactAccount(own));
    this.kept.set(own, digits);
    return digits;
  }
}

/** An account's digits are among a text's own, so most texts have too few to hold one. */
const enoughDigits = new RegExp(`^(?:\\D*\\d){${fewestDigits}}`);

/** Masks known account numbers, however they are grouped. A domestic one has no shape to find it by. */
export function maskKnownAccounts(text: string, accountDigits: string[]): string {
  if (!enoughDigits.test(text)) return text;
  const digits = text.replace(/\D+/g, '');
  let masked = text;
  for (const account of accountDigits) {
    if (!digits.includes(account)) continue;
    const grouped = [...account].join('[ .-]?');
    const pattern = account.length >= unmistakableDigits ? grouped : `(?<!\\d)0*${grouped}(?!\\d)`;
    masked = masked.replace(new RegExp(pattern, 'g'), maskAccount(account));
  }
  return masked;
}
