// The names and their nesting follow the OFX 1.6 DTD, with the pending list that version 2.2 added.
import { PaybatchError } from '../../../domain/errors.js';
import { limits } from '../../../domain/limits.js';
import { quote } from '../../../domain/text.js';
import { badFile, cutShort } from '../findings.js';
import { type OfxListener, OfxTags } from './ofx-tags.js';

const accountFields = ['BANKID', 'BRANCHID', 'ACCTID', 'ACCTTYPE'] as const;
const statementFields = ['CURDEF', ...accountFields] as const;
const transactionFields = [
  ...([
    'TRNTYPE',
    'DTPOSTED',
    'DTTRAN',
    'DTAVAIL',
    'TRNAMT',
    'FITID',
    'CORRECTFITID',
    'CORRECTACTION',
  ] as const),
  ...(['CHECKNUM', 'REFNUM', 'NAME', 'EXTDNAME', 'MEMO', 'MEMO2', 'CURSYM', 'BANKID', 'ACCTID'] as const),
];

export type OfxStatement = { number: number; isCard: boolean } & {
  [Field in (typeof statementFields)[number]]?: string;
};

/** `BANKID` and `ACCTID` are the other side's. `CURSYM` is set only if the amount is in that currency. */
export type OfxTransaction = { line: number; statement: OfxStatement; isPending: boolean } & {
  [Field in (typeof transactionFields)[number]]?: string;
};

const otherStatements = new Map([
  ['INVSTMTRS', 'investment'],
  ['LOANSTMTRS', 'loan'],
]);
const statementTags = new Set(['STMTRS', 'CCSTMTRS']);
const transactionTags = new Set(['STMTTRN', 'STMTTRNP']);
/** Any of these ends a transaction whose own closing tag is missing. */
const boundaries = new Set([
  ...statementTags,
  ...transactionTags,
  'BANKTRANLIST',
  'BANKTRANLISTP',
  'LEDGERBAL',
  'OFX',
]);

function isOneOf<Name extends string>(names: readonly Name[], name: string): name is Name {
  return names.includes(name as Name);
}

/** Gathers an OFX file's tags into transactions. Tags that it does not know, such as Intuit's, are passed over. */
export class OfxRecords implements OfxListener {
  readonly tags = new OfxTags(this);
  /** The caller empties it. */
  readonly transactions: OfxTransaction[] = [];
  /** The first request that the bank says it could not answer. */
  failure: { line: number; message: string } | undefined;
  private isOpen = false;
  private statementCount = 0;
  private statement: OfxStatement | undefined;
  private transaction: OfxTransaction | undefined;
  private inPendingList = false;
  private inFailure = false;
  /** With `ORIGCURRENCY` the bank has converted the amount already, and with `CURRENCY` it has not. */
  private isConverted = false;

  open(name: string, text: string, line: number): void {
    if (boundaries.has(name)) this.openPart(name, line);
    else if (this.transaction) this.fill(this.transaction, name, text, line);
    else if (this.statement && isOneOf(statementFields, name))
      this.statement[name] ||= text.slice(0, limits.maxNameLength);
    else if (otherStatements.has(name)) {
      const message = `This is an OFX ${otherStatements.get(name)} statement, which is not read. Export the bank account alone.`;
      throw new PaybatchError('UNSUPPORTED', message);
    } else if (name === 'TRNAMT' && this.statement) throw badFile(line, 'TRNAMT stands outside any STMTTRN.');
    else this.noteFailure(name, text, line);
  }

  close(name: string): void {
    if (name === 'STATUS') this.inFailure = false;
    if (!boundaries.has(name)) return;
    this.release();
    if (name === 'BANKTRANLISTP') this.inPendingList = false;
    if (name === 'OFX') this.isOpen = false;
    if (name === 'OFX' || statementTags.has(name)) this.statement = undefined;
  }

  end(): void {
    const { line } = this.tags;
    if (this.isOpen || this.statement || this.tags.hasBegunAnother())
      throw cutShort(line, 'it has no closing </OFX>');
    if (this.statementCount > 0) return;
    throw this.failure
      ? badFile(this.failure.line, this.failure.message)
      : badFile(line, 'the file holds no OFX bank or credit card statement.');
  }

  private openPart(name: string, line: number): void {
    this.release();
    if (name === 'OFX') {
      if (this.isOpen) throw cutShort(line, 'the download before this one has no closing </OFX>');
      this.isOpen = true;
    } else if (statementTags.has(name)) {
      this.statement = { number: ++this.statementCount, isCard: name === 'CCSTMTRS' };
      this.inPendingList = false;
    } else if (transactionTags.has(name)) {
      if (!this.statement) throw badFile(line, `${name} stands outside any statement.`);
      this.transaction = {
        line,
        statement: this.statement,
        isPending: this.inPendingList || name === 'STMTTRNP',
      };
      this.isConverted = false;
    } else this.inPendingList = name === 'BANKTRANLISTP';
  }

  private fill(transaction: OfxTransaction, name: string, text: string, line: number): void {
    if (name === 'CURRENCY' || name === 'ORIGCURRENCY') this.isConverted = name === 'ORIGCURRENCY';
    // Some banks write the code straight into CURRENCY.
    const field = name === 'CURRENCY' ? 'CURSYM' : name;
    if (!isOneOf(transactionFields, field) || text === '' || (field === 'CURSYM' && this.isConverted)) return;
    if (field === 'TRNAMT' && transaction.TRNAMT) throw badFile(line, 'a transaction has two amounts.');
    transaction[field] ??= text;
  }

  private noteFailure(name: string, text: string, line: number): void {
    const problem = 'the bank reports an error in place of a statement';
    if (name === 'SEVERITY' && text.toUpperCase() === 'ERROR' && !this.failure) {
      this.failure = { line, message: `${problem}.` };
      this.inFailure = true;
    } else if (name === 'MESSAGE' && this.inFailure && this.failure) {
      this.failure.message = `${problem}: ${quote(text)}.`;
    }
  }

  private release(): void {
    if (this.transaction) this.transactions.push(this.transaction);
    this.transaction = undefined;
  }
}
