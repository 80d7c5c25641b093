import type { JobRow } from '../../../db/jobs.js';
import { PaybatchError } from '../../../domain/errors.js';
import { formatJobId } from '../../../domain/ids.js';
import type { JobOptions } from '../../../domain/options.js';
import { listOf, normalizeName, quote } from '../../../domain/text.js';
import type { Layout } from '../../../formats/contract.js';
import { resultHeaders } from '../../../formats/results/csv-writer.js';
import { isTable } from '../../../formats/table/table-layout.js';

// A corrected file that has lost a column can still be read, but its refunds would count as payments, its pounds as the
// business's euros, and nothing would guard its payments against an overlapping file.

/** The fields whose absence changes the total and fails no row. */
const vitalFields = ['currency', 'externalId', 'direction'];

/** A column that matters, and the field that it gives. One whose values choose the rows gives none. */
interface Vital {
  name: string;
  field?: string;
}

function vitalColumns(layout: Layout): Vital[] {
  const names = resultHeaders(layout);
  if (!isTable(layout))
    return names.filter((name) => vitalFields.includes(name)).map((name) => ({ name, field: name }));
  const fields = layout.bindings.flatMap(({ column, target, currency }) => {
    const field = target === 'amount' && currency ? 'currency' : target;
    return vitalFields.includes(field) ? { name: names[column] as string, field } : [];
  });
  return [...fields, ...(layout.rules ?? []).map(({ column }) => ({ name: names[column] as string }))];
}

/** Throws if a correction lacks such a column of the job that it corrects. `own` are the options that it was sent with. */
export function checkKeptColumns(corrected: JobRow, before: Layout, now: Layout, own: JobOptions): void {
  if (corrected.kind !== 'payments' || corrected.operation !== 'create') return;
  const keyOf = (name: string): string => normalizeName(name).toLowerCase();
  const kept = new Set(now.headers.map(keyOf));
  const given = new Set(vitalColumns(now).flatMap(({ field }) => field ?? []));
  if (own.currency) given.add('currency');
  const lost = vitalColumns(before).filter(
    ({ name, field }) => !kept.has(keyOf(name)) && !(field && given.has(field)),
  );
  const names = [...new Set(lost.map(({ name }) => quote(name)))];
  if (names.length === 0) return;
  const [columns, them] = names.length === 1 ? ['column', 'it'] : ['columns', 'them'];
  throw new PaybatchError(
    'INVALID_ARGUMENT',
    `The file corrects ${formatJobId(corrected.id)} but lacks its ${columns} ${listOf(names)}, without which the total could be wrong. Put ${them} back: that job's results have ${them}.`,
  );
}
