import { type Kind, specs } from '../../../../domain/kinds.js';
import { quote } from '../../../../domain/text.js';
import { currencySign } from '../../../cells/currency-signs.js';
import type { ReadRequest } from '../../../contract.js';

/** A column's name without case, accents, spacing or punctuation. */
export function nameKey(name: string): string {
  return name
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');
}

export const ranks = { fallback: 0, common: 1, exact: 2, mapped: 3 };

/** What a column's name says that it holds. */
export interface Meaning {
  target: string;
  rank: number;
  currency?: string;
}

// A bank's "Transaction number" or "Reference" can repeat, and as an externalId would cost payments.
const commonNames: Record<string, string> = {
  externalId: 'extid externalkey',
  aliasId: 'alias newalias',
  intoId: 'into mergeinto survivor survivorid',
  displayName: 'name fullname nom nombre naam',
  description: 'memo note notes comment comments details narrative desc beschreibung libelle omschrijving',
  genusType: 'genus',
  resourceId: 'resource',
  customerId: 'customer client clientid kunde',
  customerNumber: 'customerno customernr custno kundennummer',
  activityId: 'activity',
  startDate: 'start validfrom effectivefrom effectivedate',
  endDate: 'end validto validuntil effectiveto',
  usesActivity: 'paysbyactivity',
  usesCash: 'cash paysincash',
  creditCardNumber: 'card cardnumber cardno creditcard ccnumber',
  creditCardExpiration:
    'expiry expiration expires expirydate expirationdate expdate cardexpiry cardexpiration creditcardexpiry',
  bankRoutingNumber: 'routing routingnumber routingno aba abanumber sortcode',
  bankAccountNumber: 'iban accountnumber accountno bankaccount kontonummer',
  payerId: 'payer payor payername paidby receivedfrom zahler auftraggeber payeur pagador',
  amount:
    'amt paymentamount amountpaid paidamount amountreceived transactionamount betrag montant importe importo bedrag',
  moneyIn: 'paidin credit credits creditamount deposit deposits inflow gutschrift haben',
  moneyOut: 'paidout debit debits debitamount withdrawal withdrawals outflow lastschrift belastung soll',
  direction: 'debitcredit creditdebit drcr crdr creditdebitindicator debitcreditindicator sollhaben afbij',
  currency: 'ccy curr cur currencycode wahrung waehrung devise moneda',
  paymentDate:
    'date paid paidon paidat paiddate datepaid dateofpayment datereceived receiveddate receivedon transactiondate ' +
    'postingdate bookingdate completeddate datum buchungsdatum buchungstag zahlungsdatum fecha',
  processDate: 'processed processedon processedat processeddate processingdate dateprocessed',
  periodId: 'period billingperiod',
  reference: 'ref referenceno referencenumber refno paymentreference referenz verwendungszweck',
};

/** Names that count only where no better column is there. */
const fallbackNames: Record<string, string> = {
  paymentDate: 'created createddate valuedate',
  amount: 'total sum totalamount',
};

function spellingsOf(table: Record<string, string>, target: string): string[] {
  return table[target]?.split(' ') ?? [];
}

export function isSecurityCodeName(name: string): boolean {
  const key = nameKey(name);
  return /cv[vc]2?(code|number|no)?$|securitycode$|^(credit)?cardcode$|^cardverification|^csc$/.test(key);
}

const accountKeys = new Set(
  ['creditCardNumber', 'bankAccountNumber'].flatMap((name) => [
    nameKey(name),
    ...spellingsOf(commonNames, name),
  ]),
);

export function isAccountName(name: string): boolean {
  return accountKeys.has(nameKey(name));
}

/** For a message. Where a file has no header, its first "name" may be an account number or a security code. */
export function quoteColumn(name: string): string {
  return quote(/\p{L}{3}/u.test(name) || !/\d{3}/.test(name) ? name : name.replace(/\d/g, '*'));
}

/** All that a column can be taken as. `moneyIn` is the amount, where a `moneyOut` column stands beside it. */
export function targetsOf({ kind, operation }: ReadRequest): string[] {
  if (operation === 'delete') return ['id', 'externalId'];
  if (operation === 'alias') return ['id', 'externalId', 'aliasId'];
  if (operation === 'reassign') return ['id', 'externalId', 'payerId', 'customerId'];
  if (operation === 'merge') return ['id', 'externalId', 'intoId'];
  return [
    ...(operation === 'update' ? ['id'] : []),
    ...specs[kind].fields.map(({ name }) => name),
    ...(kind === 'payments' ? ['moneyIn', 'moneyOut', 'direction'] : []),
    'formId',
  ];
}

/** Splits "Paid In (EUR)", "Gutschrift in CHF" or "amount_usd" into its possible names and its currency. */
function splitCurrency(name: string): { stems: string[]; currency: string } | undefined {
  const words = name
    .replace(/(?<=\p{Ll})(?=\p{Lu})|(?<=\p{L}{4})(?=\p{Sc})/gu, ' ')
    .split(/[^\p{L}\p{M}\p{N}\p{Sc}]+/u)
    .filter(Boolean);
  const [first = '', last = ''] = [words[0], words.at(-1)];
  if (words.length < 2) return undefined;
  // These codes are also everyday words, so they count in capitals and last place only.
  const isWord = (word: string): boolean => /^(all|top|try|cup|pen|mad|gel|r|fr|rm|ft)$/i.test(word);
  if (currencySign(last) && (!isWord(last) || /^[A-Z]{3}$/.test(last))) {
    const stem = nameKey(words.slice(0, -1).join(''));
    return { stems: [stem, stem.replace(/(in|en)$/, '')], currency: last };
  }
  if (currencySign(first) && !isWord(first))
    return { stems: [nameKey(words.slice(1).join(''))], currency: first };
  return undefined;
}

export function currencyInName(name: string): string | undefined {
  return splitCurrency(name)?.currency;
}

/** "Paid In" for "Paid In EUR", and "Gutschrift" for "Gutschrift in CHF". */
export function withoutCurrency(name: string): string {
  const currency = currencyInName(name);
  if (currency === undefined) return name;
  const at = name.trim().startsWith(currency) ? name.indexOf(currency) : name.lastIndexOf(currency);
  const rest = name.slice(0, at) + name.slice(at + currency.length);
  return /^\W*(?:paid|money|funds) in\W*$/i.test(rest) ? rest : rest.replace(/\s(?:in|en|em|i)\W*$/i, '');
}

function ownIdNames(kind: Kind): string[] {
  return ['id', `${specs[kind].singular}id`];
}

function listMeanings(request: ReadRequest): Map<string, Meaning> {
  const meanings = new Map<string, Meaning>();
  for (const target of targetsOf(request)) {
    for (const key of spellingsOf(fallbackNames, target)) meanings.set(key, { target, rank: ranks.fallback });
    for (const key of spellingsOf(commonNames, target)) meanings.set(key, { target, rank: ranks.common });
  }
  const idTarget = request.operation === 'create' ? 'externalId' : 'id';
  for (const key of ownIdNames(request.kind)) meanings.set(key, { target: idTarget, rank: ranks.common });
  for (const target of targetsOf(request)) {
    // Beside an "Amount", a "Money in" is one more candidate and not a second exact name.
    meanings.set(nameKey(target), { target, rank: target === 'moneyIn' ? ranks.common : ranks.exact });
  }
  return meanings;
}

/** Notes that leave a column's meaning alone, unlike "(cents)" or "(net)". */
const harmlessNote = /[([]\s*(?:utc|gmt|required|optional|[dmy]{1,4}(?:[-/. ][dmy]{1,4}){2})\s*[)\]]/i;

const meaningsByJob = new Map<string, Map<string, Meaning>>();

export function meaningFinder(request: ReadRequest): (name: string) => Meaning | undefined {
  const job = `${request.operation} ${request.kind}`;
  const meanings = meaningsByJob.get(job) ?? listMeanings(request);
  meaningsByJob.set(job, meanings);
  return (name) => {
    if (name.length > 100) return undefined;
    const split = splitCurrency(name);
    const money = split?.stems
      .map((stem) => meanings.get(stem))
      .find((meaning) => meaning && /^(amount|money)/.test(meaning.target));
    if (!money) return meanings.get(nameKey(name.replace(harmlessNote, '')));
    return { ...money, rank: Math.min(money.rank, ranks.common), currency: split?.currency };
  };
}
