import { createBankDecoder } from '../../../src/formats/bank/bank-decoder.js';
import { openBankFile, recognizeBankFormat } from '../../../src/formats/bank/open-bank-file.js';
import { bufferSource } from '../../../src/formats/bytes/byte-source.js';
import { openText } from '../../../src/formats/bytes/text-decoding.js';

export function requestWith(options = {}) {
  return { kind: 'payments', operation: 'create', options, defaultCurrency: null, maxBytes: 2 ** 31 };
}

/** Reads a file as the engine does. `payments` are the drafts that it would write. */
export async function readBankFile(content, options = {}, pieceBytes?) {
  const bytes = Buffer.from(content);
  const format = options.format ?? recognizeBankFormat(bytes.toString('utf8', 0, 8192));
  const request = requestWith(options);
  const file = await openBankFile(format, await openText(bufferSource(bytes, pieceBytes)), request);
  const rows = [];
  for await (const batch of file.batches) rows.push(...batch);
  const { layout, reading, warnings } = file.finish();
  const drafts = rows.map(createBankDecoder(layout));
  const payments = drafts
    .filter(({ skip, fault }) => !skip && !fault)
    .map(({ values, counterparty }) => ({ ...values, ...counterparty }));
  const amounts = payments.map(({ amount }) => amount);
  const skips = drafts.flatMap(({ skip }) => skip ?? []);
  return { rows, drafts, payments, amounts, skips, reading, warnings, keys: rows.map(file.keysOf) };
}
