// Small bank files whose own totals are right unless a test says otherwise. Amounts are signed decimals:
// a negative one is a debit.
import { DecimalSum } from '../../../src/domain/money.js';

export const ownIban = 'DE02120300000000202051';
export const ibans = ['DE89370400440532013000', 'NL91ABNA0417164300', 'CH9300762011623852957'];

const unsigned = (amount: string) => amount.replace('-', '');
const isDebit = (amount: string) => amount.startsWith('-');
const sum = (amounts: string[]) => amounts.reduce((all, each) => all.add(each), new DecimalSum()).toString();
const tag = (name: string, content?: string) => (content ? `<${name}>${content}</${name}>` : '');
const escape = (text?: string) => text?.replaceAll('&', '&amp;').replaceAll('<', '&lt;');

export interface CamtDetail {
  amount?: string;
  name?: string;
  account?: string;
  remittance?: string;
  /** The side on which the party is written. */
  role?: 'Dbtr' | 'Cdtr';
  /** More XML inside TxDtls. */
  xml?: string;
}

/** With no `details`, a `name`, `account` or `remittance` makes one. */
export interface CamtEntry extends CamtDetail {
  amount: string;
  reference?: string;
  date?: string;
  status?: string;
  reversal?: boolean;
  details?: CamtDetail[];
  /** More XML inside Ntry. */
  entryXml?: string;
}

export interface CamtOptions {
  message?: '052' | '053' | '054';
  version?: number;
  id?: string;
  account?: string;
  currency?: string;
  opening?: string;
  closing?: string;
  /** More XML before the entries. */
  xml?: string;
}

function camtMoney(amount: string, { currency = 'EUR' }: CamtOptions) {
  return `<Amt Ccy="${currency}">${unsigned(amount)}</Amt>${tag('CdtDbtInd', isDebit(amount) ? 'DBIT' : 'CRDT')}`;
}

function camtDetail(
  { amount, name, account, remittance, role = 'Dbtr', xml = '' }: CamtDetail,
  options: CamtOptions,
) {
  const { version = 8, currency = 'EUR' } = options;
  const money =
    amount &&
    (version > 2
      ? camtMoney(amount, options)
      : `<AmtDtls><TxAmt><Amt Ccy="${currency}">${unsigned(amount)}</Amt></TxAmt></AmtDtls>`);
  const party = version >= 8 ? tag('Pty', tag('Nm', escape(name))) : tag('Nm', escape(name));
  const id = /^[A-Z]{2}\d/.test(account ?? '') ? tag('IBAN', account) : tag('Othr', tag('Id', account));
  const parties = tag('RltdPties', tag(role, party) + tag(`${role}Acct`, tag('Id', id)));
  return tag('TxDtls', (money ?? '') + parties + tag('RmtInf', tag('Ustrd', escape(remittance))) + xml);
}

function camtEntry(entry: CamtEntry, options: CamtOptions) {
  const { amount, reference, date = '2026-03-14', status = 'BOOK', reversal, entryXml = '' } = entry;
  const details =
    entry.details ?? (entry.name || entry.account || entry.remittance || entry.xml ? [entry] : []);
  return tag(
    'Ntry',
    camtMoney(amount, options) +
      tag('RvslInd', reversal ? 'true' : '') +
      tag('Sts', (options.version ?? 8) >= 8 ? tag('Cd', status) : status) +
      tag('BookgDt', tag('Dt', date)) +
      tag('AcctSvcrRef', reference) +
      tag('NtryDtls', details.map((detail) => camtDetail(detail, options)).join('')) +
      entryXml,
  );
}

/** A bank transaction code such as `ICDT/RRTN`, for an entry's or a detail's XML. */
export function isoCode(code: string) {
  const [family, subFamily] = code.split('/');
  return tag('BkTxCd', tag('Domn', tag('Fmly', tag('Cd', family) + tag('SubFmlyCd', subFamily))));
}

/** Only a camt.053 has balances. The opening one is on line 3, the closing one on line 4, and the entries follow one a line. */
export function camtFile(entries: CamtEntry[], options: CamtOptions = {}) {
  const { message = '053', version = 8, id = 'S-1', account = ownIban, opening = '0.00', xml = '' } = options;
  const booked = entries.filter(({ status = 'BOOK' }) => status === 'BOOK').map(({ amount }) => amount);
  const [root, part] = {
    '052': ['BkToCstmrAcctRpt', 'Rpt'],
    '053': ['BkToCstmrStmt', 'Stmt'],
    '054': ['BkToCstmrDbtCdtNtfctn', 'Ntfctn'],
  }[message];
  const balance = (type: string, amount: string) =>
    message === '053'
      ? tag('Bal', tag('Tp', tag('CdOrPrtry', tag('Cd', type))) + camtMoney(amount, options))
      : '';
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<Document xmlns="urn:iso:std:iso:20022:tech:xsd:camt.${message}.001.${String(version).padStart(2, '0')}"><${root}>`,
    `<${part}>${tag('Id', id)}${tag('Acct', tag('Id', tag('IBAN', account)))}${balance('OPBD', opening)}`,
    balance('CLBD', options.closing ?? sum([opening, ...booked])) + xml,
    ...entries.map((entry) => camtEntry(entry, options)),
    `</${part}></${root}></Document>`,
  ].join('\n');
}

export interface Mt940Entry {
  amount: string;
  reversal?: boolean;
  /** The value date, YYMMDD, and perhaps the entry date, MMDD. */
  dates?: string;
  type?: string;
  reference?: string;
  /** The :86: field. */
  text?: string;
}

export interface Mt940Options {
  id?: string;
  account?: string;
  opening?: string;
  closing?: string;
  /** The letters of the balance tags: FM is a first page, MF a last one. */
  page?: 'FF' | 'FM' | 'MM' | 'MF';
}

export function mt940File(entries: Mt940Entry[], options: Mt940Options = {}) {
  const { id = 'S-1', account = ownIban, opening = '0.00', page = 'FF' } = options;
  const figure = (amount: string) => unsigned(amount).replace('.', ',');
  const balance = (amount: string) => `${isDebit(amount) ? 'D' : 'C'}260314EUR${figure(amount)}`;
  const lines = entries.flatMap(
    ({ amount, reversal, dates = '2603140314', type = 'NTRF', reference, text }) => {
      const mark = reversal ? (isDebit(amount) ? 'RC' : 'RD') : isDebit(amount) ? 'D' : 'C';
      const line = `:61:${dates}${mark}${figure(amount)}${type}NONREF${reference ? `//${reference}` : ''}`;
      return text ? [line, `:86:${text}`] : [line];
    },
  );
  const closing = options.closing ?? sum([opening, ...entries.map(({ amount }) => amount)]);
  const head = [`:20:${id}`, `:25:${account}`, ':28C:1/1', `:60${page[0]}:${balance(opening)}`];
  return [...head, ...lines, `:62${page[1]}:${balance(closing)}`, '-', ''].join('\n');
}

export interface Bai2Options {
  currency?: string;
  date?: string;
  status?: number;
  account?: string;
}

/** Takes the 16 and 88 records as they are written. */
export function bai2File(records: string[], options: Bai2Options = {}) {
  const { currency = 'USD', date = '260314', status = 1, account = '4400123456' } = options;
  const details = records.filter((record) => record.startsWith('16,'));
  const total = details.reduce((all, record) => all + BigInt(record.split(',')[2]), 0n);
  return [
    '01,021000021,ACME,260315,0200,1,,,2/',
    `02,ACME,021000021,${status},${date},2400,${currency},2/`,
    `03,${account},,010,0,,/`,
    ...records,
    `49,${total},${records.length + 2}/`,
    `98,${total},1,${records.length + 4}/`,
    `99,${total},1,${records.length + 6}/`,
    '',
  ].join('\n');
}

export interface NachaEntry {
  /** The transaction code: 22 is a credit, 27 a debit. */
  code: number;
  cents: number;
  name?: string;
  account?: string;
  id?: string;
  trace?: number;
  /** Each without its leading 7. */
  addenda?: string[];
}

export interface NachaOptions {
  entryClass?: string;
  company?: string;
  purpose?: string;
  date?: string;
  created?: string;
}

const digits = (value: number, width: number) => String(value).padStart(width, '0');

function nachaEntry(entry: NachaEntry, position: number, entryClass: string) {
  const { code, cents, name = '', account = '55501234', id = '', trace = position + 1, addenda = [] } = entry;
  const count = digits(addenda.length, 4);
  const named = entryClass === 'CTX' ? count + name : name;
  const middle =
    entryClass === 'IAT'
      ? count.padEnd(17) + digits(cents, 10) + account.padEnd(39)
      : account.padEnd(17) + digits(cents, 10) + id.padEnd(15) + named.padEnd(24);
  const record = `6${code}021000021${middle}${addenda.length > 0 ? 1 : 0}01100001${digits(trace, 7)}`;
  return [record, ...addenda.map((each) => `7${each}`)];
}

export function nachaFile(entries: NachaEntry[], options: NachaOptions = {}) {
  const {
    entryClass = 'PPD',
    company = 'ACME WATER',
    purpose = 'BILL',
    date = '260316',
    created = '260314',
  } = options;
  const records = entries.flatMap((entry, position) => nachaEntry(entry, position, entryClass));
  const cents = (debits: boolean) =>
    entries.filter(({ code }) => code % 10 >= 5 === debits).reduce((all, entry) => all + entry.cents, 0);
  const totals =
    digits((entries.length * 2100002) % 1e10, 10) + digits(cents(true), 12) + digits(cents(false), 12);
  const blocks = Math.ceil((records.length + 4) / 10);
  const lines = [
    `101 0110000151234567890${created}0900A094101${'FIRST BANK'.padEnd(23)}${company}`,
    `5200${company.padEnd(36)}1234567890${entryClass}${purpose.padEnd(16)}${date}   1011000010000001`,
    ...records,
    `8200${digits(records.length, 6)}${totals}${'1234567890'.padEnd(35)}011000010000001`,
    `9000001${digits(blocks, 6)}${digits(records.length, 8)}${totals}`,
  ];
  while (lines.length < blocks * 10) lines.push('9'.repeat(94));
  return lines.map((line) => `${line.padEnd(94)}\n`).join('');
}
