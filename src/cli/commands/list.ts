import { Argument, type Command, InvalidArgumentError, Option } from 'commander';
import { z } from 'zod';
import { describeTotals, formatCount, countOf } from '../../domain/job-wording.js';
import { type Kind, kinds, specs } from '../../domain/kinds.js';
import { nameFieldOf } from '../../domain/payers/readable.js';
import type { Totals } from '../../domain/money.js';
import type { TotalsGroup } from '../../domain/payers/readable.js';
import { filterShape, groupBy, lookupSchema, viewShape } from '../../sessions/lookup-schema.js';
import type { GroupedTotals } from '../../sessions/payers/grouped-totals.js';
import { type Client, pathOf, type Query } from '../client.js';
import { addFlags, businessOption, readFlags } from '../flags.js';
import { print, printJson, printStream, printTable } from '../output.js';
import { withClient } from '../with-client.js';

export const moreRows = 'There are more: raise --limit, or take them all with --format csv or ndjson.';

export function formatOption(): Option {
  return new Option('--format <format>', 'csv and ndjson give every row')
    .choices(['table', 'json', 'csv', 'ndjson'])
    .default('table');
}

export function limitOption(rows: number): Option {
  return new Option('--limit <number>', 'The most rows in a table or in JSON')
    .default(rows)
    .argParser((text) => {
      if (/^[1-9]\d*$/.test(text)) return Number(text);
      throw new InvalidArgumentError('Give a whole number from 1.');
    });
}

function describeSum({ count, totals }: { count: number; totals: Totals }): string {
  return `${countOf(count, 'payment')}${count > 0 ? `: ${describeTotals(totals)}` : ''}`;
}

async function printTotals(client: Client, business: string, query: Query, json?: boolean): Promise<void> {
  const found = await client.json<{ count: number; totals: Totals }>(
    'GET',
    pathOf('businesses', business, 'payments', 'totals'),
    { query },
  );
  if (json) printJson(found);
  else print([describeSum(found)]);
}

/** A person reads a peer's name, and its id only if it has none. */
function printObjects(kind: Kind, items: Record<string, unknown>[]): void {
  const { fields, peers } = specs[kind];
  const rows = items.map((item) => ({
    ...item,
    ...Object.fromEntries(
      peers.map(({ name, peer }) => [specs[peer].singular, item[nameFieldOf(name)] ?? item[name]]),
    ),
  }));
  printTable(rows, [
    'id',
    ...fields.map(({ name, peer }) => (peer ? specs[peer].singular : name)),
    'aliases',
  ]);
}

async function printGroups(client: Client, business: string, query: Query, json?: boolean): Promise<void> {
  const path = pathOf('businesses', business, 'payments', 'totals');
  const groups: TotalsGroup[] = [];
  let page: GroupedTotals | undefined;
  do {
    const cursor = page?.nextCursor ?? undefined;
    page = await client.json<GroupedTotals>('GET', path, { query: { ...query, cursor, limit: 1000 } });
    groups.push(...page.groups);
  } while (page.nextCursor !== null);
  if (json) return printJson({ count: page.count, totals: page.totals, groups });
  const by = query.groupBy as string;
  const rows = groups.map(({ key, name, count, totals }) => ({
    [by]: name ?? key ?? '(none)',
    id: by === 'month' ? null : key,
    payments: formatCount(count),
    total: describeTotals(totals),
  }));
  if (by !== 'month') rows.sort((a, b) => String(a[by]).localeCompare(String(b[by]), 'en'));
  if (rows.length > 0) printTable(rows, [by, 'id', 'payments', 'total']);
  print([describeSum(page)]);
}

function list(
  kind: Kind,
  flags: { business: string; format: string; limit: number },
  command: Command,
): Promise<void> {
  const { business, format, limit, ...filters } = flags;
  const query = readFlags(lookupSchema(kind), filters);
  const path = pathOf('businesses', business, kind);
  return withClient(command, {}, async ({ client }) => {
    if (format !== 'table' && format !== 'json')
      return printStream(await client.send('GET', path, { query: { ...query, format } }));
    const names = format === 'table' && specs[kind].peers.length > 0 ? { expand: 'names' } : {};
    const { items, hasMore } = await client.list<Record<string, unknown>>(
      path,
      { ...query, ...names },
      limit,
    );
    if (format === 'json') printJson(items);
    else printObjects(kind, items);
    if (hasMore) print([moreRows], process.stderr);
    if (kind === 'payments' && format === 'table' && items.length > 0)
      await printTotals(client, business, query);
  });
}

const totalsQuery = lookupSchema('payments', { groupBy });

function totals(
  { business, json, ...filters }: { business: string; json?: boolean },
  command: Command,
): Promise<void> {
  const query = readFlags(totalsQuery, filters);
  const show = query.groupBy ? printGroups : printTotals;
  return withClient(command, {}, ({ client }) => show(client, business, query, json));
}

export function addListCommands(program: Command): void {
  const anyFilter = z.object(
    Object.assign({}, ...kinds.flatMap((kind) => [viewShape(kind), filterShape(kind)])) as z.ZodRawShape,
  );
  const listing = program
    .command('list')
    .description('List objects')
    .addArgument(new Argument('<kind>', 'What to list').choices(kinds));
  addFlags(listing.addOption(businessOption()), anyFilter)
    .addOption(formatOption())
    .addOption(limitOption(100))
    .action(list);
  const summing = program
    .command('totals')
    .description('Count and add up payments')
    .addOption(businessOption());
  addFlags(summing, totalsQuery).option('--json', 'Print JSON').action(totals);
}
