import { PaybatchError } from '../../domain/errors.js';

const saveAsTable = 'Save it as .xlsx or CSV.';
const exportAsTable = 'Export the data as CSV, .xlsx or a bank statement.';
const askForCamt = 'Ask the bank for camt.053, camt.054 or MT940.';
const unpack = 'Unpack it, or use gzip.';

type Foreign = [start: RegExp, name: string, cure: string];

/** By the first bytes, in hex. */
const binaries: Foreign[] = [
  [
    /^d0cf11e0/,
    'an .xls workbook, or an Office file with a password',
    'Save it as .xlsx with no password, or as CSV.',
  ],
  [/^255044462d/, 'a PDF', exportAsTable],
  [/^(?:89504e47|ffd8ff|47494638[37][79]61|49492a00|4d4d002a)/, 'an image', exportAsTable],
  [/^377abcaf/, 'a 7z archive', unpack],
  [/^526172211a/, 'a RAR archive', unpack],
  [/^425a683.314159/, 'a bzip2 archive', unpack],
  [/^fd377a585a/, 'an xz archive', unpack],
  [/^28b52ffd/, 'a Zstandard archive', unpack],
  [/^1f8b/, 'gzip within gzip', 'Pack it only once.'],
  [/^.{514}7573746172(?:00|2020)/, 'a tar archive', unpack],
  [/^5041523115/, 'a Parquet file', exportAsTable],
  [/^53514c69746520666f726d6174/, 'an SQLite database', exportAsTable],
];

const texts: Foreign[] = [
  [/^\s*!(?:Type:|Account\s|Option:|Clear:)/i, 'a QIF file', 'Ask the bank for OFX, QFX, QBO or CSV.'],
  // These have records of a fixed width, whose padding an editor may have trimmed.
  [/^0{5}\d{6}[\d ]{3}05[ D] {7}/, 'a Belgian CODA statement', askForCamt],
  [/^(?:00\d{10}[^\r\n]*[\r\n]*)?11\d{30}[12]\d{17}[\d ]/, 'a Spanish Norma 43 statement', askForCamt],
  [
    /^01\d{5}.{4}\d{5}[A-Z ]{3}[\d ].{14}\d{6}.{50}\d{13}[{}A-Ré]/,
    'a French CFONB 120 statement',
    askForCamt,
  ],
  [/^31\d{6}[\dA-Z]{2}\d{6}[^\r\n,;\t]{20,224}[\r\n]*3[49]\d{6}/, 'a French CFONB 240 file', askForCamt],
  [/^01BGMAX/, 'a Swedish BgMax file', askForCamt],
  [/^\{\\rtf/, 'an RTF document', exportAsTable],
  [/^\s*<[^]*urn:schemas-microsoft-com:office:spreadsheet/, 'an Excel 2003 XML workbook', saveAsTable],
  [/^\s*(?:<\?xml[^>]*>\s*)?<(?:!doctype html|html|table|head|meta|body)\b/i, 'an HTML page', saveAsTable],
  [/^\s*<(?:\?xml|!|[\w:]+(?:\s+[\w:]+=|>\s*<))/, 'XML other than camt or OFX', exportAsTable],
];

export function foreignFile(name: string, cure: string): PaybatchError {
  return new PaybatchError('UNSUPPORTED', `The file is ${name}, which paybatch does not read. ${cure}`);
}

function refuse(known: Foreign[], head: string): void {
  const found = known.find(([start]) => start.test(head));
  if (found) throw foreignFile(found[1], found[2]);
}

export function refuseForeignBytes(head: Buffer): void {
  refuse(binaries, head.toString('hex'));
}

/** A stray NUL is its form's fault, so it takes many control characters to make a file binary. */
export function refuseForeignText(head: string): void {
  refuse(texts, head);
  const controls = head.match(/[^\P{Cc}\t\n\r]/gu)?.length ?? 0;
  if (controls > 8 && controls > head.length / 20) {
    throw foreignFile('binary data', `${exportAsTable} If it is text, set encoding.`);
  }
}
