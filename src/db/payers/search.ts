import { parseObjectId } from '../../domain/ids.js';
import type { Kind } from '../../domain/kinds.js';
import { roughPattern, searchPattern } from '../../domain/payers/search-pattern.js';
import type { Parameters } from '../database.js';

const searchedColumns: Record<Kind, string[]> = {
  resources: [],
  customers: ['customer_number'],
  payers: [],
  payments: ['reference', 'description'],
};

/** Postgres takes an array to be short, and so always looks its items up by hash, however many there are. */
function among(column: string, query: string): string {
  return `${column} in (select unnest(array(${query})))`;
}

/**
 * The condition that the object `o` holds the text in its name, its keys or its references. A payment is also found
 * by its payer and its customer. No index serves this: one would slow every import.
 */
export function searchCondition(
  kind: Kind,
  text: string,
  businessNos: number[],
  parameters: Parameters,
): string {
  const pattern = `${parameters.add(searchPattern(text))}::text`;
  const rough = `${parameters.add(roughPattern(text))}::text`;
  const businesses = `any(${parameters.add(businessNos)}::int[])`;

  const isIn = (column: string): string =>
    `case when lower(${column} collate "C") like ${rough} or octet_length(${column}) > length(${column})
       then ${column} collate "C" ~ ${pattern} end`;

  const matching = (of: Kind): string =>
    `select o.id from ${of} o where (${holds(of)}) and (o.business_no = ${businesses}
       or ${among('o.id', `select object_id from ${of}_links where business_no = ${businesses} and not is_alias`)})`;

  const holds = (of: Kind): string => {
    const columns = ['external_id', 'display_name', ...searchedColumns[of]].map((name) => `o.${name}`);
    const id = parseObjectId(of, text);
    const isPeer = of === 'payers' || of === 'customers';
    return [
      ...columns.map(isIn),
      among(
        'o.id',
        `select object_id from ${of}_links where business_no = ${businesses} and is_alias and name ~ ${pattern}`,
      ),
      ...(id === undefined ? [] : [`o.id = ${parameters.add(id)}`]),
      ...(isPeer ? [`(o.display_name is null and ${among('o.resource_id', matching('resources'))})`] : []),
      ...(of === 'payments'
        ? [among('o.payer_id', matching('payers')), among('o.customer_id', matching('customers'))]
        : []),
    ].join(' or ');
  };
  return `(${holds(kind)})`;
}
