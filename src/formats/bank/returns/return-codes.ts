/** What a code says about whose money came back. `whose-money.ts` turns that into a result. */
export type Meaning =
  /** Only ever a debit: money received goes back. */
  | 'received'
  /** Only ever a credit: the holder's own money comes back. */
  | 'own'
  /** The first as a debit, and the second as a credit. */
  | 'either'
  /** As a debit, money received goes back. A credit could also be a return that was refused. */
  | 'returned'
  /** It may be a return, or an adjustment of something else. */
  | 'perhaps'
  /** It moves the holder's money between their own accounts, to balance other entries. */
  | 'balancing'
  /** It cancels an entry that counted, so it counts in either direction. */
  | 'correction';

/** A code that an entry carries, with the list that it is from. */
export interface ReturnSign {
  list: keyof typeof lists | 'iso';
  code: string;
  /** The family of an ISO code, whose sub-family is `code`. */
  family?: string;
  /** It stands in a camt entry's field for a bank's own code. */
  isProprietary?: boolean;
}

type CodeList = Partial<Record<Meaning, string[]>>;

const lists = {
  // Source: Deutsche Kreditwirtschaft, DFÜ-Abkommen, Anlage 3, Anhang 1 (GVC to ISO mapping), version 3.9, as EDI
  // Insight publishes it. 009 and 059 are from before SEPA and are not in it, so they skip nothing.
  german: {
    received: [
      '108', // Direct debit charged back, B2B
      '109', // Direct debit charged back, Core
      '110', // Card payment charged back
      '111', // Cheque charged back
      '193', // Direct debit reversed by its collector
      '199', // Card payment reversed
    ],
    own: [
      '181', // Direct debit credited again, Core
      '182', // Card payment credited again
      '183', // Cheque returned
      '184', // Direct debit credited again, B2B
    ],
    either: [
      '159', // Transfer returned or recalled
      '160', // Instant transfer returned or recalled
    ],
    returned: ['009', '059'],
    perhaps: ['399', '899'], // Storno
  },
  // Banks elsewhere borrow the German layout but not all of its codes: to a Czech one, 111 is any domestic payment.
  borrowedGerman: { returned: ['009', '059', '108', '109', '159', '181', '184'] },
  // Source: Cash Management Balance Reporting Specifications, version 2, appendix A, as listed in
  // pkg/bai2/type_codes_data.go of github.com/moov-io/bai2.
  bai: {
    received: [
      '423', // EDIBANX return item debit
      '552', // Credit reversal
      '555', // Deposited item returned
      '557', // Individual ACH return item
      '558', // ACH reversal debit
      '561', // Individual rejected debit
      '566', // Return item
      '694', // Deposit reversal
    ],
    own: [
      '252', // Debit reversal
      '258', // ACH reversal credit
      '395', // Check reversal
    ],
    returned: [
      '123', // EDIBANX credit return
      '255', // Check posted and returned
      '257', // Individual ACH return item
      '261', // Individual rejected credit
      '266', // Return item
    ],
    perhaps: [
      ...['168', '468'], // ACH return item or adjustment settlement
      ...['254', '554'], // Posting error correction
      ...['268', '568'], // Return item adjustment
      '695', // Deposit correction debit
    ],
  },
  // Source: SWIFT's transaction types, where RTI is "returned item", and ING's statements, where /RTRN/ gives the
  // reason of an RTI.
  swift: { returned: ['RTI', 'RTRN'] },
  // These formats have no such code, so their readers name what they saw.
  nacha: { balancing: ['balances the file'], perhaps: ['own name'] },
  ofx: {
    received: ['returned deposit'],
    perhaps: ['words of a return', 'sign against type'],
    correction: ['withdrawn'],
  },
} satisfies Record<string, CodeList>;

// Source: ISO 20022's external bank transaction codes of June 2017, as Odoo lists them. XRTN and the two card
// codes are from the German mapping above.
const iso = {
  returns: new Set([
    'RRTN', // Transfer returned
    'RPCR', // Transfer cancelled on request
    'XRTN', // Cross-border transfer returned
    'ARET', // ACH return
    'AREV', // ACH reversal
    'UPDD', // Direct debit unpaid
    'RCDD', // Direct debit cancelled on request
    'PRDD', // Direct debit reversed
    'UPCQ', // Cheque unpaid
    'XPCQ', // Foreign cheque unpaid
    'CQRV', // Cheque reversed
    'UPCT', // Card transaction unpaid
    'UDFT', // Draft unpaid
  ]),
  /** The family says whose payment it was. With any other, a return is just `returned`. */
  families: new Map<string, Meaning>([
    ['ICDT', 'own'], // Issued transfers
    ['IRCT', 'own'], // Issued instant transfers
    ['RDDT', 'either'], // Received direct debits. PostFinance also puts a collector's chargeback here.
    ['ICHQ', 'either'], // Issued cheques. German banks also put a deposited cheque that bounces here.
    ['CCRD', 'either'], // The holder's own cards
  ]),
  pairs: new Map<string, Meaning>([
    ['CCRD/RIMB', 'own'], // German 182
    ['MCRD/DAJT', 'perhaps'], // German 199, but also any adjustment
    ['ACOP/PSTE', 'perhaps'], // Posting error
    ['ADOP/PSTE', 'perhaps'],
  ]),
};

/** Stands in for the sub-family where a camt entry gives the reason of a return. */
export const returnInformation = 'RtrInf';

const meanings = new Map(
  Object.entries<CodeList>(lists).flatMap(([name, list]) =>
    Object.entries(list).flatMap(([meaning, codes]) =>
      codes.map((code) => [`${name} ${code}`, meaning as Meaning] as const),
    ),
  ),
);

export function meaningOf({ list, code, family = '' }: ReturnSign): Meaning | undefined {
  if (list !== 'iso') return meanings.get(`${list} ${code}`);
  const byFamily = iso.families.get(family) ?? 'returned';
  // Beside a reason, the family may be that of the first payment or of the one that sends it back.
  if (code === returnInformation) return byFamily === 'own' ? 'either' : byFamily;
  return iso.returns.has(code) ? byFamily : iso.pairs.get(`${family}/${code}`);
}
