import { PaybatchError } from '../../../domain/errors.js';
import { limits } from '../../../domain/limits.js';
import { DecimalSum } from '../../../domain/money.js';
import { readTextHead } from '../../bytes/text-blocks.js';
import type { TextSource } from '../../bytes/text-decoding.js';
import type { BankEntry, BankReader } from '../bank-entry.js';
import { readAccount, readAmount, signed, spellAmount } from '../bank-values.js';
import { badFile, cutShort, type Findings } from '../findings.js';
import { readStatementLine, type StatementLine } from './mt940-entry.js';
import { type LineParser, parseLines, tooLong } from '../text-lines.js';

const headLength = 8 * 1024;
const tagPattern = /^(?:.*\{4:)?:(20|21|25P?|28C?|6[02][FM]|61|64|65|86|NS|34F):/;
/** Between the balances, a line that starts with any other tag is wrapped text, such as a time of day. */
const bodyTag = /^(?:6[012]|86|NS)/;

/** A statement, or one page of it, between its balances. */
interface Page {
  account: string;
  currency: string;
  balance: DecimalSum;
}

interface ClosedPage {
  line: number;
  account: string;
  balance: string;
  continues: boolean;
}

function readBalance(text: string, line: number): { amount: string; currency: string | undefined } {
  const [, mark, currency, figure = ''] =
    /^\s*([CD])\d{6}([A-Z]{3})? *([\d,.]+)(?:\s*-\}?.*|\s*)$/.exec(text) ?? [];
  const amount = readAmount(figure);
  if (!amount)
    throw badFile(line, 'the balance is not a credit or debit mark, a date, a currency and an amount.');
  return { amount: signed(amount, mark === 'D' ? 'debit' : 'credit'), currency };
}

/** Written here, as we know of no MT940 library that streams and keeps amounts exact. */
class Mt940Parser implements LineParser {
  readonly entries: BankEntry[] = [];
  private account = '';
  private begun = false;
  private statementCount = 0;
  private page: Page | undefined;
  private closed: ClosedPage | undefined;
  private held: StatementLine | undefined;
  private heldLength = 0;
  /** Where a line with no tag belongs. */
  private field: string[] | undefined;

  constructor(private readonly findings: Findings) {}

  take(text: string, line: number): void {
    const [prefix = '', tag] = tagPattern.exec(text) ?? [];
    const content = text.slice(prefix.length);
    if (!this.page) this.takeOutsidePage(tag, content, line);
    else if (tag && bodyTag.test(tag)) this.takeInPage(this.page, tag, content, line);
    else this.hold(text);
  }

  end(lastLine: number): void {
    if (this.begun) throw cutShort(lastLine, 'its last statement has no closing balance (:62F:)');
    if (!this.closed) throw badFile(lastLine, 'the file holds no MT940 statement.');
    if (this.closed.continues) this.missPage(this.closed);
  }

  private takeOutsidePage(tag: string | undefined, content: string, line: number): void {
    if (tag === '34F') {
      throw new PaybatchError(
        'UNSUPPORTED',
        'This is an MT942 interim report, which is not read. Import the MT940.',
      );
    }
    if (tag === '61' || tag?.startsWith('62'))
      throw badFile(line, `:${tag}: has no opening balance (:60F:) before it.`);
    if (tag === '20' || tag?.startsWith('25')) this.begun = true;
    if (tag?.startsWith('25')) this.account = readAccount(content).replace(/(?<=\d)\/?[A-Z]{3}$/, '');
    if (tag?.startsWith('60')) this.openPage(content, line);
  }

  private takeInPage(page: Page, tag: string, content: string, line: number): void {
    if (tag.startsWith('60'))
      throw cutShort(line, 'the statement before this one has no closing balance (:62F:)');
    if (tag === '61' || tag.startsWith('62')) this.release(page);
    if (tag === '61') this.held = { line, lines: [], narrative: [], nonSwift: [] };
    this.field = { 61: this.held?.lines, 86: this.held?.narrative, NS: this.held?.nonSwift }[tag];
    if (tag.startsWith('62')) this.closePage(page, tag, content, line);
    else this.hold(content);
  }

  private hold(text: string): void {
    if (!this.held || !this.field || text === '') return;
    this.heldLength += text.length;
    if (this.heldLength > limits.maxFormBytes) throw tooLong('The entry', this.held.line);
    this.field.push(text);
  }

  private release({ account, currency, balance }: Page): void {
    if (!this.held) return;
    const balanceBefore = spellAmount(balance, currency);
    const entry = readStatementLine(this.held, {
      statement: this.statementCount,
      account,
      currency,
      balanceBefore,
    });
    if (!entry.skip) balance.add(signed(entry.amount, entry.direction));
    this.entries.push(entry);
    this.held = undefined;
    this.heldLength = 0;
  }

  private openPage(content: string, line: number): void {
    const { amount, currency } = readBalance(content, line);
    if (!currency) throw badFile(line, 'the opening balance has no currency.');
    if (!this.account) throw badFile(line, 'the statement names no account (:25:).');
    const opening = spellAmount(amount, currency);
    const before = this.closed?.account === this.account ? this.closed : undefined;
    if (this.closed?.continues && !before) this.missPage(this.closed);
    if (before?.continues)
      this.findings.control(line, "this page's opening balance", opening, before.balance);
    // A statement that starts where the last one ended cannot be repeating its entries.
    if (!before?.continues && before?.balance !== opening) this.statementCount++;
    this.page = { account: this.account, currency, balance: new DecimalSum().add(amount) };
    this.begun = true;
  }

  private closePage({ account, currency, balance }: Page, tag: string, content: string, line: number): void {
    const stated = spellAmount(readBalance(content, line).amount, currency);
    this.findings.control(line, 'the closing balance', stated, spellAmount(balance, currency));
    this.closed = { line, account, balance: stated, continues: tag === '62M' };
    this.page = undefined;
    this.begun = false;
  }

  private missPage({ line }: ClosedPage): void {
    this.findings.failControl(
      line,
      'the statement is cut short: :62M: promises another page, and none follows.',
    );
  }
}

/** Older German systems end lines with `@@`. In a file with real line ends, those signs are text. */
export function withLineEnds(head: string): string {
  return /^(?:(?!:25P?:)[^])*@@:25P?:/.test(head) ? head.replaceAll('@@', '\n') : head;
}

async function* atSignsAsLineEnds(text: TextSource): AsyncIterable<string> {
  let held = '';
  for await (const piece of text.read()) {
    const lines = (held + piece).replaceAll('@@', '\n');
    held = lines.endsWith('@') ? '@' : '';
    yield lines.slice(0, lines.length - held.length);
  }
  yield held;
}

export const readMt940: BankReader = async function* (text, findings) {
  const { text: head } = await readTextHead(text, headLength);
  const lines = withLineEnds(head) === head ? text : { read: () => atSignsAsLineEnds(text) };
  yield* parseLines(lines, new Mt940Parser(findings));
};
