import currencyCodes from 'currency-codes';
import { decimalsOf } from '../../domain/money.js';
import { halfWidth } from './half-width.js';

/** What a sign or code beside an amount says about its currency. */
export interface CurrencySign {
  text: string;
  fits: string[];
  /** The currency that it means when nothing else is known. `$` has none. */
  names?: string;
}

const dollars =
  'USD CAD AUD NZD SGD HKD TWD MXN ARS CLP COP BRL UYU DOP CUP BBD BMD BND BSD BZD FJD GYD JMD KYD LRD NAD SBD SRD TTD XCD NIO CVE MOP';

/** Signs that several currencies share, and none owns. */
const shared: Record<string, string> = {
  $: dollars,
  '¥ ￥': 'JPY CNY',
  // Shift JIS has its yen sign where ASCII has the backslash.
  '\\': 'JPY KRW',
  // Latin-9 has its euro sign where Latin-1 has this one.
  '¤': 'EUR',
  'peso pesos': 'MXN ARS CLP COP UYU DOP CUP PHP',
  // Where `$` is a peso, this word is the other currency.
  'dollar dollars dólar dólares dolar dolares': 'USD CAD AUD NZD SGD HKD TWD',
  'kr kronor kroner': 'SEK NOK DKK ISK',
  'rs ₨ rupees': 'INR PKR LKR NPR MUR SCR',
  fr: 'CHF XOF XAF XPF',
  c$: 'CAD NIO',
  r: 'ZAR',
};

/** Signs that mean their first currency, unless the row or the default is one of the others. */
const owned: Record<string, string> = {
  '€ euro euros': 'EUR',
  '£': 'GBP EGP GIP FKP SHP',
  'us$ $us': 'USD',
  'ca$ can$ $ca': 'CAD',
  'a$ au$': 'AUD',
  nz$: 'NZD',
  hk$: 'HKD',
  's$ sg$': 'SGD',
  mx$: 'MXN',
  nt$: 'TWD',
  'r$ reais': 'BRL',
  'jp¥ 円': 'JPY',
  'cn¥ 元 rmb 人民币': 'CNY',
  sfr: 'CHF',
  '₹': 'INR',
  '₩ 원': 'KRW',
  '₽ руб': 'RUB',
  '₺ tl': 'TRY',
  '₪': 'ILS',
  '₫ đ': 'VND',
  '₴ грн': 'UAH',
  лв: 'BGN',
  'ksh kshs': 'KES',
  '₦': 'NGN',
  '₱': 'PHP',
  '฿': 'THB',
  zł: 'PLN',
  kč: 'CZK',
  ft: 'HUF',
  lei: 'RON',
  rm: 'MYR',
  rp: 'IDR',
};

function signsOf(table: Record<string, string>, naming: boolean): [string, CurrencySign][] {
  return Object.entries(table).flatMap(([spellings, codes]) => {
    const fits = codes.split(' ');
    const names = naming ? fits[0] : undefined;
    return spellings.split(' ').map((text): [string, CurrencySign] => [text, { text, fits, names }]);
  });
}

/** Card acquirers give a currency by its ISO 4217 number. */
const numbered = Object.fromEntries(
  currencyCodes.data.flatMap(({ code, number }) => (decimalsOf(code) === undefined ? [] : [[number, code]])),
);

const signs = new Map([...signsOf(shared, false), ...signsOf(owned, true), ...signsOf(numbered, true)]);

export function isSharedSign(text: string): boolean {
  const sign = signs.get(text.trim().toLowerCase().replace(/\.$/, ''));
  return sign !== undefined && sign.names === undefined;
}

/** Reads `€`, `kr.`, `usd`, `840` or `USD $`. */
export function currencySign(given: string): CurrencySign | undefined {
  const text = halfWidth(given).replace(/\.$/, '');
  const known = signs.get(text.toLowerCase());
  if (known) return known;
  const [, before = '', letters = '', after = ''] = /^([$€£¥]?) ?([a-z]{3}) ?([$€£¥]?)$/i.exec(text) ?? [];
  const code = letters.toUpperCase();
  if (decimalsOf(code) === undefined) return undefined;
  if (before + after !== '' && !signs.get(before + after)?.fits.includes(code)) return undefined;
  return { text: code, fits: [code], names: code };
}

/** A column of currencies may spell each out beside its code, as in `Swedish Krona - SEK` or `Euro (EUR)`. */
export function currencyInCell(text: string): CurrencySign | undefined {
  const [, ...codes] =
    /^[\p{L} .]+ (?:- ([A-Z]{3})|\(([A-Z]{3})\))$|^([A-Z]{3}) - [\p{L} .]+$/u.exec(text) ?? [];
  return currencySign(codes.find(Boolean) ?? text);
}
