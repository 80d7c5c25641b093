import { createBankDecoder } from '../../../src/formats/bank/bank-decoder.js';
import { bufferSource } from '../../../src/formats/bytes/byte-source.js';
import { openFile } from '../../../src/formats/open-file.js';

export function requestWith(options = {}) {
  return { kind: 'payments', operation: 'create', options, defaultCurrency: null, maxBytes: 2 ** 31 };
}

/** Reads a file as the engine does. `payments` are the drafts that it would write. */
export async function readBankFile(content, options = {}, pieceBytes?) {
  const file = await openFile(bufferSource(Buffer.from(content), pieceBytes), requestWith(options));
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
