import { createWriteStream } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { fromMinorUnits } from '../src/domain/money.js';

const debtors = 5000;
export const entriesPerWrite = 500;

function germanIban(accountNumber: number): string {
  const domestic = `37040044${String(accountNumber).padStart(10, '0')}`;
  // 131400 is "DE00" in the digits of the IBAN checksum.
  const check = 98n - (BigInt(`${domestic}131400`) % 97n);
  return `DE${String(check).padStart(2, '0')}${domestic}`;
}

/** The same credits on every call, from a seeded Lehmer generator. */
export function* credits(
  count: number,
): Generator<{ index: number; day: string; debtor: number; cents: bigint }> {
  let state = 20260301;
  const below = (bound: number): number => (state = (state * 48271) % 2147483647) % bound;
  for (let index = 0; index < count; index++) {
    const day = `2026-03-${String(1 + Math.floor((index * 31) / count)).padStart(2, '0')}`;
    yield { index, day, debtor: below(debtors), cents: BigInt(100 + below(250_000)) };
  }
}

function balance(type: string, amount: string, day: string): string {
  return (
    `<Bal><Tp><CdOrPrtry><Cd>${type}</Cd></CdOrPrtry></Tp><Amt Ccy="EUR">${amount}</Amt>` +
    `<CdtDbtInd>CRDT</CdtDbtInd><Dt><Dt>${day}</Dt></Dt></Bal>\n`
  );
}

function opening(count: number, total: string): string {
  const created = '<CreDtTm>2026-04-01T06:00:00</CreDtTm>';
  return (
    '<?xml version="1.0" encoding="UTF-8"?>\n' +
    '<Document xmlns="urn:iso:std:iso:20022:tech:xsd:camt.053.001.02"><BkToCstmrStmt>\n' +
    `<GrpHdr><MsgId>BENCH-${count}</MsgId>${created}</GrpHdr>\n` +
    `<Stmt><Id>2026-03</Id>${created}<Acct><Id><IBAN>${germanIban(900_000_001)}</IBAN></Id></Acct>\n` +
    balance('OPBD', '0.00', '2026-03-01') +
    balance('CLBD', total, '2026-03-31') +
    `<TxsSummry><TtlCdtNtries><NbOfNtries>${count}</NbOfNtries><Sum>${total}</Sum></TtlCdtNtries></TxsSummry>\n`
  );
}

function* document(count: number, total: string): Generator<string> {
  const ibans = Array.from({ length: debtors }, (_, debtor) => germanIban(500_000_000 + debtor));
  let text = opening(count, total);
  for (const { index, day, debtor, cents } of credits(count)) {
    text +=
      `<Ntry><Amt Ccy="EUR">${fromMinorUnits(cents, 2)}</Amt><CdtDbtInd>CRDT</CdtDbtInd><Sts>BOOK</Sts>` +
      `<BookgDt><Dt>${day}</Dt></BookgDt><ValDt><Dt>${day}</Dt></ValDt><AcctSvcrRef>B2603-${index}</AcctSvcrRef>` +
      '<BkTxCd><Domn><Cd>PMNT</Cd><Fmly><Cd>RCDT</Cd><SubFmlyCd>ESCT</SubFmlyCd></Fmly></Domn></BkTxCd>' +
      `<NtryDtls><TxDtls><RltdPties><Dbtr><Nm>Kunde ${debtor} GmbH</Nm></Dbtr>` +
      `<DbtrAcct><Id><IBAN>${ibans[debtor]}</IBAN></Id></DbtrAcct></RltdPties>` +
      `<RmtInf><Ustrd>Rechnung ${index + 1}</Ustrd></RmtInf></TxDtls></NtryDtls></Ntry>\n`;
    if (index % entriesPerWrite !== 0) continue;
    yield text;
    text = '';
  }
  yield `${text}</Stmt></BkToCstmrStmt></Document>\n`;
}

export interface Statement {
  count: number;
  total: string;
}

/** The totals stand before the entries, so the credits are drawn twice rather than held. */
export function totalOf(count: number): string {
  let sum = 0n;
  for (const { cents } of credits(count)) sum += cents;
  return fromMinorUnits(sum, 2);
}

/** Writes a camt.053 of that many credits in EUR, the same every time. */
export async function writeCamtFile(path: string, count: number): Promise<Statement> {
  const total = totalOf(count);
  await pipeline(document(count, total), createWriteStream(path));
  return { count, total };
}
