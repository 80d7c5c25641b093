import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { type Command, Option } from 'commander';
import { PaybatchError } from '../../domain/errors.js';
import type { Change, ChangePage } from '../../domain/history/entries.js';
import { type Kind, kinds } from '../../domain/kinds.js';
import { limits } from '../../domain/limits.js';
import { printable } from '../../domain/text.js';
import { type Client, pathOf } from '../client.js';
import { businessOption, UsageError } from '../flags.js';
import { isOutage, statusOf } from '../outage.js';
import { print } from '../output.js';
import { withClient } from '../with-client.js';

interface Flags {
  business: string;
  kind?: Kind;
  cursor?: string;
  cursorFile?: string;
  follow?: boolean;
}

/** Under the minute after which proxies commonly give up. */
const waitSeconds = 30;
const retryMillis = 1000;

function usingFile<T>(path: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw new UsageError(
      `--cursor-file ${path} cannot be used (${code}). Name a file that may be read and written.`,
    );
  }
}

function readCursorFile(path: string): string | undefined {
  return existsSync(path) ? usingFile(path, () => readFileSync(path, 'utf8').trim() || undefined) : undefined;
}

/** By renaming, so that a kill leaves the old cursor or the new one. */
function writeCursorFile(path: string, cursor: string): void {
  usingFile(path, () => {
    writeFileSync(`${path}.new`, `${cursor}\n`);
    renameSync(`${path}.new`, path);
  });
}

/** Resolves once the lines have left this process; with false if their reader has gone. */
function printChanges(changes: Change[]): Promise<boolean> {
  const lines = changes.map((change) => JSON.stringify(change));
  const text = (process.stdout.isTTY ? lines.map(printable) : lines).map((line) => `${line}\n`).join('');
  return new Promise((resolve) => process.stdout.write(text, (error) => resolve(!error)));
}

/** A reply that breaks off is no PaybatchError. */
function mayPass(error: unknown): boolean {
  return !(error instanceof PaybatchError) || isOutage(error) || statusOf(error) === 429;
}

/** A follower that has had one answer outlasts a restart of the server. */
async function readPage(
  client: Client,
  flags: Flags,
  cursor: string | undefined,
  isFirst: boolean,
): Promise<ChangePage> {
  const query = {
    cursor,
    kind: flags.kind,
    limit: limits.maxPageSize,
    wait: flags.follow && !isFirst ? waitSeconds : 0,
  };
  for (let tries = 1; ; tries++) {
    try {
      return await client.json<ChangePage>('GET', pathOf('businesses', flags.business, 'changes'), { query });
    } catch (error) {
      if (!flags.follow || isFirst || !mayPass(error)) throw error;
      if (tries === 1) print([`${(error as Error).message} Trying again until it answers.`], process.stderr);
      await sleep(retryMillis);
    }
  }
}

function changes(flags: Flags, command: Command): Promise<void> {
  const { cursorFile, follow } = flags;
  let cursor = flags.cursor ?? (cursorFile === undefined ? undefined : readCursorFile(cursorFile));
  return withClient(command, {}, async ({ client }) => {
    for (let isFirst = true, hasMore = true; hasMore || follow; isFirst = false) {
      const page = await readPage(client, flags, cursor, isFirst);
      if (!(await printChanges(page.data))) return;
      if (cursorFile !== undefined && page.nextCursor !== cursor)
        writeCursorFile(cursorFile, page.nextCursor);
      ({ nextCursor: cursor, hasMore } = page);
    }
    if (cursorFile === undefined) print([`To go on from here, add --cursor ${cursor}`], process.stderr);
  });
}

export function addChangesCommand(program: Command): void {
  program
    .command('changes')
    .description('Print all that exists, or what has changed since a cursor, as NDJSON')
    .addOption(businessOption())
    .addOption(new Option('--kind <kind>', 'Only objects of this kind').choices(kinds))
    .option('--cursor <cursor>', 'Go on from here')
    .option('--cursor-file <path>', 'Go on from the cursor in this file, and keep the newest there')
    .option('--follow', 'Wait for further changes, until stopped')
    .action(changes);
}
