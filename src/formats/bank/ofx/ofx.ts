import { invalid } from '../../../domain/errors.js';
import { quote } from '../../../domain/text.js';
import { readTextHead } from '../../bytes/text-blocks.js';
import type { TextSource } from '../../bytes/text-decoding.js';
import type { BankEntry, BankReader } from '../bank-entry.js';
import { joinText } from '../bank-values.js';
import type { Mark } from '../booking-ids.js';
import type { Findings } from '../findings.js';
import { judge } from '../returns/whose-money.js';
import { evenPieces } from '../text-lines.js';
import { OfxAmounts } from './ofx-amounts.js';
import { type OfxSurvey, readTransaction, typeOf } from './ofx-entry.js';
import { correctedId, OfxMarks } from './ofx-marks.js';
import { OfxRecords, type OfxTransaction } from './ofx-records.js';

const headLength = 1024;

const unsignedWarning = 'no amount in the file has a minus sign, so debits were told by their TRNTYPE.';
const correctionWarning =
  'this entry corrects one that is not in the file. If that one was imported as a payment, it stays: compare the two.';

async function* transactionsOf(
  text: TextSource,
  records = new OfxRecords(),
): AsyncIterable<OfxTransaction[]> {
  for await (const piece of evenPieces(text)) {
    records.tags.write(piece);
    yield records.transactions.splice(0);
  }
  records.end();
}

/** The first reading: whether the file is whole, how it writes amounts, and which ids it reuses or corrects. */
async function surveyFile(...[text, findings, options]: Parameters<BankReader>): Promise<OfxSurvey> {
  const [records, amounts, marks] = [new OfxRecords(), new OfxAmounts(options.decimal), new OfxMarks()];
  let debitLine: number | undefined;
  for await (const batch of transactionsOf(text, records)) {
    for (const transaction of batch) {
      const { TRNAMT = '', isPending, line } = transaction;
      amounts.survey(TRNAMT);
      if (!isPending) marks.survey(transaction);
      if (typeOf(transaction) === 'DEBIT' && !transaction.statement.isCard && /[1-9]/.test(TRNAMT))
        debitLine ??= line;
    }
  }
  if (records.failure) findings.failControl(records.failure.line, records.failure.message);
  const unsignedLine = amounts.hasNegatives ? undefined : debitLine;
  if (unsignedLine) findings.note(unsignedLine, unsignedWarning);
  return { amounts, marks, isUnsigned: unsignedLine !== undefined, currency: options.currency };
}

/**
 * An earlier download may have brought the corrected entry in already. So it is imported like any other, and
 * cancelled by its opposite, which gives the right total whichever download comes first.
 */
function withdrawalOf(entry: BankEntry): BankEntry {
  const withdrawn = (marks: Mark[]): Mark[] => [...marks, 'withdrawn'];
  return {
    ...entry,
    booking: { ...entry.booking, marks: withdrawn(entry.booking.marks) },
    otherMarks: entry.otherMarks?.map(withdrawn),
    direction: entry.direction === 'credit' ? 'debit' : 'credit',
    signs: [{ list: 'ofx', code: 'withdrawn' }],
    narrative: joinText(['withdrawn by the bank', entry.narrative], '; '),
  };
}

/** A payment's id cannot be told from its `FITID` alone, so an earlier download's entry is out of reach. */
function applyCorrection(
  entry: BankEntry,
  transaction: OfxTransaction,
  { marks }: OfxSurvey,
  findings: Findings,
): void {
  const target = correctedId(transaction);
  if (!target || entry.skip) return;
  const deletes = transaction.CORRECTACTION?.toUpperCase() === 'DELETE';
  const isWithin = marks.holds(transaction, target);
  // A bank that replaces an entry under its own FITID is mostly just sending it again.
  if (!isWithin && (entry.direction === 'debit' || (!deletes && target === transaction.FITID))) {
    findings.note(entry.line, correctionWarning);
  } else if (!isWithin) {
    const message =
      `This entry ${deletes ? 'deletes' : 'replaces'} the bank's entry ${quote(target)}, which the file does not ` +
      'hold once. Import a download that holds both, or correct that payment by hand.';
    entry.fault = invalid(null, message);
    return;
  }
  if (deletes) Object.assign(entry, { skip: 'It only deletes another entry.', fault: undefined });
}

export const readOfx: BankReader = async function* (text, findings, options) {
  const version = /\bVERSION\s*[:=]\s*["']?(\d)(\d)(\d)/.exec((await readTextHead(text, headLength)).text);
  if (version) findings.version = `OFX ${version.slice(1).join('.')}`;
  const survey = await surveyFile(text, findings, options);
  for await (const batch of transactionsOf(text)) {
    yield batch.flatMap((transaction) => {
      const entry = readTransaction(transaction, survey);
      applyCorrection(entry, transaction, survey, findings);
      const isWithdrawn = survey.marks.isCorrected(transaction) && !entry.fault && !judge(entry).skip;
      return isWithdrawn ? [entry, withdrawalOf(entry)] : [entry];
    });
  }
};
