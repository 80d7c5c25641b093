import { createWriteStream } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { fromMinorUnits } from '../src/domain/money.js';
import { credits, entriesPerWrite, type Statement, totalOf } from './camt-file.js';

function* document(count: number): Generator<string> {
  let text =
    'OFXHEADER:100\nDATA:OFXSGML\nVERSION:102\n\n<OFX><BANKMSGSRSV1><STMTTRNRS><STMTRS><CURDEF>EUR\n' +
    '<BANKACCTFROM><BANKID>37040044<ACCTID>900000001<ACCTTYPE>CHECKING</BANKACCTFROM><BANKTRANLIST>\n';
  for (const { index, day, debtor, cents } of credits(count)) {
    text +=
      `<STMTTRN>\n<TRNTYPE>CREDIT\n<DTPOSTED>${day.replaceAll('-', '')}120000\n<TRNAMT>${fromMinorUnits(cents, 2)}\n` +
      `<FITID>B2603-${100_000 + index}\n<NAME>Kunde ${debtor} GmbH\n<MEMO>Rechnung ${index + 1}\n</STMTTRN>\n`;
    if (index % entriesPerWrite !== 0) continue;
    yield text;
    text = '';
  }
  yield `${text}</BANKTRANLIST></STMTRS></STMTTRNRS></BANKMSGSRSV1></OFX>\n`;
}

/** Writes the credits of the camt file as OFX 1. */
export async function writeOfxFile(path: string, count: number): Promise<Statement> {
  await pipeline(document(count), createWriteStream(path));
  return { count, total: totalOf(count) };
}
