import type { Kind } from '../domain/kinds.js';
import type { Totals } from '../domain/money.js';
import type { StoredObject } from '../domain/objects/stored-object.js';
import { objectSelection, type ObjectTuple, toObject } from './columns.js';
import { idArray } from './encoding/array-text.js';
import { Parameters, type Sql } from './database.js';
import type { Store } from './objects/objects.js';
import { fieldEquals } from './objects/referrers.js';
import { searchCondition } from './payers/search.js';

/** What a lookup asks for, with every name resolved. The parts combine. */
export interface Filter {
  businessNos: number[];
  /** For bare days in the dates below. */
  timeZone: string;
  ids?: number[];
  /** Fields that must hold these values. */
  equal?: Record<string, string | number>;
  /** Payments of any of these payers. */
  payerIds?: number[];
  genusTypes?: string[];
  recordType?: string;
  /** A job's payments lie in one range of ids, which spares them an index. */
  idRange?: [first: number, last: number];
  /** Payments: dated within the range. Others: effective for the whole of it. */
  from?: string;
  to?: string;
  effectiveNow?: boolean;
  endsBefore?: string;
  /** Text to search for. */
  text?: string;
  /** Created by one of these jobs. */
  jobIds?: number[];
  newestFirst?: boolean;
}

/** Where a page ended. */
export interface Position {
  id: number;
  day?: string;
}

/** Payments of a date range come in date order, so that an index can serve every page. All else is in id order. */
export function isInDateOrder(kind: Kind, filter: Filter): boolean {
  return kind === 'payments' && (filter.newestFirst || filter.from !== undefined || filter.to !== undefined);
}

function dateConditions(kind: Kind, filter: Filter, parameters: Parameters): string[] {
  const { from, to, effectiveNow, endsBefore } = filter;
  if (kind === 'payments') {
    return [
      from && `o.payment_date >= ${parameters.add(from.slice(0, 10))}::date`,
      to && `o.payment_date <= ${parameters.add(to.slice(0, 10))}::date`,
    ].filter((condition) => condition !== undefined);
  }
  const homeZone = '(select time_zone from businesses where no = o.business_no)';
  const start = `coalesce(instant(o.start_date, ${homeZone}, false), '-infinity')`;
  const end = `coalesce(instant(o.end_date, ${homeZone}, true), 'infinity')`;
  const asked = (iso: string, isEnd: boolean): string =>
    `instant(${parameters.add(iso)}, ${parameters.add(filter.timeZone)}, ${isEnd})`;
  const [first, last] = [from ?? to, to ?? from];
  return [
    first && last && `${start} <= ${asked(first, false)} and ${end} >= ${asked(last, true)}`,
    effectiveNow ? `now() between ${start} and ${end}` : undefined,
    endsBefore && `${end} < ${asked(endsBefore, false)}`,
  ].filter((condition) => condition !== undefined);
}

function conditionsOf(kind: Kind, filter: Filter, parameters: Parameters): string[] {
  const { ids, equal = {}, genusTypes, recordType, idRange, text } = filter;
  return [
    // Always true. The listing indexes are partial on it, so Postgres uses them only for a query that says it.
    'o.id > 0',
    ids && `o.id = any(${parameters.add(ids)}::bigint[])`,
    ...Object.entries(equal).map(([field, value]) => fieldEquals({ kind, field }, parameters.add(value))),
    filter.payerIds && `o.payer_id = any(${parameters.add(idArray(filter.payerIds))}::bigint[])`,
    genusTypes && `o.genus_type = any(${parameters.add(genusTypes)}::text[])`,
    recordType && `o.records is not null and o.records -> ${parameters.add(recordType)}::text is not null`,
    idRange && `o.id between ${parameters.add(idRange[0])} and ${parameters.add(idRange[1])}`,
    filter.jobIds && `o.job_id = any(${parameters.add(filter.jobIds)}::bigint[])`,
    ...dateConditions(kind, filter, parameters),
    text && searchCondition(kind, text, filter.businessNos, parameters),
  ].filter((condition) => condition !== undefined);
}

/** Objects at home in the businesses, and those only assigned to them. No object is in both. */
function assignedOnly(kind: Kind, businesses: string): string {
  return `o.business_no <> all(${businesses}) and o.id in
    (select object_id from ${kind}_links where business_no = any(${businesses}) and not is_alias)`;
}

/** One page, by keyset. Each business is read by itself, so that an index gives its rows in order. */
function pageQuery(
  selection: string,
  kind: Kind,
  filter: Filter,
  after: Position | undefined,
  limit: number,
): [text: string, values: unknown[]] {
  const parameters = new Parameters();
  const conditions = conditionsOf(kind, filter, parameters);
  const byDate = isInDateOrder(kind, filter);
  const [beyond, way] = filter.newestFirst ? ['<', 'desc'] : ['>', 'asc'];
  if (after) {
    const id = parameters.add(after.id);
    conditions.push(
      byDate
        ? `(o.payment_date, o.id) ${beyond} (${parameters.add(after.day)}::date, ${id})`
        : `o.id > ${id}`,
    );
  }
  const firstOf = `order by ${byDate ? `o.payment_date ${way}, o.id ${way}` : 'o.id'} limit ${parameters.add(limit)}`;
  const page = (holder: string): string =>
    `(select o.* from ${kind} o where ${holder} and ${conditions.join(' and ')} ${firstOf})`;
  const businesses = `${parameters.add(filter.businessNos)}::int[]`;
  const atHome =
    filter.businessNos.length === 1
      ? page(`o.business_no = (${businesses})[1]`)
      : `select o.* from unnest(${businesses}) as b (no), lateral ${page('o.business_no = b.no')} as o`;
  const both = `${atHome} union all ${page(assignedOnly(kind, businesses))}`;
  return [`select ${selection} from (${both}) as o ${firstOf}`, parameters.values];
}

export async function listObjects(
  { sql, keyring }: Store,
  kind: Kind,
  filter: Filter,
  after: Position | undefined,
  limit: number,
): Promise<StoredObject[]> {
  const tuples = await sql.tuples<ObjectTuple>(
    ...pageQuery(objectSelection[kind], kind, filter, after, limit),
  );
  return tuples.map((tuple) => toObject(kind, tuple, keyring));
}

export async function listIds(
  sql: Sql,
  kind: Kind,
  filter: Filter,
  afterId: number,
  limit: number,
): Promise<number[]> {
  return (await sql.tuples<[number]>(...pageQuery('o.id', kind, filter, { id: afterId }, limit))).flat();
}

/**
 * Those of the ids whose objects meet the filter, whatever their business. `offset 0` makes Postgres fetch the ids
 * first, rather than search by the filter.
 */
export async function findMatchingIds(
  sql: Sql,
  kind: Kind,
  filter: Filter,
  ids: number[],
): Promise<Set<number>> {
  const parameters = new Parameters();
  const matching = await sql.tuples<[number]>(
    `select o.id from (select * from ${kind} where id = any(${parameters.add(idArray(ids))}::bigint[]) offset 0) as o
     where ${conditionsOf(kind, filter, parameters).join(' and ')}`,
    parameters.values,
  );
  return new Set(matching.flat());
}

/** A query for these columns of every payment that meets the filter. */
export function paymentsMeeting(filter: Filter, selection: string, parameters: Parameters): string {
  const conditions = conditionsOf('payments', filter, parameters).join(' and ');
  const businesses = `${parameters.add(filter.businessNos)}::int[]`;
  return `select ${selection} from payments o where o.business_no = any(${businesses}) and ${conditions}
    union all select ${selection} from payments o where ${assignedOnly('payments', businesses)} and ${conditions}`;
}

export async function sumPayments(sql: Sql, filter: Filter): Promise<{ count: number; totals: Totals }> {
  const parameters = new Parameters();
  const sums = await sql.tuples<[string, number, string]>(
    `select currency, count(*), sum(amount)::text
     from (${paymentsMeeting(filter, 'currency, amount', parameters)}) as found group by currency order by currency`,
    parameters.values,
  );
  return {
    count: sums.reduce((count, row) => count + row[1], 0),
    totals: Object.fromEntries(sums.map(([currency, , sum]) => [currency, sum])),
  };
}
