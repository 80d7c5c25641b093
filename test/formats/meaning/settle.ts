import { InDoubt } from '../../../src/domain/questions.js';
import { answered } from '../../exports/answering.js';
import { read } from '../read-file.js';

/** A file as it is read, or the questions that stop it. */
export async function attempt(file, options = {}) {
  try {
    return await read(file, { createMissing: true, ...options });
  } catch (error) {
    if (error instanceof InDoubt) return { stopped: error.message, questions: error.questions };
    throw error;
  }
}

/** Each row's amount or what became of it, with a refund that needs no option marked as one. */
export async function outcomes(file, options) {
  const { drafts } = await read(file, { createMissing: true, ...options });
  return drafts.map(({ skip, fault, isRefund, values }) =>
    skip ? 'skipped' : fault ? 'failed' : isRefund ? `refund ${values.amount}` : values.amount,
  );
}

/** The questions that stop a file, and its rows once the likeliest answers are taken. */
export async function afterAnswers(file, options = {}) {
  const { stopped, questions } = await attempt(file, options);
  if (!stopped) throw new Error('The file was read with no question.');
  return { questions, rows: await outcomes(file, answered(options, questions)) };
}

/** Payments of 10.00, 20.00, 40.00 and so on, with these cells in further columns. */
export function withColumn(name, cells) {
  const rows = cells.map((cell, row) => `2026-03-14,Payer ${row},${10 * 2 ** row}.00,${cell}\n`);
  return `Date,Payer,Amount,${name}\n${rows.join('')}`;
}

/** A file whose rows each start with a date. */
export function dated(header, ...rows) {
  return [header, ...rows.map((row) => `2026-03-14,${row}`), ''].join('\n');
}
