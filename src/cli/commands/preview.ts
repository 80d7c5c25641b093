import type { Command } from 'commander';
import type { Preview } from '../../domain/preview.js';
import { pathOf } from '../client.js';
import { withFlags } from '../job-summary.js';
import { print, printJson, printTable } from '../output.js';
import { withClient } from '../with-client.js';
import { limitOption } from './list.js';

function preview(
  id: string,
  { limit, json }: { limit: number; json?: boolean },
  command: Command,
): Promise<void> {
  return withClient(command, {}, async ({ client }) => {
    const shown = await client.json<Preview>('GET', pathOf('jobs', id, 'preview'), { query: { limit } });
    if (json) return printJson(shown);
    const columns = shown.columns.map(({ key, field, decides, cells }) => ({
      column: key,
      field: field ?? (decides ? '(which rows count)' : ''),
      cells: cells.join(' | '),
    }));
    printTable(columns, ['column', 'field', 'cells']);
    if (shown.rows.length === 0) return;
    const rows = shown.rows.map(({ line, status, cells, error, reason }) => ({
      line,
      status,
      cells: cells.join(' | '),
      message: withFlags(error?.message ?? reason ?? ''),
    }));
    print(['']);
    printTable(rows, ['line', 'status', 'cells', 'message']);
  });
}

export function addPreviewCommand(jobs: Command): void {
  jobs
    .command('preview')
    .description("Show the columns and first rows of a job's file, as they were read")
    .argument('<job>')
    .addOption(limitOption(10))
    .option('--json', 'Print JSON')
    .action(preview);
}
