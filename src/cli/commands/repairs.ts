import type { Command } from 'commander';
import { describeTotals, countOf } from '../../domain/job-wording.js';
import type { Job } from '../../domain/jobs.js';
import type { Cause, LineRef, OpenLine, Repairs } from '../../domain/repair/repairs.js';
import { pathOf } from '../client.js';
import { collect, UsageError, readJsonFile } from '../flags.js';
import { withFlags } from '../job-summary.js';
import { print, printJson, printTable } from '../output.js';
import { forShell } from '../question-lines.js';
import { withClient } from '../with-client.js';
import { limitOption } from './list.js';

export interface RepairFlags {
  replace?: string[];
  edit?: string[];
  leaveOut?: string[];
  repairs?: string;
}

interface ListFlags {
  limit: number;
  json?: boolean;
  cause?: string;
}

export function addRepairFlags(command: Command): Command {
  return command
    .option(
      '--replace <field=from=>to>',
      'Change a value in every open line, like "currency=EUX=>EUR"; repeatable',
      collect,
    )
    .option(
      '--edit <line:field=value>',
      'Change a cell of one open line, like 7:amount=12.50; repeatable',
      collect,
    )
    .option(
      '--leave-out <what>',
      'Close a line (7), those with a value (amount=0.00) or a cause (cause_…); repeatable',
      collect,
    )
    .option('--repairs <file>', 'A JSON file with replace, edit and leaveOut; - for standard input');
}

function partsOf(text: string, pattern: RegExp, rule: string): [string, string, string] {
  const found = pattern.exec(text);
  if (!found) throw new UsageError(`${rule}, not ${JSON.stringify(text)}.`);
  return found.slice(1) as [string, string, string];
}

/** `@12` is a place, for files in which rows share a line. */
function lineRefOf(text: string): LineRef {
  return text.startsWith('@') ? { place: Number(text.slice(1)) } : { line: Number(text) };
}

function readRepairsFile(path: string): Repairs {
  return readJsonFile(path, 'JSON with replace, edit or leaveOut') as Repairs;
}

/** The body of a retry, or undefined if it repairs nothing. */
export function readRepairFlags({
  replace = [],
  edit = [],
  leaveOut = [],
  repairs,
}: RepairFlags): Repairs | undefined {
  const hasFlags = replace.length + edit.length + leaveOut.length > 0;
  if (repairs !== undefined && hasFlags)
    throw new UsageError('Give the repairs either as flags or with --repairs.');
  if (!hasFlags) return repairs === undefined ? undefined : readRepairsFile(repairs);
  const edits = new Map<string, Record<string, string>>();
  for (const text of edit) {
    const [line, field, value] = partsOf(
      text,
      /^(@?\d+):([^=]+)=(.*)$/s,
      '--edit must be like 7:amount=12.50',
    );
    edits.set(line, { ...edits.get(line), [field]: value });
  }
  return {
    replace: replace.map((text) => {
      const [field, from, to] = partsOf(
        text,
        /^([^=]+)=(.*?)=>(.*)$/s,
        '--replace must be like "currency=EUX=>EUR", in quotes',
      );
      return { field, from, to };
    }),
    edit: [...edits].map(([line, values]) => ({ ...lineRefOf(line), values })),
    leaveOut: leaveOut.map((text) => {
      if (/^@?\d+$/.test(text)) return lineRefOf(text);
      if (/^cause_\w+$/.test(text)) return { cause: text };
      const [field, value] = partsOf(
        text,
        /^([^=]+)=(.*)$/s,
        '--leave-out must be like 7, amount=0.00 or cause_…',
      );
      return { field, value };
    }),
  };
}

function repairLines({ id: jobId, retryFrom, options }: Job, { id, code, field, value }: Cause): string[] {
  if (options.dryRun || retryFrom === null) return [];
  const retry = `paybatch jobs retry ${retryFrom}`;
  const change =
    field !== null && value !== null
      ? `  Change     ${retry} --replace ${forShell(`${field}=${value}=>NEW`)}`
      : `  See all    paybatch jobs open-lines ${jobId} --cause ${id}`;
  return [code === null ? `  Take       ${retry}` : change, `  Leave out  ${retry} --leave-out ${id}`];
}

function causeLines(job: Job, cause: Cause): string[] {
  const { field, message, count, totals, examples } = cause;
  const money = describeTotals(totals);
  const lines = examples.map(({ line, member }) => (member ? `${line} of ${member}` : line)).join(', ');
  return [
    `${countOf(count, 'line')}${money && `, ${money}`}${field ? `, in ${field}` : ''}: ${withFlags(message)}`,
    `  At line    ${lines}${count > examples.length ? ', …' : ''}`,
    ...repairLines(job, cause),
  ];
}

function causes(id: string, { limit, json }: ListFlags, command: Command): Promise<void> {
  return withClient(command, {}, async ({ client }) => {
    const { items, hasMore } = await client.list<Cause>(pathOf('jobs', id, 'causes'), {}, limit);
    const job = await client.json<Job>('GET', pathOf('jobs', id));
    if (json) printJson(items);
    else
      print(
        items.length > 0
          ? items.flatMap((cause) => causeLines(job, cause))
          : [job.standing ? 'No line is open.' : `Its file has not been read: paybatch jobs show ${id}`],
      );
    if (hasMore) print(['There are more causes. Raise --limit to see them.'], process.stderr);
  });
}

function openLines(id: string, { limit, json, cause }: ListFlags, command: Command): Promise<void> {
  return withClient(command, {}, async ({ client }) => {
    const { items, hasMore } = await client.list<OpenLine>(
      pathOf('jobs', id, 'open-lines'),
      { cause },
      limit,
    );
    const rows = items.map(({ place, cells, message, ...rest }) => ({
      ...rest,
      place: `@${place}`,
      cells: Object.values(cells).join(' | '),
      message: withFlags(message),
    }));
    if (json) printJson(items);
    else printTable(rows, ['member', 'line', 'place', 'cells', 'message']);
    if (hasMore) print(['There are more lines. Raise --limit to see them.'], process.stderr);
  });
}

export function addCauseCommands(jobs: Command): void {
  const add = (name: string, description: string, limit: number): Command =>
    jobs
      .command(name)
      .description(description)
      .argument('<job>')
      .addOption(limitOption(limit))
      .option('--json', 'Print JSON');
  add('causes', "Group the open lines of a job's file by cause, each with its repair", 20).action(causes);
  add('open-lines', "List the open lines of a job's file, with their cells", 100)
    .option('--cause <id>', 'Only those of this cause')
    .action(openLines);
}
