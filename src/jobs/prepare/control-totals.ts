import { listChunks } from '../../db/chunks.js';
import type { Sql } from '../../db/database.js';
import type { JobRow } from '../../db/jobs.js';
import { readCurrencies } from '../../db/objects/object-facts.js';
import type { Draft } from '../../domain/draft.js';
import { decimalsOf, DecimalSum, isDecimal, TotalsByCurrency } from '../../domain/money.js';
import type { Layout, Row } from '../../formats/contract.js';
import { decoderFor, readRequestOf, readStaged } from '../staging/staged.js';
import { findNamedIds, meetsObjects } from './named-ids.js';
import type { Staging } from './staging.js';

interface FileFigures {
  count: number;
  skipped: number;
  unreadable: number;
  totals: TotalsByCurrency;
}

/** An update that names no currency keeps its payment's own, and so counts in that. */
async function fillOwnCurrencies(sql: Sql, job: JobRow, drafts: Draft[]): Promise<void> {
  const lacking = drafts.map(({ values }) => values).filter(({ currency }) => currency === undefined);
  const ids = await findNamedIds(sql, job, lacking);
  const currencies = await readCurrencies(sql, ids);
  lacking.forEach((values, place) => (values.currency = currencies.get(ids[place] as number)));
}

/** A second pass, over the staged rows: what an amount means is known only once the whole file has been read. */
async function addUp({ engine, store, job }: Staging, layout: Layout | null): Promise<FileFigures> {
  const request = readRequestOf(engine, job);
  const decode = decoderFor(layout, request);
  const figures = { count: 0, skipped: 0, unreadable: 0, totals: new TotalsByCurrency() };
  for (const { no } of await listChunks(store.sql, job.id)) {
    const drafts = (await readStaged<Row>(store, job, no)).map(decode);
    if (job.options.expectTotal && meetsObjects(job)) await fillOwnCurrencies(store.sql, job, drafts);
    for (const { skip, values } of drafts) {
      figures[skip ? 'skipped' : 'count']++;
      if (skip) continue;
      const currency = values.currency?.toUpperCase() ?? request.defaultCurrency;
      const { amount } = values;
      if (amount && currency && isDecimal(amount) && decimalsOf(currency) !== undefined)
        figures.totals.add(currency, amount);
      else figures.unreadable++;
    }
  }
  return figures;
}

function compareTotals(expectTotal: string[], { totals, unreadable }: FileFigures): string[] {
  const expected = new Map(expectTotal.map((entry) => entry.split(':') as [string, string]));
  const found = totals.toJSON();
  const mismatches = [...new Set([...expected.keys(), ...Object.keys(found)])].flatMap((currency) => {
    const sum = new DecimalSum().add((0).toFixed(decimalsOf(currency))).add(found[currency] ?? '0');
    const wanted = expected.get(currency);
    if (sum.equals(wanted ?? '0')) return [];
    const said = wanted === undefined ? `names no ${currency}` : `is ${currency} ${wanted}`;
    return [`expectTotal ${said}, but the file adds up to ${currency} ${sum.toString()}.`];
  });
  if (mismatches.length > 0 && unreadable > 0)
    mismatches.push(`Forms with no readable amount and currency: ${unreadable}.`);
  return mismatches;
}

/** Says how the file differs from `expectCount` and `expectTotal`, if it does. */
export async function checkControlTotals(
  staging: Staging,
  layout: Layout | null,
): Promise<string | undefined> {
  const { expectCount, expectTotal } = staging.job.options;
  if (expectCount === undefined && expectTotal === undefined) return undefined;
  const figures = await addUp(staging, layout);
  const mismatches = expectTotal ? compareTotals(expectTotal, figures) : [];
  if (expectCount !== undefined && expectCount !== figures.count) {
    const aside =
      figures.skipped > 0 ? ` (and ${figures.skipped} skipped rows, such as totals or money out)` : '';
    mismatches.unshift(`expectCount is ${expectCount}, but there are ${figures.count} forms${aside}.`);
  }
  return mismatches.length > 0
    ? `${mismatches.join(' ')} Nothing was written. Check the file against its source.`
    : undefined;
}
