import { PaybatchError, required } from '../../../domain/errors.js';
import { limits } from '../../../domain/limits.js';
import { fromMinorUnits } from '../../../domain/money.js';
import type { BankEntry, BankReader } from '../bank-entry.js';
import { badFile, cutShort, type Findings } from '../findings.js';
import { type AchEntry, field, isDebit, readAchEntry } from './nacha-entry.js';
import { type LineParser, parseLines } from '../text-lines.js';

const recordLength = 94;
const hashModulus = 10n ** 10n;

class Totals {
  batches = 0n;
  records = 0n;
  hash = 0n;
  debits = 0n;
  credits = 0n;
}

function readDigits(record: string, first: number, last: number, line: number, name: string): bigint {
  const text = record.slice(first - 1, last);
  if (!/^ *\d+$/.test(text)) throw badFile(line, `${name} (positions ${first} to ${last}) is not a number.`);
  return BigInt(text);
}

/** Cuts lines into records, of which a line may hold any number. */
abstract class RecordParser implements LineParser {
  readonly entries: BankEntry[] = [];

  wholeRecords(text: string): number {
    return text.length - (text.length % recordLength);
  }

  take(text: string, line: number): void {
    const content = text.trimEnd();
    for (let start = 0; start < content.length; start += recordLength) {
      this.read(content.slice(start, start + recordLength).padEnd(recordLength), line);
    }
  }

  abstract end(lastLine: number): void;
  protected abstract read(record: string, line: number): void;
}

/** The first reading, since a balancing entry may stand before the entries that it balances. */
class FileSums extends RecordParser {
  debits = 0n;
  credits = 0n;

  end(): void {}

  protected read(record: string, line: number): void {
    if (!/[15-9]/.test(record.charAt(0))) throw badFile(line, 'this is not a NACHA record of 94 characters.');
    const cents = field(record, 30, 39);
    if (record.startsWith('6') && /^\d+$/.test(cents))
      this[isDebit(record) ? 'debits' : 'credits'] += BigInt(cents);
  }
}

/** Written here, as we know of no kept-up NACHA library that streams. */
class NachaParser extends RecordParser {
  private fileCount = 0;
  private file: { header: string; totals: Totals } | undefined;
  private batch: { header: string; totals: Totals } | undefined;
  private held: AchEntry | undefined;

  constructor(
    private readonly findings: Findings,
    private readonly side: 'originator' | 'receiver',
    private readonly fileSums: FileSums,
  ) {
    super();
  }

  end(lastLine: number): void {
    if (this.file) throw cutShort(lastLine, 'it has no file control record (9)');
    if (this.fileCount === 0) throw badFile(lastLine, 'the file holds no NACHA header (1).');
  }

  protected read(record: string, line: number): void {
    const { file, batch, held } = this;
    const type = record.charAt(0);
    if (type !== '7') this.release();
    if (/^9+ *$/.test(record)) {
      if (file) throw cutShort(line, 'it has no file control record (9)');
    } else if (type === '1' && !file) {
      this.file = { header: record, totals: new Totals() };
      this.fileCount++;
    } else if (type === '5' && file && !batch) {
      if (field(record, 51, 53) === 'ADV')
        throw new PaybatchError(
          'UNSUPPORTED',
          `Line ${line}: ADV batches are advices to banks, and are not read.`,
        );
      this.batch = { header: record, totals: new Totals() };
      file.totals.batches++;
    } else if (type === '6' && file && batch) {
      this.countEntry(record, line, [file.totals, batch.totals]);
      const headers = { fileHeader: file.header, batchHeader: batch.header, fileSums: this.fileSums };
      this.held = { line, statement: this.fileCount, ...headers, record, addenda: new Map(), remittance: '' };
    } else if (type === '7' && file && batch && held) {
      file.totals.records++;
      batch.totals.records++;
      this.addAddenda(held, record);
    } else if (type === '8' && batch) {
      this.checkTotals(record, line, 'batch', batch.totals);
      this.batch = undefined;
    } else if (type === '9' && file && !batch) {
      this.checkTotals(record, line, 'file', file.totals);
      this.file = undefined;
    } else {
      throw badFile(line, `a record of type ${type} cannot stand here.`);
    }
  }

  private countEntry(record: string, line: number, levels: Totals[]): void {
    if (!/^6[2-5][1-9]/.test(record))
      throw badFile(line, 'the transaction code (positions 2 to 3) is not one of 21 to 59.');
    const bank = readDigits(record, 4, 11, line, "the receiver's bank");
    const cents = readDigits(record, 30, 39, line, 'the amount');
    for (const totals of levels) {
      totals.records++;
      totals.hash = (totals.hash + bank) % hashModulus;
      totals[isDebit(record) ? 'debits' : 'credits'] += cents;
    }
  }

  private addAddenda(entry: AchEntry, record: string): void {
    const type = field(record, 2, 3);
    if (/^\d\d$/.test(type) && !entry.addenda.has(type)) entry.addenda.set(type, record);
    // Not trimmed, since a CTX entry's text runs on from one record to the next.
    if ((type === '05' || type === '17') && entry.remittance.length <= limits.maxFormBytes) {
      entry.remittance += record.slice(3, 83);
    }
  }

  private release(): void {
    if (!this.held) return;
    this.entries.push(readAchEntry(this.held, this.side));
    this.held = undefined;
  }

  /** Both control records hold a count, a hash and two sums in a row; only the count's place differs. */
  private checkTotals(record: string, line: number, level: 'batch' | 'file', totals: Totals): void {
    const check = (name: string, first: number, last: number, found: bigint, decimals = 0): void => {
      const figure = `the ${level}'s ${name}`;
      const stated = readDigits(record, first, last, line, figure);
      this.findings.control(line, figure, fromMinorUnits(stated, decimals), fromMinorUnits(found, decimals));
    };
    const [countStart, countEnd] = level === 'batch' ? [5, 10] : [14, 21];
    if (level === 'file') check('number of batches', 2, 7, totals.batches);
    check('number of entries and addenda', countStart, countEnd, totals.records);
    check('entry hash', countEnd + 1, countEnd + 10, totals.hash);
    check('sum of debits', countEnd + 11, countEnd + 22, totals.debits, 2);
    check('sum of credits', countEnd + 23, countEnd + 34, totals.credits, 2);
  }
}

export const readNacha: BankReader = async function* (text, findings, { achSide }) {
  const sums = new FileSums();
  yield* parseLines(text, sums);
  yield* parseLines(text, new NachaParser(findings, required(achSide, 'achSide'), sums));
};
