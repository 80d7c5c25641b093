import { readDataFiles } from '../data-files.js';

// The words of every language in words/, merged. docs/profiles.md says what each list means.

/** What a column's whole name can say that it holds. */
export type Role =
  | ('amountReceived' | 'amount' | 'gross' | 'net' | 'moneyIn' | 'moneyOut' | 'balance' | 'refunded' | 'fee')
  | ('date' | 'otherDate' | 'currency' | 'direction' | 'status' | 'type' | 'description' | 'reference' | 'id')
  | (
      | 'payer'
      | 'counterparty'
      | 'customer'
      | 'name'
      | 'firstName'
      | 'lastName'
      | 'bank'
      | 'quantity'
      | 'document'
      | 'debitAccount'
      | 'creditAccount'
      | 'item'
      | 'holder'
      | 'card'
      | 'addedPart'
      | 'due'
    );

/** What one word within a column's name can say of it. */
type Qualifier =
  | 'minorUnits'
  | 'gross'
  | 'notAmount'
  | 'notDate'
  | 'foreign'
  | 'notDirection'
  | 'notStatus'
  | 'ofPayment'
  | 'ofCard'
  | 'address'
  | 'testFlag'
  | 'party'
  | 'notParty'
  | 'onTop'
  | 'price'
  | 'discount'
  | 'discounted'
  | 'booked'
  | 'paidFlag';

/** What a cell of a status or type column can say of its row. */
type ValueSort =
  | ('received' | 'notReceived' | 'doubtful' | 'partial' | 'payment' | 'purpose' | 'refund' | 'unsureRefund')
  | ('conversion' | 'other' | 'topUp' | 'unsureOther' | 'method' | 'ofProvider' | 'yes' | 'no')
  | ('cancelled' | 'credit' | 'paymentIn' | 'invoice' | 'reward' | 'cardBrand' | 'payout')
  | ('paid' | 'owing' | 'paidOrder' | 'settled' | 'mayBePayout' | 'wonDispute' | 'cardRepayment')
  | ('purchase' | 'barePayment' | 'notYet' | 'ofBank' | 'undone' | 'topUpFrom');

/** What marks a row as a sum of others. */
type Label = 'total' | 'balance' | 'sureBalance';

/** Each list is its words with commas between. */
interface Language {
  language: string;
  columns?: Partial<Record<Role, string>>;
  qualifiers?: Partial<Record<Qualifier, string>>;
  values?: Partial<Record<ValueSort, string>>;
  labels?: Partial<Record<Label, string>>;
  /** Pairs like `credit/debit`: money in, then money out. */
  marks?: string;
}

/** Text in lower case, without accents or punctuation, with one space between its words. */
export function plainWords(text: string): string {
  return text
    .replace(/(?<=\p{Ll})(?=\p{Lu})/gu, ' ')
    .normalize('NFKD')
    .toLowerCase()
    .replace(/\p{M}/gu, '')
    .replace(/[^\p{L}\p{N}]+/gu, ' ')
    .trim();
}

/** Japanese has no spaces between words. */
const unspaced = /[\u3040-\u9fff]/;
/** From this length on, a word within a longer one is seldom there by chance. */
const leastStemLength = 5;

class WordList {
  private readonly phrases: string[];
  private readonly joined: Set<string>;
  private readonly written: string[];

  constructor(lists: (string | undefined)[]) {
    this.written = lists.flatMap((list) => list?.split(',').map((word) => word.trim()) ?? []);
    this.phrases = [...new Set(this.written.map(plainWords))];
    this.joined = new Set(this.phrases.map((phrase) => phrase.replaceAll(' ', '')));
  }

  /** The longest word of each phrase, as it is written: text that has none of them holds no phrase. */
  get stems(): string[] {
    const longest = (phrase: string): string =>
      phrase.split(/[^\p{L}]+/u).reduce((a, b) => (b.length > a.length ? b : a));
    return [
      ...new Set(this.written.map((phrase) => (longest(phrase).length > 1 ? longest(phrase) : phrase))),
    ];
  }

  /** Each phrase as it is written and in plain letters. */
  get spellings(): string[] {
    return [...new Set([...this.written, ...this.phrases])];
  }

  /** The first word of each phrase, in plain letters. */
  get openings(): string[] {
    return this.phrases.map((phrase) => phrase.split(' ')[0] as string);
  }

  /** The whole text is one of the words. */
  is(text: string): boolean {
    return this.joined.has(plainWords(text).replaceAll(' ', ''));
  }

  /** One of the words stands in the text. */
  standsIn(text: string): boolean {
    const spaced = ` ${plainWords(text)} `;
    return (
      this.is(text) ||
      this.phrases.some((phrase) => spaced.includes(unspaced.test(phrase) ? phrase : ` ${phrase} `))
    );
  }

  /** One of the longer words is in the text, if only as a part of another, as Datum is in Buchungsdatum. */
  isStemOf(text: string): boolean {
    const plain = plainWords(text);
    return this.phrases.some(
      (phrase) => (phrase.length >= leastStemLength || unspaced.test(phrase)) && plain.includes(phrase),
    );
  }

  isPartOf(text: string): boolean {
    return this.standsIn(text) || this.isStemOf(text);
  }

  /** What follows the longest of the words that starts the text, or undefined if none does. */
  after(plain: string): string | undefined {
    const lengths = this.phrases
      .filter((phrase) => plain.startsWith(phrase) && (plain[phrase.length] ?? ' ') === ' ')
      .map((phrase) => phrase.length);
    return lengths.length > 0 ? plain.slice(Math.max(...lengths)).trim() : undefined;
  }
}

/** Finds the words of some lists far more quickly than they can, but also as parts of other words. */
export function patternOf(...lists: WordList[]): RegExp {
  const spellings = lists.flatMap((list) => list.spellings);
  return new RegExp(spellings.map((each) => each.replace(/[^\p{L}\p{M}\p{N}]+/gu, '\\W*')).join('|'), 'i');
}

let languages: Language[] | undefined;

function allLanguages(): Language[] {
  return (languages ??= readDataFiles<Language>(new URL('words/', import.meta.url)).map(([, each]) => each));
}

function listsOf<Key extends string>(
  pick: (language: Language) => Partial<Record<Key, string>> | undefined,
): (key: Key) => WordList {
  const lists = new Map<Key, WordList>();
  return (key) => {
    if (!lists.has(key)) lists.set(key, new WordList(allLanguages().map((each) => pick(each)?.[key])));
    return lists.get(key) as WordList;
  };
}

export const columnWords = listsOf<Role>(({ columns }) => columns);
let names: WordList | undefined;

/** The names of columns, whatever their role. */
export function allColumnWords(): WordList {
  return (names ??= new WordList(allLanguages().flatMap(({ columns }) => Object.values(columns ?? {}))));
}

let english: WordList | undefined;

/** A column's name that we know, and not from English. */
export function isForeignWord(name: string): boolean {
  english ??= new WordList(
    allLanguages().flatMap(({ language, columns }) =>
      language === 'English' ? Object.values(columns ?? {}) : [],
    ),
  );
  return name.length <= 100 && allColumnWords().is(name) && !english.is(name);
}

export const qualifierWords = listsOf<Qualifier>(({ qualifiers }) => qualifiers);
export const valueWords = listsOf<ValueSort>(({ values }) => values);
export const labelWords = listsOf<Label>(({ labels }) => labels);

/** A cell as rules compare it: whatever its case, accents and spacing. */
export function valueKey(cell: string): string {
  return cell
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[\u0300-\u036f]/g, '')
    .replace(/[’‘]/g, "'")
    .replace(/[\s_]+/g, ' ')
    .trim();
}

let pairs: [string, string][] | undefined;

/** The marks for money in and money out that go together. One letter can be either: H/S, but H/D and K/D. */
export function markPairs(): [moneyIn: string, moneyOut: string][] {
  return (pairs ??= allLanguages().flatMap(
    ({ marks }) => marks?.split(',').map((pair) => pair.split('/').map(valueKey) as [string, string]) ?? [],
  ));
}
