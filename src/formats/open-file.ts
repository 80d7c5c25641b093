import { PaybatchError } from '../domain/errors.js';
import { isBankFormat, openBankFile, recognizeBankFormat, recognizedLength } from './bank/open-bank-file.js';
import { isDocument, openStatements } from './bank/zip/open-statements.js';
import { keepingHead, readHead } from './bytes/byte-source.js';
import type { ByteSource, OpenFile, ReadRequest } from './contract.js';
import { openCsv } from './csv/open-csv.js';
import { refuseForeignBytes, refuseForeignText } from './bytes/foreign-files.js';
import { gunzipped, tooLarge, isGzip } from './bytes/inflation.js';
import { findJsonShape } from './json/json-shape.js';
import { openJson, withLineFeeds } from './json/open-json.js';
import { readTextHead } from './bytes/text-blocks.js';
import { openText } from './bytes/text-decoding.js';
import { openZip } from './bytes/zip-archive.js';
import { withNamedProfile } from './table/plan/profile-match.js';
import { openXlsx } from './xlsx/open-xlsx.js';

const signatureBytes = 512;
/** Holds a header of the greatest size below some title rows. */
const headLength = 128 * 1024;

/** An option that would be ignored is refused: its sender counts on it. */
function withoutRowRules(request: ReadRequest): ReadRequest {
  const given = (['only', 'skip', 'refund', 'minorUnits'] as const).find((name) => request.options[name]);
  if (!given) return request;
  const message = `This is a bank file, whose own codes say what each entry is. Leave out the option ${given}.`;
  throw new PaybatchError('INVALID_ARGUMENT', message, { field: given });
}

async function openTextFile(source: ByteSource, request: ReadRequest): Promise<OpenFile> {
  const text = await openText(source, request.options.encoding);
  const head = await readTextHead(text, headLength);
  const start = head.text.slice(0, recognizedLength);
  const format = request.options.format ?? recognizeBankFormat(start);
  if (format !== 'ndjson' && head.whole && head.text.trim() === '') {
    throw new PaybatchError('INVALID_ARGUMENT', 'The file is empty.');
  }
  if (format && isBankFormat(format)) return openBankFile(format, text, withoutRowRules(request));
  if (format === undefined) refuseForeignText(start);
  const shape =
    format === 'csv' || format === 'tsv' ? undefined : findJsonShape(withLineFeeds(head.text), request);
  return shape ? openJson(text, shape, request) : openCsv(text, head, request);
}

async function openUnpacked(source: ByteSource, request: ReadRequest): Promise<OpenFile> {
  const signature = await readHead(source, signatureBytes);
  refuseForeignBytes(signature);
  const isZip = /^504b0(?:304|506)/.test(signature.toString('hex', 0, 4));
  const { format } = request.options;
  if (isZip && (format === undefined || isBankFormat(format))) {
    const zip = await openZip(source, request.maxBytes);
    if (!isDocument(zip)) return openStatements(zip, withoutRowRules(request));
  }
  if (format !== undefined && isZip !== (format === 'xlsx')) {
    const message = `The file is ${isZip ? 'a workbook or zip file, not' : 'not'} ${format}. Leave format out.`;
    throw new PaybatchError('INVALID_ARGUMENT', message, { field: 'format' });
  }
  return isZip ? openXlsx(source, request) : openTextFile(source, request);
}

/** Recognises a file by its content, or by `format`, and starts to read it. */
export async function openFile(given: ByteSource, asked: ReadRequest): Promise<OpenFile> {
  const request = withNamedProfile(asked);
  const source = await keepingHead(given);
  if (!(await isGzip(source))) {
    if (source.size > request.maxBytes) throw tooLarge(request.maxBytes);
    return openUnpacked(source, request);
  }
  const file = await openUnpacked(gunzipped(source, request.maxBytes), request);
  return {
    batches: file.batches,
    keysOf: (row) => file.keysOf(row),
    finish: () => {
      const summary = file.finish();
      return { ...summary, reading: { ...summary.reading, compression: 'gzip' } };
    },
  };
}
