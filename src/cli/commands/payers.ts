import { Argument, type Command } from 'commander';
import { describeTotals, formatCount } from '../../domain/job-wording.js';
import type { Job } from '../../domain/jobs.js';
import type { Kind, Operation } from '../../domain/kinds.js';
import { jobOptionsSchema } from '../../domain/options.js';
import type { LikelyDuplicates } from '../../domain/payers/readable.js';
import { pathOf } from '../client.js';
import { addFlags, businessOption, readFlags } from '../flags.js';
import { type JobFlags, startAndReport } from '../follow-job.js';
import { print, printJson, printTable } from '../output.js';
import { withClient } from '../with-client.js';
import { addJobFlags } from './import.js';
import { limitOption } from './list.js';

type Flags = JobFlags & { business: string };

const mergeOptions = jobOptionsSchema.pick({ dryRun: true, atomic: true });
const reassignOptions = jobOptionsSchema.pick({
  dryRun: true,
  atomic: true,
  createMissing: true,
  matchNames: true,
});

function submit(
  kind: Kind,
  operation: Operation,
  forms: object[],
  flags: Flags,
  command: Command,
): Promise<void> {
  const { business, wait, json, ...options } = flags;
  const query = readFlags(jobOptionsSchema, options);
  const path = pathOf('businesses', business, kind, 'batch', operation);
  return withClient(command, { workers: wait }, (connection) =>
    startAndReport(connection, { wait, json }, () =>
      connection.client.json<Job>('POST', path, { query, json: forms }),
    ),
  );
}

function reassign(
  ids: string[],
  { to: payerId, customer: customerId, ...flags }: Flags & { to: string; customer?: string },
  command: Command,
): Promise<void> {
  return submit(
    'payments',
    'reassign',
    ids.map((id) => ({ id, payerId, customerId })),
    flags,
    command,
  );
}

function merge(
  kind: Kind,
  ids: string[],
  { into: intoId, ...flags }: Flags & { into: string },
  command: Command,
): Promise<void> {
  return submit(
    kind,
    'merge',
    ids.map((id) => ({ id, intoId })),
    flags,
    command,
  );
}

function printDuplicates(groups: LikelyDuplicates[], business: string): void {
  const rows = groups.flatMap(({ reason, payers }, place) =>
    payers.map(({ id, displayName, count, totals }, nth) => ({
      group: nth === 0 ? `${place + 1}, by ${reason}` : null,
      payer: displayName,
      id,
      payments: formatCount(count),
      total: describeTotals(totals),
    })),
  );
  printTable(rows, ['group', 'payer', 'id', 'payments', 'total']);
  const [survivor, ...others] = groups[0]?.payers.map(({ id }) => id) ?? [];
  const where = business === 'default' ? '' : ` --business ${business}`;
  if (survivor)
    print(
      [
        `If the first group is one payer: paybatch merge payers ${others.join(' ')} --into ${survivor}${where}`,
      ],
      process.stderr,
    );
}

function duplicates(
  { business, limit, json }: { business: string; limit: number; json?: boolean },
  command: Command,
): Promise<void> {
  return withClient(command, {}, async ({ client }) => {
    const path = pathOf('businesses', business, 'payers', 'duplicates');
    const { items, hasMore } = await client.list<LikelyDuplicates>(path, {}, limit);
    if (json) printJson(items);
    else printDuplicates(items, business);
    if (hasMore) print(['There are more: raise --limit.'], process.stderr);
  });
}

export function addPayerCommands(program: Command): void {
  const reassigning = program
    .command('reassign')
    .description('Give payments to another payer; for a file of them, see import --operation')
    .argument('<payment...>', 'Ids, externalIds or aliases')
    .requiredOption('--to <payer>', 'The payer that gets them')
    .option('--customer <customer>', "Their customer; else the payer's")
    .addOption(businessOption());
  addJobFlags(addFlags(reassigning, reassignOptions)).action(reassign);
  const merging = program
    .command('merge')
    .description('Fold payers, customers or resources into one; for a file of them, see import --operation')
    .addArgument(new Argument('<kind>', 'What to merge').choices(['payers', 'customers', 'resources']))
    .argument('<name...>', 'The ids, externalIds or aliases of those that go')
    .requiredOption('--into <name>', 'The one that stays')
    .addOption(businessOption());
  addJobFlags(addFlags(merging, mergeOptions)).action(merge);
  program
    .command('duplicates')
    .description('Suggest payers that may be the same')
    .addOption(businessOption())
    .addOption(limitOption(100))
    .option('--json', 'Print JSON')
    .action(duplicates);
}
