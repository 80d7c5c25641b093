import { listChunks } from '../../../db/chunks.js';
import type { JobRow } from '../../../db/jobs.js';
import type { Layout, Row } from '../../../formats/contract.js';
import { accountedIn } from '../../lines/earlier-files.js';
import { Ledger } from '../../lines/ledger.js';
import { placesOf } from '../../lines/places.js';
import { decoderFor, layoutOf, readRequestOf, readStaged } from '../../staging/staged.js';
import type { Staging } from '../staging.js';

// Rows that were mended outside a correction have no link to their lines. Only their content can show that they are
// about to go in twice.

const sampledRows = 1000;

/** A payment's row that no externalId guards, by what a spreadsheet does not respell. */
export interface ComparedRow {
  line: number;
  place: number;
  payer: string;
  amount: number;
  /** Its date and texts. */
  rest: string;
  /** It is negative, and nothing says that it is a refund. */
  lacksSign: boolean;
}

export function keyOf({ payer, amount, rest }: ComparedRow): string {
  return `${amount} ${rest} ${payer}`;
}

export function isComparable({ kind, operation }: JobRow, layout: Layout | undefined): layout is Layout {
  return kind === 'payments' && operation === 'create' && layout?.type === 'table';
}

/** A chunk at a time, up to about `most` rows. */
export async function* comparedRows(
  { engine, store }: Staging,
  job: JobRow,
  layout: Layout,
  most = Infinity,
): AsyncGenerator<ComparedRow[]> {
  const decode = decoderFor(layout, readRequestOf(engine, job));
  const { defaultPayer = '', negatives } = job.options;
  for (const chunk of await listChunks(store.sql, job.id)) {
    if (chunk.firstIndex >= most) return;
    const places = placesOf(chunk);
    yield (await readStaged<Row>(store, job, chunk.no)).slice(0, most).flatMap((row, offset) => {
      const { values, skip, fault, exportedId, isRefund } = decode(row);
      if (skip ?? fault ?? exportedId ?? values.externalId) return [];
      const amount = Number(values.amount);
      return {
        line: row.line,
        place: places[offset] as number,
        payer: values.payerId ?? defaultPayer,
        amount,
        rest: JSON.stringify([values.paymentDate, values.reference, values.description]),
        lacksSign: amount < 0 && !isRefund && negatives !== 'refund',
      };
    });
  }
}

export async function sampleOf(staging: Staging, job: JobRow, layout: Layout): Promise<ComparedRow[]> {
  const found: ComparedRow[] = [];
  for await (const rows of comparedRows(staging, job, layout, sampledRows)) found.push(...rows);
  return found;
}

/** The first rows of another job, each with the job that has its line imported, if any. */
export async function sampleWithHolders(
  staging: Staging,
  other: JobRow,
): Promise<(ComparedRow & { holder?: number })[]> {
  const { sql } = staging.store;
  const layout = await layoutOf(staging.engine, other);
  if (!layout) return [];
  const { fileId } = await accountedIn(sql, other);
  const rows = await sampleOf(staging, other, layout);
  const places = rows.map(({ place }) => place);
  const ledger = await Ledger.read(sql, fileId as number, places);
  return rows.map((row) => ({ ...row, holder: ledger.holderOf(row.place) }));
}
