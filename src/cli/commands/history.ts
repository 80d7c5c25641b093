import { Argument, type Command } from 'commander';
import type { FieldChange, HistoryEntry } from '../../domain/history/entries.js';
import { type Kind, kinds, specs } from '../../domain/kinds.js';
import { pathOf } from '../client.js';
import { businessOption } from '../flags.js';
import { print, printJson } from '../output.js';
import { withClient } from '../with-client.js';

function shown(value: unknown): string {
  const text = typeof value === 'string' ? value : JSON.stringify(value);
  return ['null', '{}', '[]'].includes(text) && typeof value !== 'string' ? '(none)' : text;
}

function changeText({ action }: HistoryEntry, change: FieldChange): string {
  if (action === 'deleted' || action === 'merged') return shown(change.from);
  const isNew = action === 'created' || action === 'restored' || !('from' in change);
  return isNew ? shown(change.to) : `${shown(change.from)} → ${shown(change.to)}`;
}

function entryLines(entry: HistoryEntry): string[] {
  const { at, action, keyId, jobId, fileName, member, line, changes, repairs = [], incomplete } = entry;
  const source = [keyId && `by ${keyId}`, jobId && `in ${jobId}`, fileName, member, line && `line ${line}`];
  const rows: [string, string][] = [
    ...Object.entries(changes).map(([name, change]): [string, string] => [name, changeText(entry, change)]),
    ...(entry.intoId ? [['into', entry.intoId] as [string, string]] : []),
    ...repairs.map((cell): [string, string] => [cell.field, changeText(entry, cell)]),
  ];
  const width = Math.max(0, ...rows.map(([name]) => name.length));
  return [
    `${at}  ${action}  ${source.filter(Boolean).join(', ')}`.trimEnd(),
    ...(incomplete ? ['  This is from before history was kept, so earlier values are not known.'] : []),
    ...rows.map(([name, text]) => `  ${name.padEnd(width)}  ${text}`),
  ];
}

function history(
  kind: Kind,
  id: string,
  flags: { business: string; json?: boolean },
  command: Command,
): Promise<void> {
  return withClient(command, {}, async ({ client }) => {
    const { items } = await client.list<HistoryEntry>(
      pathOf('businesses', flags.business, kind, id, 'history'),
    );
    if (flags.json) printJson(items);
    else if (items.length > 0) print(items.flatMap(entryLines));
    else
      print(
        [`No change to this ${specs[kind].singular} is kept; see PAYBATCH_HISTORY_DAYS.`],
        process.stderr,
      );
  });
}

export function addHistoryCommand(program: Command): void {
  program
    .command('history')
    .description('Show who changed an object, when and how')
    .addArgument(new Argument('<kind>', 'What it is').choices(kinds))
    .argument('<id>', 'Its id, externalId or alias')
    .addOption(businessOption())
    .option('--json', 'Print JSON')
    .action(history);
}
