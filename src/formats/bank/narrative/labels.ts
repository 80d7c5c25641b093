// The labels that banks put before a payer's name in free text. Every format uses them, since a bank writes the
// same text into each of its exports.

const anyOf = (patterns: string[]): string => `(?:${patterns.join('|')})`;

/** The next label of one word or a known one of more, a column gap, or the end of the line. */
const nextLabel = anyOf([
  String.raw`\n|\s\s|;`,
  String.raw`,? (?:ORIG ID|CO ID|COMPANY ID|ENTRY DESC\w*|DESC DATE|IND (?:ID|NAME)|\p{L}[\p{L}\d./#]{1,19}) ?[:=]`,
  String.raw`, [\w .]{1,30}[:=]`,
]);
/** A street and its number, or a postcode. */
const address = String.raw`\s\S{0,40}(?:STRASSE|STR\.|GASSE|WEG|PLATZ) \d|\s(?:RUE|AVENUE|CHEMIN|UL\.) |\s(?:CH-)?\d{4}`;

/** The surest labels come first. After some, the address follows the name with nothing in between. */
const payerLabels = [
  {
    labels: [
      'ORIG(?:INATOR)?(?: CO)? NAME',
      String.raw`(?:SENDING )?CO(?:MPANY|\.)? NAME`,
      '(?:SENDER|REMITTER|PAYER|DEBTOR) NAME',
      'BO1',
      'ORG',
      'ORIG(?:INATOR)?',
      'REMITTER',
      'ORDERING (?:CUSTOMER|PARTY)',
    ],
    end: nextLabel,
  },
  {
    labels: [
      'AUFTRAGGEBER(?:IN)?',
      'ABSENDER',
      'ZAHLUNGSPFLICHTIGER',
      "DONNEUR D['’ ]ORDRE",
      'EXP[EÉ]DITEUR',
      'MITTENTE',
      'ORD[EI]NANTE',
      'NAAM',
      'ZLECENIODAWCA',
      'NADAWCA',
      'OD',
      'B/O',
      'BY ORDER OF',
    ],
    end: `${nextLabel}|${address}`,
  },
  { labels: ['FROM', 'PAYER'], end: nextLabel },
  // Before NAME, these words make it somebody else's.
  {
    labels: ['(?<!(?:IND|INDIVIDUAL|BANK|BNK|BENEFICIARY|BNF|RECEIVER|CUST|ACCT|ACCOUNT|FILE) )NAME'],
    end: `${nextLabel}|${address}`,
  },
].map(({ labels, end }) => ({
  label: new RegExp(String.raw`(?<![\p{L}\d])${anyOf(labels)} ?(?::=|[:=]) *`, 'iu'),
  end: new RegExp(end, 'iu'),
}));

/** Layouts with no colon: a wire's `/BO1/name/` or `B/O name`, an ACH credit's `name DES:`, and `TRF FROM name`. */
const placedNames = [
  /\/BO1\/([^/\n]{1,70})/,
  /(?:^|\s)B\/O ([^/\n]{1,70}?)(?=\s\s|\s\S{1,20}:|[/\n]|$)/,
  /^(.{1,40}?) +DES:/,
  /\bTRF FROM ([^/\n]{1,70}?)(?=\s\s| TO |[/\n]|$)/,
];
const leadingAccount = /^\/?[A-Z]{0,2}\d[\dA-Z-]{6,33}[ /]+(?=\p{L})/u;
/** `FROM:` also stands before a date or an account. */
const twoLetters = /\p{L}.*\p{L}/u;

const accountLabel = /\b(?:IBAN|REK|Z RACH\.): {0,2}([A-Z]{0,2}\d[A-Z\d]{5,32})\b/i;
const remittanceLabel =
  /\b(?:MITTEILUNGEN|COMMUNICATIONS|COMUNICAZIONI|OMSCHRIJVING|TYT\.): ?([^;]*?)(?: KENMERK:|;|$)/i;

function asName(text: string | undefined): string | undefined {
  const name = text?.trim().replace(leadingAccount, '');
  return name && twoLetters.test(name) && !/^[A-Z]{2}\d{2}[A-Z\d]{8,}$/.test(name) ? name : undefined;
}

export function labelledName(text: string): string | undefined {
  if (!/[:=/]|TRF/.test(text)) return undefined;
  for (const { label, end } of payerLabels) {
    const name = asName(text.split(label, 2)[1]?.split(end, 1)[0]);
    if (name) return name;
  }
  return placedNames.map((layout) => asName(layout.exec(text)?.[1])).find(Boolean);
}

export function labelledAccount(text: string): string | undefined {
  return accountLabel.exec(text)?.[1];
}

export function labelledRemittance(text: string): string | undefined {
  return remittanceLabel.exec(text)?.[1];
}
