import { decimal, type PaymentRow } from './ledger.js';

export function csv(header: string, lines: string[]): string {
  return `${header}\n${lines.join('\n')}\n`;
}

export function fileOf(rows: PaymentRow[]): string {
  const lines = rows.map(
    ({ externalId, payer, cents, reference }) =>
      `${externalId},${payer},2026-03-14,${decimal(cents)},USD,${reference}`,
  );
  return csv('externalId,payerId,paymentDate,amount,currency,reference', lines);
}

/** A bank's statement in OFX, whose own id of each entry is made from the reference. */
export function statementOf(rows: PaymentRow[]): string {
  const entries = rows.map(
    ({ payer, cents, reference }) =>
      `<STMTTRN><TRNTYPE>CREDIT<DTPOSTED>20260314<TRNAMT>${decimal(cents)}<FITID>entry-${reference}` +
      `<NAME>${payer}<MEMO>${reference}</STMTTRN>\n`,
  );
  return (
    'OFXHEADER:100\nDATA:OFXSGML\nVERSION:102\n\n<OFX><BANKMSGSRSV1><STMTTRNRS><STMTRS><CURDEF>USD\n' +
    '<BANKACCTFROM><BANKID>011000015<ACCTID>900000001<ACCTTYPE>CHECKING</BANKACCTFROM><BANKTRANLIST>\n' +
    `${entries.join('')}</BANKTRANLIST></STMTRS></STMTTRNRS></BANKMSGSRSV1></OFX>\n`
  );
}
