import { PaybatchError } from '../../domain/errors.js';
import type { FileFormat } from '../../domain/options.js';
import type { OpenFile, ReadRequest, Row } from '../contract.js';
import type { TextSource } from '../bytes/text-decoding.js';
import { readBai2 } from './bai2/bai2.js';
import { bankKeysReader } from './bank-decoder.js';
import type { BankEntry, BankReader } from './bank-entry.js';
import { readCamt } from './camt/camt.js';
import { bankHeaders, createRowMaker } from './entry-rows.js';
import { Findings } from './findings.js';
import { readMt940, withLineEnds } from './mt940/mt940.js';
import { readNacha } from './nacha/nacha.js';
import { readOfx } from './ofx/ofx.js';
import { withoutFraming } from './text-lines.js';

const readers = {
  camt: readCamt,
  mt940: readMt940,
  bai2: readBai2,
  nacha: readNacha,
  ofx: readOfx,
} satisfies Partial<Record<FileFormat, BankReader>>;

export type BankFormat = keyof typeof readers;

export function isBankFormat(format: FileFormat): format is BankFormat {
  return format in readers;
}

/** How much of a file's text it takes to recognise it. */
export const recognizedLength = 8 * 1024;

const camtMessage = /<(?:[\w.-]+:)?(?:BkToCstmr|Document\s[^>]*camt\.05[234]\.)/;
/** A file header that ends in its version, or that lacks it and is followed by a group header. */
const bai2Header = /^01,(?:[^,\r\n]*,){2}\d{6},[\d:]*,[^,\r\n]*(?:, *\d*){2},0?[23] *(?:\/|[\r\n]+02,)/;
const bai2ShortHeader = /^01,(?:[^,\r\n]*,){2}\d{6},[^/\r\n]*\/\s*(?:88,|02,(?:[^,\r\n]*,){3}\d{6})/;
/** The header of version 1 or 2, or no header at all. */
const ofxStart =
  /^(?:(?:[A-Z]+ ?:[\w .-]*[\r\n]+){0,8}OFXHEADER\s*:|(?:<[?!][^>]*>\s*)*<(?:\?|\w+:)?OFX[\s>])/i;
const nachaHeader = /^1[\d ]{2}[\d ]{10}[^,;\t|\r\n]{10}\d{6}[\d ]{4}[A-Za-z\d ]094/;

/** Banks put a few lines of their own before the first tag. A table that quotes a statement has more. */
function isMt940(text: string): boolean {
  const start = /(?:^|\{4:)(?::20:.*\s+)?(?::21:.*\s+)?:25P?:/m.exec(text);
  if (!start) return false;
  const preamble = text.slice(0, start.index);
  return !/["\t;,|]/.test(preamble) && /^:(?:28C?|60[FM]):/m.test(text);
}

/** `head` is the first few kilobytes of the file's text. */
export function recognizeBankFormat(head: string): BankFormat | undefined {
  const text = withoutFraming(head).trimStart();
  if (ofxStart.test(text)) return 'ofx';
  if (text.startsWith('<')) return camtMessage.test(text) ? 'camt' : undefined;
  if (bai2Header.test(text) || bai2ShortHeader.test(text)) return 'bai2';
  if (nachaHeader.test(text)) return 'nacha';
  return isMt940(withLineEnds(text)) ? 'mt940' : undefined;
}

async function* toBatches(
  entries: AsyncIterable<BankEntry[]>,
  findings: Findings,
  member?: string,
): AsyncIterable<Row[]> {
  const toRow = createRowMaker(findings, member);
  let empty = true;
  for await (const batch of entries) {
    if (batch.length === 0) continue;
    empty = false;
    yield batch.map(toRow);
  }
  // Among the days of a zip, one with no entries is nothing to warn of.
  if (empty && member === undefined) findings.note(1, 'the file holds no entries.');
}

function refusal(format: BankFormat, { kind, operation, options }: ReadRequest): PaybatchError | undefined {
  if (kind !== 'payments' || operation !== 'create') {
    const message = `This is a bank file (${format}), which can only create payments, not ${operation} ${kind}.`;
    return new PaybatchError('UNSUPPORTED', message);
  }
  if (format !== 'nacha' || options.achSide) return undefined;
  const message =
    'A NACHA file needs achSide. Pass "originator" if you collect with its debits, ' +
    'or "receiver" if you are paid with its credits.';
  return new PaybatchError('INVALID_ARGUMENT', message, { field: 'achSide' });
}

/** `member` is the file's name within a zip, which each of its rows then carries. */
export function openBankFile(
  format: BankFormat,
  text: TextSource,
  request: ReadRequest,
  member?: string,
): Promise<OpenFile> {
  const refused = refusal(format, request);
  if (refused) return Promise.reject(refused);
  const findings = new Findings(request.options.ignoreControls ?? false);
  return Promise.resolve({
    batches: toBatches(readers[format](text, findings, request.options), findings, member),
    keysOf: bankKeysReader(bankHeaders.length + (member === undefined ? 0 : 1)),
    finish: () => ({
      layout: { type: 'bank', headers: [...bankHeaders] },
      reading: { format, encoding: text.encoding(), ...(findings.version && { version: findings.version }) },
      warnings: [...text.warnings(), ...findings.warnings()],
    }),
  });
}
