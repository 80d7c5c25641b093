import type { Command } from 'commander';
import type { Profile } from '../../domain/profiles.js';
import { type Client, pathOf } from '../client.js';
import { businessOption, UsageError, readJsonFile } from '../flags.js';
import { print, printJson, printTable } from '../output.js';
import { withClient } from '../with-client.js';

interface Flags {
  business: string;
  json?: boolean;
}

function profilePath(business: string, ...name: string[]): string {
  return pathOf('businesses', business, 'profiles', ...name);
}

/** Returns the sentence that says what it will do. */
export async function saveProfile(
  client: Client,
  business: string,
  name: string,
  json: object,
): Promise<string> {
  const { headers } = await client.json<Profile>('PUT', profilePath(business, name), { json });
  const use =
    headers.length > 0
      ? 'Files with the same columns are read with it from now on.'
      : `Its files have no header to be known by, so import them with --profile ${JSON.stringify(name)}.`;
  return `Saved the profile ${name}. ${use}`;
}

function readProfile(path: string): object {
  return readJsonFile(path, 'a profile in JSON, as "profiles show" prints one') as object;
}

function save(
  name: string,
  source: string | undefined,
  flags: Flags & { fromJob?: string },
  command: Command,
): Promise<void> {
  const fromJob = flags.fromJob ?? (source?.startsWith('job_') && !source.includes('.') ? source : undefined);
  if ((source === undefined) === (flags.fromJob === undefined))
    throw new UsageError('Give either a JSON file, or --from-job with the id of a job.');
  const body = fromJob === undefined ? readProfile(source as string) : { fromJob };
  return withClient(command, {}, async ({ client }) =>
    print([await saveProfile(client, flags.business, name, body)]),
  );
}

function list({ business, json }: Flags, command: Command): Promise<void> {
  return withClient(command, {}, async ({ client }) => {
    const { items } = await client.list<Profile>(profilePath(business));
    if (json) return printJson(items);
    const rows = items.map(({ name, builtIn, title, headers }) => ({
      name,
      origin: builtIn ? 'built in' : 'saved',
      for: title ?? headers.join(', '),
    }));
    printTable(rows, ['name', 'origin', 'for']);
  });
}

export function addProfileCommands(program: Command): void {
  const profiles = program
    .command('profiles')
    .description('Manage the profiles by which exports are recognised');
  const add = (name: string, description: string): Command =>
    profiles.command(name).description(description).addOption(businessOption());
  add('list', 'List the built-in and saved profiles').option('--json', 'Print JSON').action(list);
  add('show', 'Print a profile as JSON')
    .argument('<name>')
    .option('--json', 'As without it')
    .action((name: string, { business }: Flags, command: Command) =>
      withClient(command, {}, async ({ client }) =>
        printJson(await client.json('GET', profilePath(business, name))),
      ),
    );
  add('save', 'Save a profile from a JSON file, or as a job read its file')
    .argument('<name>')
    .argument('[file]', 'A profile in JSON; - for standard input')
    .option('--from-job <job>', 'A job that has read its file')
    .action(save);
  add('delete', 'Delete a saved profile')
    .argument('<name>')
    .action((name: string, { business }: Flags, command: Command) =>
      withClient(command, {}, async ({ client }) => {
        await client.json('DELETE', profilePath(business, name));
        print([`The profile ${name} is deleted.`]);
      }),
    );
}
