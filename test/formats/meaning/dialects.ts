import fc from 'fast-check';

// A ledger of payments among rows that are none, and the ways in which banks and providers write one out.

/** The last is a language that paybatch has no words for. */
const languages = [
  [
    'Date|Payer|Amount|Credit|Debit|Balance|Status|Type|Description',
    'Paid|Failed|Pending',
    'Sale|Refund|Payout',
    'Credit|Debit',
    'Opening balance|Total',
  ],
  [
    'Buchungstag|Auftraggeber|Betrag|Haben|Soll|Saldo|Info|Typ|Verwendungszweck',
    'Gebucht|Storniert|Vorgemerkt',
    'Zahlung|Erstattung|Auszahlung',
    'H|S',
    'Anfangssaldo|Summe',
  ],
  [
    'Date opération|Nom|Montant|Crédit|Débit|Solde|Statut|Type|Libellé',
    'Payé|Refusé|En attente',
    'Vente|Remboursement|Retrait',
    'C|D',
    'Solde initial|Total',
  ],
  [
    'Fecha|Cliente|Importe|Abono|Cargo|Saldo|Estado|Tipo|Concepto',
    'Cobrado|Fallido|Pendiente',
    'Pago|Reembolso|Retirada',
    'H|D',
    'Saldo anterior|Total',
  ],
  [
    'Data|Ordinante|Importo|Entrate|Uscite|Saldo|Stato|Tipologia|Causale',
    'Eseguito|Annullato|In sospeso',
    'Pagamento|Rimborso|Prelievo',
    'Avere|Dare',
    'Saldo iniziale|Totale',
  ],
  [
    'Datum|Naam|Bedrag|Bij|Af|Saldo|Status|Soort|Omschrijving',
    'Betaald|Mislukt|Verlopen',
    'Betaling|Terugbetaling|Uitbetaling',
    'Bij|Af',
    'Beginsaldo|Totaal',
  ],
  [
    'Bokföringsdag|Avsändare|Belopp|Insättning|Uttag|Saldo|Status|Typ|Text',
    'Betald|Nekad|Väntande',
    'Betalning|Återbetalning|Utbetalning',
    'K|D',
    'Ingående saldo|Summa',
  ],
  [
    '取引日|振込依頼人|金額|入金額|出金額|残高|状態|種別|摘要',
    '完了|失敗|保留',
    '売上|返金|引き出し',
    '入金|出金',
    '前月繰越|合計',
  ],
  [
    'Tarehe|Mlipaji|Kiasi|Ndani|Nje|Salio|Status|Type|Maelezo',
    'Paid|Imeshindwa|Failed',
    'Sale|Refund|Payout',
    'ndani|nje',
    'Opening balance|Total',
  ],
].map((lists) => lists.map((list) => list.split('|')));

const entry = fc.record({
  kind: fc.oneof(
    { weight: 3, arbitrary: fc.constant('payment') },
    fc.constantFrom('failed', 'pending', 'refund', 'payout', 'debit'),
  ),
  cents: fc.integer({ min: 101, max: 99_999_999 }),
  day: fc.integer({ min: 1, max: 28 }),
  name: fc.constantFrom('Ash Ltd', 'Birch, Inc', 'Érable SAS', 'Total SA', 'Pending & Sons'),
});

export const ledgers = fc.array(entry, { minLength: 1, maxLength: 30 });

export const dialects = fc.record({
  language: fc.constantFrom(...languages),
  /** A provider lists kinds of row. A bank lists debits, in one of four ways. */
  style: fc.constantFrom('provider', 'signedProvider', 'signed', 'columns', 'marks', 'suffix'),
  delimiter: fc.constantFrom(',', ';', '\t'),
  numbers: fc.constantFrom('en-US', 'de-DE', 'de-CH', 'plain'),
  dates: fc.constantFrom('y-m-d', 'd.m.y', 'd/m/y', 'm/d/y', 'ymd'),
  ...Object.fromEntries(
    ['hasHeader', 'hasTitle', 'hasPayer', 'hasBalance', 'hasOpening', 'hasFooter', 'newestFirst'].map(
      (name) => [name, fc.boolean()],
    ),
  ),
  order: fc.array(fc.nat(), { minLength: 10, maxLength: 10 }),
});

function spellAmount(cents, { numbers }) {
  if (numbers === 'plain') return (cents / 100).toFixed(2);
  return (cents / 100).toLocaleString(numbers, { minimumFractionDigits: 2 });
}

function spellDate(day, { dates }) {
  return dates.replace(/[ymd]/g, (part) => ({ y: '2026', m: '03', d: String(day).padStart(2, '0') })[part]);
}

function moneyCells(cents, dialect) {
  const [[, , amount, credit, debit], , , marks] = dialect.language;
  const [plain, side] = [spellAmount(Math.abs(cents), dialect), Number(cents < 0)];
  if (dialect.style === 'columns') return { [credit]: side ? '' : plain, [debit]: side ? plain : '' };
  if (dialect.style === 'marks') return { [amount]: plain, X: marks[side] };
  if (dialect.style === 'suffix') return { [amount]: `${plain} ${side ? 'Dr' : 'Cr'}` };
  return { [amount]: dialect.style === 'provider' ? plain : spellAmount(cents, dialect) };
}

/** The file, and the cents that it should add up to. */
export function writeLedger(ledger, dialect) {
  const [[date, payer, , , , balance, status, type, text], statuses, types, marks, [opening, total]] =
    dialect.language;
  const isProvider = /provider/i.test(dialect.style);
  // Nothing could tell the marks of an unknown language without a balance, or a statement from a list without either.
  const needsBalance = (dialect.style === 'marks' && marks[0] === 'ndani') || dialect.style === 'signed';
  const hasBalance = !isProvider && (dialect.hasBalance || needsBalance);
  const kinds = isProvider ? ['payment', 'failed', 'pending', 'refund', 'payout'] : ['payment', 'debit'];
  const start = needsBalance
    ? [4200, -1300, 777, -2100, 500].map((cents) => ({
        kind: cents > 0 ? 'payment' : 'debit',
        cents: Math.abs(cents),
        day: 1,
        name: `Fir ${cents}`,
      }))
    : [];
  const entries = [
    ...start,
    ...ledger.filter(({ kind }) => kinds.includes(kind)),
    { kind: 'payment', cents: 1234, day: 28, name: 'Elm Inc' },
  ];
  let [held, sum] = [500_000_000, 0];
  const rowOf = ({ kind, cents, day, name }, at) => {
    const signed = ['refund', 'payout', 'debit'].includes(kind) ? -cents : cents;
    if (kind === 'payment' || kind === 'refund') sum += signed;
    return {
      [date]: spellDate(day, dialect),
      ...(dialect.hasPayer && { [payer]: name }),
      [text]: kind === 'opening' ? opening : `Order ${at} of ${name}`,
      ...moneyCells(signed, dialect),
      ...(hasBalance && { [balance]: spellAmount((held += kind === 'opening' ? 0 : signed), dialect) }),
      ...(isProvider && {
        [status]: statuses[Math.max(0, ['', 'failed', 'pending'].indexOf(kind))],
        [type]: types[Math.max(0, ['', 'refund', 'payout'].indexOf(kind))],
      }),
    };
  };
  const hasOpening = dialect.hasOpening && !isProvider;
  const rows = [...(hasOpening ? [{ kind: 'opening', cents: held, day: 1, name: '' }] : []), ...entries].map(
    rowOf,
  );
  if (dialect.newestFirst) rows.reverse();
  const names = Object.keys(rows[0]);
  const columns = names.toSorted((a, b) => dialect.order[names.indexOf(a)] - dialect.order[names.indexOf(b)]);
  if (dialect.hasFooter) rows.push({ [text]: total, ...moneyCells(Math.abs(sum) + 1, dialect) });
  const lines = [
    ...(dialect.hasTitle ? [['Grove Nursery'], []] : []),
    ...(dialect.hasHeader ? [columns] : []),
    ...rows.map((row) => columns.map((name) => row[name] ?? '')),
  ];
  const cell = (value) => (value.includes(dialect.delimiter) ? `"${value}"` : value);
  return { file: lines.map((cells) => `${cells.map(cell).join(dialect.delimiter)}\n`).join(''), sum };
}
