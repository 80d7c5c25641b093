const transactionCode = {
  family: ['BkTxCd/Domn/Fmly/Cd'],
  code: ['BkTxCd/Domn/Fmly/SubFmlyCd'],
  ownCode: ['BkTxCd/Prtry/Cd'],
  ownCodeIssuer: ['BkTxCd/Prtry/Issr'],
} as const;

/** The elements that we read from each part of a camt message, by their paths in version 02 and later. */
export const camtPaths = {
  statement: {
    id: ['Id'],
    page: ['StmtPgntn/PgNb', 'NtfctnPgntn/PgNb', 'RptPgntn/PgNb'],
    from: ['FrToDt/FrDtTm'],
    to: ['FrToDt/ToDtTm'],
    account: ['Acct/Id/IBAN', 'Acct/Id/Othr/Id'],
    currency: ['Acct/Ccy'],
    owner: ['Acct/Ownr/Nm'],
  },
  balance: {
    type: ['Tp/CdOrPrtry/Cd'],
    amount: ['Amt'],
    direction: ['CdtDbtInd'],
  },
  summary: {
    count: ['TtlNtries/NbOfNtries'],
    sum: ['TtlNtries/Sum'],
    net: ['TtlNtries/TtlNetNtryAmt', 'TtlNtries/TtlNetNtry/Amt'],
    netDirection: ['TtlNtries/CdtDbtInd', 'TtlNtries/TtlNetNtry/CdtDbtInd'],
    creditCount: ['TtlCdtNtries/NbOfNtries'],
    creditSum: ['TtlCdtNtries/Sum'],
    debitCount: ['TtlDbtNtries/NbOfNtries'],
    debitSum: ['TtlDbtNtries/Sum'],
  },
  entry: {
    entryReference: ['NtryRef'],
    amount: ['Amt'],
    direction: ['CdtDbtInd'],
    reversal: ['RvslInd'],
    status: ['Sts', 'Sts/Cd', 'Sts/Prtry'],
    bookingDate: ['BookgDt/Dt', 'BookgDt/DtTm'],
    valueDate: ['ValDt/Dt', 'ValDt/DtTm'],
    reference: ['AcctSvcrRef'],
    ...transactionCode,
    detailedIn: ['AddtlInfInd/MsgNmId', 'AddtlInfInd/MsgId'],
    batchSize: ['NtryDtls/Btch/NbOfTxs'],
    text: ['AddtlNtryInf'],
  },
  detail: {
    reference: ['Refs/AcctSvcrRef'],
    uetr: ['Refs/UETR'],
    transactionId: ['Refs/TxId'],
    endToEndId: ['Refs/EndToEndId'],
    amount: ['Amt'],
    transactionAmount: ['AmtDtls/TxAmt/Amt'],
    counterAmount: ['AmtDtls/CntrValAmt/Amt'],
    instructedAmount: ['AmtDtls/InstdAmt/Amt'],
    direction: ['CdtDbtInd'],
    ...transactionCode,
    debtor: ['RltdPties/Dbtr/Nm', 'RltdPties/Dbtr/Pty/Nm', 'RltdPties/Dbtr/Agt/FinInstnId/Nm'],
    debtorAddress: ['RltdPties/Dbtr/PstlAdr/AdrLine', 'RltdPties/Dbtr/Pty/PstlAdr/AdrLine'],
    ultimateDebtor: ['RltdPties/UltmtDbtr/Nm', 'RltdPties/UltmtDbtr/Pty/Nm'],
    debtorAccount: ['RltdPties/DbtrAcct/Id/IBAN', 'RltdPties/DbtrAcct/Id/Othr/Id'],
    debtorBank: ['RltdAgts/DbtrAgt/FinInstnId/ClrSysMmbId/MmbId'],
    debtorBic: ['RltdAgts/DbtrAgt/FinInstnId/BIC', 'RltdAgts/DbtrAgt/FinInstnId/BICFI'],
    creditor: ['RltdPties/Cdtr/Nm', 'RltdPties/Cdtr/Pty/Nm', 'RltdPties/Cdtr/Agt/FinInstnId/Nm'],
    creditorAccount: ['RltdPties/CdtrAcct/Id/IBAN', 'RltdPties/CdtrAcct/Id/Othr/Id'],
    creditorBank: ['RltdAgts/CdtrAgt/FinInstnId/ClrSysMmbId/MmbId'],
    creditorBic: ['RltdAgts/CdtrAgt/FinInstnId/BIC', 'RltdAgts/CdtrAgt/FinInstnId/BICFI'],
    creditorReference: ['RmtInf/Strd/CdtrRefInf/Ref'],
    remittance: ['RmtInf/Ustrd', 'RmtInf/Strd/RfrdDocInf/Nb', 'RmtInf/Strd/AddtlRmtInf'],
    returnReason: ['RtrInf/Rsn/Cd', 'RtrInf/Rsn/Prtry', 'RtrInf/AddtlInf'],
    text: ['AddtlTxInf'],
  },
} as const;

export type CamtPartName = keyof typeof camtPaths;

/** An element that repeats is joined with spaces. An amount is followed by a space and its `Ccy`. */
export type CamtPart<Name extends CamtPartName> = {
  line: number;
  /** For a statement: it is an intraday report, a camt.052. */
  isReport?: boolean;
} & {
  [Field in keyof (typeof camtPaths)[Name]]?: string;
};
