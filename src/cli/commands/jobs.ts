import { type Command, Option } from 'commander';
import type { z } from 'zod';
import { describeTotals } from '../../domain/job-wording.js';
import { type FormResponse, type Job, jobStates, statuses } from '../../domain/jobs.js';
import { jobOptionsSchema, undoOptions } from '../../domain/options.js';
import { pathOf } from '../client.js';
import { addFlags, readFlags } from '../flags.js';
import { type JobFlags, reportJob, showJob, startAndReport } from '../follow-job.js';
import { alreadyTaken, alreadyUndone, type Repeat } from '../repeats.js';
import { withFlags } from '../job-summary.js';
import { print, printJson, printStream, printTable } from '../output.js';
import { withClient } from '../with-client.js';
import { addJobFlags } from './import.js';
import { formatOption, limitOption, moreRows } from './list.js';
import { addPreviewCommand } from './preview.js';
import { addCauseCommands, addRepairFlags, readRepairFlags, type RepairFlags } from './repairs.js';

function list(
  flags: { business?: string; state?: string; samples?: boolean; limit: number; json?: boolean },
  command: Command,
): Promise<void> {
  return withClient(command, {}, async ({ client }) => {
    const { items } = await client.list<Job>(
      pathOf('jobs'),
      { businessId: flags.business, state: flags.state, samples: flags.samples },
      flags.limit,
    );
    if (flags.json) return printJson(items);
    const rows = items.map(({ counts, ...job }) => ({
      ...job,
      ...counts,
      operation: job.operation + (job.options.dryRun ? ' (dry run)' : ''),
      totals: describeTotals(job.totals),
      file: job.options.fileName,
    }));
    printTable(rows, [
      'id',
      'createdAt',
      'businessId',
      'kind',
      'operation',
      'state',
      'succeeded',
      'failed',
      'skipped',
      'totals',
      'file',
    ]);
  });
}

function show(id: string, flags: JobFlags, command: Command): Promise<void> {
  return withClient(command, { workers: flags.wait }, async (connection) => {
    const job = await connection.client.json<Job>('GET', pathOf('jobs', id));
    return flags.wait ? reportJob(connection, job, flags) : showJob(job, flags);
  });
}

function results(
  id: string,
  flags: { status?: string; format: string; limit: number; reveal?: boolean },
  command: Command,
): Promise<void> {
  const { status, format, reveal } = flags;
  const path = pathOf('jobs', id, 'results');
  // A stream follows its job to the end, which takes workers.
  return withClient(command, { workers: format !== 'table' }, async ({ client }) => {
    if (format !== 'table' && format !== 'json')
      return printStream(await client.send('GET', path, { query: { status, format, reveal } }));
    const { items, hasMore } = await client.list<FormResponse>(path, { status }, flags.limit);
    const rows = items.map((item) => ({
      ...item,
      ...item.error,
      message: withFlags(item.error?.message ?? item.reason ?? ''),
    }));
    if (format === 'json') printJson(items);
    else
      printTable(rows, [
        'member',
        'line',
        'status',
        'action',
        'id',
        'externalId',
        'code',
        'field',
        'message',
      ]);
    if (hasMore) print([moreRows], process.stderr);
  });
}

function cancel(id: string, flags: JobFlags, command: Command): Promise<void> {
  return withClient(command, {}, async ({ client }) =>
    showJob(await client.json<Job>('POST', pathOf('jobs', id, 'cancel')), flags),
  );
}

function addFollowUp(
  jobs: Command,
  name: 'retry' | 'undo',
  description: string,
  schema: z.ZodType,
  repeated: Repeat,
): void {
  const command = jobs.command(name).description(description).argument('<job>');
  addFlags(command, schema);
  if (name === 'retry') addRepairFlags(command).option('--no-atomic', 'Retry an atomic job form by form');
  addJobFlags(command).action((id: string, flags: JobFlags & RepairFlags) => {
    const { wait, json, replace, edit, leaveOut, repairs, ...options } = flags;
    const parts = { query: readFlags(schema, options), json: readRepairFlags(flags) };
    return withClient(command, { workers: wait }, (connection) =>
      startAndReport(
        connection,
        { wait, json },
        () => connection.client.json<Job>('POST', pathOf('jobs', id, name), parts),
        repeated,
      ),
    );
  });
}

export function addJobCommands(program: Command): void {
  const jobs = program.command('jobs').description('Watch, cancel, retry and undo jobs');
  jobs
    .command('list')
    .description('List jobs, newest first')
    .option('--business <id>', 'Only of this business')
    .addOption(new Option('--state <state>', 'Only in this state').choices(jobStates))
    .option('--samples', 'Also the dry runs that read only a sample')
    .addOption(limitOption(20))
    .option('--json', 'Print JSON')
    .action(list);
  jobs
    .command('show')
    .description('Show a job')
    .argument('<job>')
    .option('--wait', 'Wait for it to end')
    .option('--json', 'Print JSON')
    .action(show);
  jobs
    .command('results')
    .description("Print a job's responses; as CSV they keep the file's own columns")
    .argument('<job>')
    .addOption(new Option('--status <status>', 'Only these').choices(statuses))
    .addOption(formatOption())
    .addOption(limitOption(100))
    .option('--reveal', 'In CSV, show card and account numbers')
    .action(results);
  addPreviewCommand(jobs);
  addCauseCommands(jobs);
  jobs
    .command('cancel')
    .description('Stop a job between chunks')
    .argument('<job>')
    .option('--json', 'Print JSON')
    .action(cancel);
  addFollowUp(
    jobs,
    'retry',
    'Run the open lines again, with changed options and repairs',
    jobOptionsSchema.omit({ sample: true }),
    alreadyTaken,
  );
  addFollowUp(jobs, 'undo', 'Reverse a job', undoOptions, alreadyUndone);
}
