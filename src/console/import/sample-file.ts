const rows = [
  'Payment ID,Payer,Date,Amount,Currency,Reference',
  'SAMPLE-1,Alder & Finch,2026-01-14,1250.00,USD,Invoice 2041',
  'SAMPLE-2,Birchwood Dental,2026-01-27,480.50,USD,Invoice 2042',
  'SAMPLE-3,Cobalt Studio,2026-02-03,2199.00,USD,Invoice 2043',
  'SAMPLE-4,Alder & Finch,2026-02-30,1250.00,USD,Invoice 2044',
  'SAMPLE-5,Birchwood Dental,2026-02-30,312.75,USD,Invoice 2045',
  'SAMPLE-6,Cobalt Studio,2026-03-09,-150.00,USD,Refund of invoice 2043',
  'SAMPLE-7,Dunmore Freight,2026-03-16,3875.20,USD,Invoice 2046',
  'SAMPLE-8,Alder & Finch,2026-03-20,1250.00,USD,Invoice 2047',
];

/** A few payments, with a day that does not exist and a refund, so that there is something to repair. */
export function sampleFile(): File {
  return new File([`${rows.join('\n')}\n`], 'sample-payments.csv', { lastModified: 0 });
}
