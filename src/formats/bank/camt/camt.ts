import { limits } from '../../../domain/limits.js';
import { DecimalSum } from '../../../domain/money.js';
import type { TextSource } from '../../bytes/text-decoding.js';
import type { BankEntry, Identity } from '../bank-entry.js';
import { realReference, signed } from '../bank-values.js';
import type { Booking, Mark } from '../booking-ids.js';
import { isBookedBalance, StatementControls } from './camt-controls.js';
import { type CamtItem, toBankEntry } from './camt-entry.js';
import type { CamtPart, CamtPartName } from './camt-fields.js';
import { bankReferenceOf, CamtMarks, reportMarks } from './camt-marks.js';
import { isBooked, moneyOf, shareOf } from './camt-money.js';
import { movementOf } from './camt-movement.js';
import { type CamtParts, CamtXml } from './camt-xml.js';
import type { Findings } from '../findings.js';
import { countedAtFirst } from '../first-release.js';
import { evenPieces } from '../text-lines.js';

const lumpWarning =
  'a batch is booked as one sum, without details that add up to it, so it is one payment. ' +
  'If a camt.054 lists its payments, import that file first, to learn their payers.';
const noReferenceWarning =
  'this entry has no reference and its file no opening balance, so it would count again if another ' +
  'statement repeated it.';
const reportWarning =
  'this entry of an intraday report has no bank reference, so an equal payment in another report may be taken ' +
  "for a repeat. Import the day's camt.053 after its reports: it adds what they lack.";

/** What two details of an entry that stays whole have in common, with the remittance text of both. */
function merge(first: CamtPart<'detail'>, next: CamtPart<'detail'>): CamtPart<'detail'> {
  const join = (a = '', b = ''): string | undefined =>
    (a.length > limits.maxTextLength ? a : `${a} ${b}`.trim()) || undefined;
  const shared = Object.entries(first).filter(([field, value]) => next[field as keyof typeof next] === value);
  return {
    ...Object.fromEntries(shared),
    line: first.line,
    creditorReference: join(first.creditorReference, next.creditorReference),
    remittance: join(first.remittance, next.remittance),
  };
}

function noteBalance(controls: StatementControls, { balance, statement }: CamtParts): void {
  if (isBookedBalance(balance.type))
    controls.addBalance(balance.type, balance.line, moneyOf(balance, statement));
}

/** The first reading: checks the totals, and learns which entries split and which references repeat. */
class Survey {
  readonly marks = new CamtMarks();
  /** The numbers of the entries that split, in order, and how many parts of each the first release counted. */
  readonly splitEntries: number[] = [];
  readonly firstParts: number[] = [];
  private controls = new StatementControls();
  private entryCount = 0;
  private details:
    { first: CamtPart<'detail'>; count: number; counted: number; sum: DecimalSum | undefined } | undefined;

  constructor(private readonly findings: Findings) {}

  hear(closed: CamtPartName, parts: CamtParts): void {
    if (closed === 'detail') this.addDetail(parts);
    else if (closed === 'entry') this.addEntry(parts);
    else if (closed === 'balance') noteBalance(this.controls, parts);
    else if (closed === 'summary') this.controls.summary = parts.summary;
    else {
      this.controls.check(this.findings);
      this.controls = new StatementControls();
    }
  }

  private addDetail({ statement, entry, detail }: CamtParts): void {
    const share = shareOf(detail, moneyOf(entry, statement));
    this.details ??= { first: detail, count: 0, counted: 0, sum: new DecimalSum() };
    this.details.count++;
    const item = share && { statement, entry, detail, money: share };
    if (item && countedAtFirst(movementOf(item, true))) {
      this.details.counted++;
      if (share.direction === 'debit') this.marks.noteFirstReturn(item);
    }
    this.details.sum = share && this.details.sum?.add(signed(share.amount, share.direction));
  }

  private addEntry({ statement, entry }: CamtParts): void {
    const money = moneyOf(entry, statement);
    const { first = { line: entry.line }, count = 0, counted = 0, sum } = this.details ?? {};
    const splits = count > 1 && sum?.equals(signed(money.amount, money.direction));
    const isBatch = count > 1 || Number(entry.batchSize) > 1 || (count === 0 && entry.detailedIn);
    this.controls.addEntry(money, isBooked(entry));
    if (splits) {
      this.splitEntries.push(this.entryCount);
      this.firstParts.push(counted);
    }
    if (isBooked(entry)) {
      const item = { statement, entry, detail: first, money };
      this.marks.survey(item);
      if (money.direction === 'debit' && (counted > 0 || countedAtFirst(movementOf(item, false))))
        this.marks.noteFirstReturn(item);
      if (isBatch && !splits && money.direction === 'credit') this.findings.note(entry.line, lumpWarning);
    }
    this.entryCount++;
    this.details = undefined;
  }
}

/** The second reading: gives the entries, and the details of a batch without holding them. */
class Entries {
  readonly ready: BankEntry[] = [];
  private controls = new StatementControls();
  private statementCount = 0;
  private entryCount = 0;
  private splitCount = 0;
  private detail: CamtPart<'detail'> | undefined;
  private batch: Booking | undefined;
  /** The marks of the batch in an intraday report that gave it as one sum. */
  private reportedSum: Mark[][] | undefined;

  constructor(
    private readonly survey: Survey,
    private readonly findings: Findings,
  ) {}

  hear(closed: CamtPartName, parts: CamtParts): void {
    if (closed === 'detail') this.addDetail(parts);
    else if (closed === 'entry') this.addEntry(parts);
    else if (closed === 'balance') noteBalance(this.controls, parts);
    else if (closed === 'statement') {
      this.statementCount++;
      this.controls = new StatementControls();
    }
  }

  private splits(): boolean {
    return this.survey.splitEntries[this.splitCount] === this.entryCount;
  }

  private addDetail({ statement, entry, detail }: CamtParts): void {
    if (!this.splits()) {
      this.detail = this.detail ? merge(this.detail, detail) : detail;
      return;
    }
    const whole = moneyOf(entry, statement);
    const item = { statement, entry, detail, money: shareOf(detail, whole) ?? whole };
    const firstParts = this.survey.firstParts[this.splitCount];
    if (realReference(entry.reference))
      this.batch ??= { ...this.identityOf({ ...item, money: whole }).booking, firstParts };
    this.reportedSum ??= reportMarks({ statement, entry, detail: { line: entry.line }, money: whole });
    const { booking, otherMarks = [] } = this.batch
      ? { booking: this.batch, otherMarks: reportMarks(item) }
      : this.identityOf(item);
    this.ready.push(toBankEntry(item, { booking, otherMarks: [...otherMarks, ...this.reportedSum] }, true));
  }

  private addEntry({ statement, entry }: CamtParts): void {
    const item = {
      statement,
      entry,
      detail: this.detail ?? { line: entry.line },
      money: moneyOf(entry, statement),
    };
    if (this.splits()) this.splitCount++;
    else this.ready.push(toBankEntry(item, this.identityOf(item), false));
    this.controls.addEntry(item.money, isBooked(entry));
    this.entryCount++;
    this.detail = this.batch = this.reportedSum = undefined;
  }

  private identityOf(item: CamtItem): Identity {
    if (item.statement.isReport && !bankReferenceOf(item)) this.noteCredit(item, reportWarning);
    return this.survey.marks.identityOf(item, this.statementCount, () => this.placeOf(item));
  }

  private noteCredit({ entry, money }: CamtItem, warning: string): void {
    if (isBooked(entry) && money.direction === 'credit') this.findings.note(entry.line, warning);
  }

  /** The balance before an entry is the same in every statement that covers it, unlike their ids. */
  private placeOf(item: CamtItem): string {
    const { statement, money } = item;
    const balance = this.controls.runningBalance(money.currency);
    if (!balance && !statement.isReport) this.noteCredit(item, noReferenceWarning);
    return balance ?? `${statement.id}/${statement.page}`;
  }
}

export async function* readCamt(text: TextSource, findings: Findings): AsyncIterable<BankEntry[]> {
  const survey = new Survey(findings);
  const first = new CamtXml((closed, parts) => survey.hear(closed, parts));
  for await (const piece of evenPieces(text)) first.write(piece);
  first.end();
  findings.version = first.version;

  const entries = new Entries(survey, findings);
  const second = new CamtXml((closed, parts) => entries.hear(closed, parts));
  for await (const piece of evenPieces(text)) {
    second.write(piece);
    yield entries.ready.splice(0);
  }
  second.end();
}
