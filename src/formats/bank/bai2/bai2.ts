import { limits } from '../../../domain/limits.js';
import { type Bai2Context, readDetail, readMinorUnits } from './bai2-entry.js';
import { Bai2Fields, type Bai2Record, Bai2Records, wholeBai2Records } from './bai2-records.js';
import type { BankEntry, BankReader } from '../bank-entry.js';
import { readAccount } from '../bank-values.js';
import { badFile, cutShort, type Findings } from '../findings.js';
import { type LineParser, parseLines } from '../text-lines.js';

/** File, group and account nest in that order, each closed by a trailer with its totals. */
const levels = [
  { name: 'file', trailer: '99', parts: 'groups' },
  { name: 'group', trailer: '98', parts: 'accounts' },
  { name: 'account', trailer: '49', parts: undefined },
] as const;

/** How many levels must be open where each record stands. */
const depths: Record<string, number> = { '01': 0, '02': 1, '03': 2, '16': 3, '49': 3, '98': 2, '99': 1 };

const skippedStatuses = new Map([
  ['2', 'The bank withdraws this group (status 2).'],
  ['4', 'Test data (group status 4).'],
]);
const revisionWarning =
  'this group withdraws or corrects an earlier report. Payments imported from that report stay: compare the two.';
const sameDayWarning =
  "this group reports a day that is not over. An entry that the day's final file gives another bank " +
  'reference, or none, would count twice.';

/**
 * Version 3 (BTRS) keeps the records of version 2, and banks stamp either on the same file.
 * Written here, as we know of no BAI2 library that streams and keeps amounts exact.
 */
class Bai2Parser implements LineParser {
  readonly entries: BankEntry[] = [];
  readonly wholeRecords = wholeBai2Records;
  private readonly records = new Bai2Records((record) => this.read(record));
  private readonly open: { total: bigint; records: number; parts: number }[] = [];
  private groupCurrency = '';
  private readonly context: Bai2Context = {
    statement: 0,
    asOfDate: '',
    asOfTime: '',
    account: '',
    currency: '',
    skip: undefined,
  };

  constructor(private readonly findings: Findings) {}

  take(text: string, line: number): void {
    this.records.take(text, line);
  }

  end(lastLine: number): void {
    this.records.flush();
    if (this.open.length > 0) throw cutShort(lastLine, 'it has no file trailer (99)');
    if (this.context.statement === 0) throw badFile(lastLine, 'the file holds no BAI2 header (01).');
  }

  private read(record: Bai2Record): void {
    const { code, line } = record;
    if (depths[code] !== this.open.length)
      throw badFile(line, `a ${code} record cannot stand here: a header or trailer is missing.`);
    if (code.startsWith('0')) {
      const parent = this.open.at(-1);
      if (parent) parent.parts++;
      this.open.push({ total: 0n, records: 0, parts: 0 });
    }
    for (const level of this.open) level.records += record.count;
    const fields = new Bai2Fields(record);
    if (code === '01') this.context.statement++;
    else if (code === '02') this.openGroup(fields, line);
    else if (code === '03') this.openAccount(fields, line);
    else if (code === '16') this.addDetail(record);
    else this.closeLevel(fields, line);
  }

  private addToTotals(units: bigint): void {
    for (const level of this.open) level.total += units;
  }

  private openGroup(fields: Bai2Fields, line: number): void {
    fields.skip(2);
    const status = fields.next();
    this.context.skip = skippedStatuses.get(status);
    this.context.asOfDate = fields.next().slice(0, limits.maxNameLength);
    this.context.asOfTime = fields.next().slice(0, limits.maxNameLength);
    this.groupCurrency = fields.next() || 'USD';
    if (status === '2' || status === '3') this.findings.note(line, revisionWarning);
    if (fields.next() === '3') this.findings.note(line, sameDayWarning);
  }

  private openAccount(fields: Bai2Fields, line: number): void {
    this.context.account = readAccount(fields.next());
    this.context.currency = (fields.next() || this.groupCurrency).toUpperCase();
    if (!/^[A-Z]{3}$/.test(this.context.currency))
      throw badFile(line, "the account's currency is not a code.");
    while (!fields.done) {
      // Banks leave stray empty fields between summaries, and leave off an empty funds type.
      if (fields.next() === '') continue;
      this.addToTotals(readMinorUnits(fields.next(), line));
      fields.skip(1);
      if (fields.peek().length <= 1) fields.passFunds();
    }
  }

  private addDetail(record: Bai2Record): void {
    const { entry, units } = readDetail(record, this.context);
    this.addToTotals(units);
    this.entries.push(entry);
  }

  private closeLevel(fields: Bai2Fields, line: number): void {
    const found = this.open.pop();
    const level = levels[this.open.length];
    if (!found || !level) return;
    const check = (figure: string, actual: bigint | number): void => {
      if (fields.done) throw cutShort(line, `the ${level.trailer} record lacks ${figure}`);
      const stated = fields.next();
      if (stated !== '') this.findings.control(line, figure, `${readMinorUnits(stated, line)}`, `${actual}`);
    };
    check(`the ${level.name}'s control total`, found.total);
    if (level.parts) check(`the number of ${level.parts}`, found.parts);
    check(`the ${level.name}'s number of records`, found.records);
  }
}

export const readBai2: BankReader = (text, findings) => parseLines(text, new Bai2Parser(findings));
