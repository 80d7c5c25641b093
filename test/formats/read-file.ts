import { PaybatchError } from '../../src/domain/errors.js';
import { bufferSource } from '../../src/formats/bytes/byte-source.js';
import { csvHeader, csvLines, outcomeColumns, resultHeaders } from '../../src/formats/results/csv-writer.js';
import { openFile } from '../../src/formats/open-file.js';
import { createDecoder } from '../../src/formats/row-decoder.js';
import { shownCells } from '../../src/formats/results/shown-cells.js';

/** Job options, mixed with the rest of a request. */
export function requestOf({
  kind = 'payments',
  operation = 'create',
  defaultCurrency = 'USD',
  maxBytes = 2 ** 31,
  profiles = [],
  ...options
} = {}) {
  return {
    kind,
    operation,
    options,
    defaultCurrency: options.currency ?? defaultCurrency,
    maxBytes,
    profiles,
  };
}

/** Reads a file as a job does: rows and layout pass through JSON before they are decoded. */
export async function read(input, { pieceBytes, ...settings } = {}) {
  const request = requestOf(settings);
  const file = await openFile(input.read ? input : bufferSource(Buffer.from(input), pieceBytes), request);
  const rows = [];
  const keys = [];
  for await (const batch of file.batches) {
    keys.push(...batch.map((row) => file.keysOf(row)));
    rows.push(...JSON.parse(JSON.stringify(batch)));
  }
  const summary = JSON.parse(JSON.stringify(file.finish()));
  const drafts = rows.map(createDecoder(summary.layout, request));
  const values = drafts.map((draft) => draft.values);
  /** Each row's value of one field, or what became of the row instead. */
  const column = (field) =>
    drafts.map((draft) => (draft.skip ? 'skipped' : draft.fault ? 'failed' : draft.values[field]));
  return { ...summary, summary, rows, keys, drafts, values, column };
}

/** The error that fails a whole file. */
export async function refusal(input, settings) {
  try {
    await read(input, settings);
  } catch (error) {
    if (error instanceof PaybatchError) return { message: error.message, field: error.details.field };
    throw error;
  }
  throw new Error('The file was read.');
}

/** A payments file in which one column varies. */
export function paymentsWith(field, cells) {
  const usual = { payerId: 'P-1', paymentDate: '2026-03-14', amount: '10' };
  const rows = cells.map((cell) => Object.values({ ...usual, [field]: `"${cell}"` }).join());
  return [Object.keys({ ...usual, [field]: '' }).join(), ...rows, ''].join('\n');
}

/** The results CSV of some rows of a file that was read. */
export function resultsOf({ layout }, rows) {
  const outcome = (row) => [String(row.line), 'failed', null, 'NOT_FOUND', 'payerId', 'No payer, "P-1".'];
  const lines = rows.map((row) => [...shownCells(layout, row, false), ...outcome(row)]);
  return csvHeader([...resultHeaders(layout), ...outcomeColumns]) + csvLines(lines);
}
