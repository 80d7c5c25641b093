import { basename } from 'node:path';
import { Argument, type Command, Option } from 'commander';
import { z } from 'zod';
import type { Job } from '../../domain/jobs.js';
import { type Kind, kinds, type Operation, operations, operationsOf } from '../../domain/kinds.js';
import { type JobOptions, jobOptionsSchema } from '../../domain/options.js';
import { profileName } from '../../domain/profiles.js';
import { Answering } from '../answer-job.js';
import { pathOf, type Query } from '../client.js';
import { FileSubmitter, openInput } from '../file-submitter.js';
import { addFlags, businessOption, readFlags, UsageError } from '../flags.js';
import { type JobFlags, startAndReport, waitForJob } from '../follow-job.js';
import { alreadyImported } from '../repeats.js';
import { importMany, type ImportOne, manyFiles } from '../import-many.js';
import type { Input } from '../send-upload.js';
import { type Connection, withClient } from '../with-client.js';

interface ImportFlags extends JobFlags {
  operation: Operation;
  business: string;
  idempotencyKey?: string;
  saveProfile?: string;
  upload?: string;
}

function checkSaving(kind: Kind, { operation, wait, saveProfile }: ImportFlags): void {
  readFlags(z.object({ saveProfile: profileName }), { saveProfile });
  if (kind !== 'payments' || operation !== 'create')
    throw new UsageError('--save-profile is for creating payments.');
  if (!wait) throw new UsageError('--save-profile must wait for the file to be read. Leave out --no-wait.');
}

async function importFiles(kind: Kind, paths: string[], flags: ImportFlags, command: Command): Promise<void> {
  const { operation, business, idempotencyKey, wait, json, saveProfile, upload, ...options } = flags;
  if ((paths.length === 0) === (upload === undefined))
    throw new UsageError('Give either a file, or --upload with the id of an upload.');
  if (!operationsOf(kind).includes(operation))
    throw new UsageError(
      `There is no ${operation} for ${kind}. Reassign payments, and merge the other kinds.`,
    );
  if (saveProfile !== undefined) checkSaving(kind, flags);
  const { url } = command.optsWithGlobals<{ url?: string }>();
  const route = pathOf('businesses', business, kind, 'batch', operation);
  const queryFor = (path: string): Query =>
    readFlags(jobOptionsSchema, { fileName: path === '-' ? undefined : basename(path), ...options });
  const importOne =
    (connection: Connection, opened?: Input | string): ImportOne =>
    async (path, jobFlags, watch) => {
      const [query, file] = [
        queryFor(path),
        new FileSubmitter(connection, route, opened ?? (await openInput(path))),
      ];
      const submit = (): Promise<Job> => watch(file.submit(query, idempotencyKey));
      const { client } = connection;
      const submitAgain = (options: JobOptions): Promise<Job> => file.submit(options as Query);
      const rehearse = async (options: JobOptions): Promise<Job> =>
        waitForJob(client, await submitAgain(options));
      const origin = { path, upload, url, saveAs: saveProfile };
      const companion = new Answering({ client, origin, json, submit: submitAgain, watch });
      const canRehearse = jobFlags.wait && file.canRepeat;
      const repeat = alreadyImported(jobOptionsSchema.parse(query), canRehearse ? rehearse : undefined);
      return startAndReport(connection, { ...jobFlags, companion }, submit, repeat).finally(() =>
        file.close(),
      );
    };

  // Wrong usage is told before a server is started for the command.
  const [first = '-'] = paths;
  queryFor(first);
  const files = upload ? undefined : await manyFiles(paths, flags);
  const opened = files ? undefined : (upload ?? (await openInput(first)));
  await withClient(command, { workers: wait || files !== undefined }, (connection) =>
    files
      ? importMany(connection, files, { wait, json }, importOne(connection))
      : importOne(connection, opened)(first, { wait, json }, (submission) => submission),
  );
}

export function addJobFlags(command: Command): Command {
  return command
    .option('--no-wait', 'Return as soon as the job is accepted')
    .option('--json', 'Print the job as JSON, and nothing else');
}

export function addImportCommand(program: Command): void {
  const command = program
    .command('import')
    .description('Submit a file and wait for its job')
    .addArgument(new Argument('<kind>', 'What the file holds').choices(kinds))
    .argument(
      '[file...]',
      'CSV, XLSX, JSON, NDJSON or a bank file, gzipped or not; - for standard input. Several are a job each',
    )
    .addOption(
      new Option('--operation <operation>', 'What to do with each row').choices(operations).default('create'),
    )
    .addOption(businessOption());
  addJobFlags(addFlags(command, jobOptionsSchema))
    .option('--upload <id>', 'Read what "uploads send" has sent, in place of a file')
    .option('--save-profile <name>', 'Save how the file was read, for the next file with these columns')
    .option('--idempotency-key <key>', 'The same command again under this key returns the same job')
    .action(importFiles);
}
