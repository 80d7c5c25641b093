const entry = ([
  reference,
  amount,
  name,
  iban,
]) => `<Ntry><Amt Ccy="EUR">${amount}</Amt><CdtDbtInd>CRDT</CdtDbtInd>
  <Sts>BOOK</Sts><BookgDt><Dt>2026-03-14</Dt></BookgDt><AcctSvcrRef>${reference}</AcctSvcrRef>
  <NtryDtls><TxDtls><RltdPties>${name ? `<Dbtr><Nm>${name}</Nm></Dbtr>` : ''}
  ${iban ? `<DbtrAcct><Id><IBAN>${iban}</IBAN></Id></DbtrAcct>` : ''}</RltdPties>
  <RmtInf><Ustrd>${reference}</Ustrd></RmtInf></TxDtls></NtryDtls></Ntry>`;

/** A camt.053 statement. Each entry is a reference, an amount, and perhaps the payer's name and account. */
export function statement(...entries) {
  return `<?xml version="1.0"?><Document xmlns="urn:iso:std:iso:20022:tech:xsd:camt.053.001.02"><BkToCstmrStmt>
    <Stmt><Id>${entries.at(-1)[0]}</Id><Acct><Id><IBAN>DE02120300000000202051</IBAN></Id></Acct>
    ${entries.map(entry).join('\n')}</Stmt></BkToCstmrStmt></Document>`;
}

export const ibans = ['DE89370400440532013000', 'GB29NWBK60161331926819', 'NL91ABNA0417164300'];
