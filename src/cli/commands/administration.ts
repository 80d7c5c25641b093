import { readFileSync } from 'node:fs';
import { Argument, type Command, Option } from 'commander';
import { kinds } from '../../domain/kinds.js';
import { type ApiKey, permissions } from '../../domain/permissions.js';
import { pathOf } from '../client.js';
import { businessOption, collect, UsageError } from '../flags.js';
import { print, printJson, printTable } from '../output.js';
import { withClient } from '../with-client.js';

interface Flags {
  json?: boolean;
}

const columns = {
  businesses: ['id', 'displayName', 'timeZone', 'currency', 'parentIds', 'childIds'],
  types: ['id', 'category', 'displayName', 'parentId', 'kind', 'schema'],
  keys: ['id', 'name', 'businessIds', 'permissions', 'createdAt', 'revokedAt'],
};
type Group = keyof typeof columns;

function show(group: Group, items: object[], json: boolean | undefined, whole: unknown): void {
  if (json) printJson(whole);
  else
    printTable(
      items.map((item) => ({ ...item, businessIds: (item as ApiKey).businessIds ?? 'all' })),
      columns[group],
    );
}

function addGroup(program: Command, group: Group, description: string): Command {
  const parent = program.command(group).description(description);
  parent
    .command('list')
    .description(`List ${group}`)
    .option('--json', 'Print JSON')
    .action(({ json }: Flags, command: Command) =>
      withClient(command, {}, async ({ client }) => {
        const { items } = await client.list<object>(pathOf(group));
        show(group, items, json, items);
      }),
    );
  return parent;
}

function save(command: Command, group: Group, method: string, path: string, body: object): Promise<void> {
  return withClient(command, {}, async ({ client }) => {
    const saved = await client.json<object>(method, path, { json: { ...body, json: undefined } });
    show(group, [saved], command.opts<Flags>().json, saved);
  });
}

function change(command: Command, method: string, path: string, done: string): Promise<void> {
  return withClient(command, {}, async ({ client }) => {
    await client.json(method, path);
    print([done]);
  });
}

function addBusinessCommands(program: Command): void {
  const businesses = addGroup(program, 'businesses', 'Manage businesses, their hierarchy and assignment');
  const withFields = (name: string, description: string): Command =>
    businesses
      .command(name)
      .description(description)
      .argument('<id>')
      .option('--display-name <name>', 'A name to show')
      .option('--time-zone <zone>', 'An IANA zone such as Europe/Zurich')
      .option('--currency <code>', 'For payments that name none')
      .option('--json', 'Print JSON');
  withFields('create', 'Create a business').action((id: string, flags: Flags, command: Command) =>
    save(command, 'businesses', 'POST', pathOf('businesses'), { id, ...flags }),
  );
  withFields('update', 'Change a business').action((id: string, flags: Flags, command: Command) =>
    save(command, 'businesses', 'PATCH', pathOf('businesses', id), flags),
  );
  addHierarchyCommands(businesses);
  addAssignmentCommands(businesses);
}

function addHierarchyCommands(businesses: Command): void {
  for (const [method, name, is] of [
    ['PUT', 'add-child', 'is now'],
    ['DELETE', 'remove-child', 'is no longer'],
  ] as const) {
    const command = businesses
      .command(name)
      .description(`Say that a business ${is} beneath another`)
      .arguments('<parent> <child>');
    command.action((parent: string, child: string) =>
      change(
        command,
        method,
        pathOf('businesses', parent, 'children', child),
        `${child} ${is} a child of ${parent}.`,
      ),
    );
  }
}

function addAssignmentCommands(businesses: Command): void {
  for (const [method, name, is] of [
    ['PUT', 'assign', 'is now'],
    ['DELETE', 'unassign', 'is no longer'],
  ] as const) {
    const command = businesses.command(name).description(`Say that an object of --business ${is} in <other>`);
    command
      .addArgument(new Argument('<kind>').choices(kinds))
      .arguments('<id> <other>')
      .addOption(businessOption());
    command.action((kind: string, id: string, other: string, { business }: { business: string }) =>
      change(
        command,
        method,
        pathOf('businesses', business, kind, id, 'businesses', other),
        `${id} ${is} in ${other}.`,
      ),
    );
  }
}

function readSchema(source: string | undefined): unknown {
  try {
    return source && JSON.parse(source.trimStart().startsWith('{') ? source : readFileSync(source, 'utf8'));
  } catch (error) {
    throw new UsageError(`--schema must be JSON or the name of a JSON file: ${(error as Error).message}`);
  }
}

function addTypeCommands(program: Command): void {
  addGroup(program, 'types', 'Manage genus types and record types')
    .command('define')
    .alias('create')
    .description('Create or replace a genus type or, with --kind and --schema, a record type')
    .argument('<id>')
    .option('--display-name <name>', 'A name to show')
    .option('--parent <id>', 'The genus type above it')
    .addOption(new Option('--kind <kind>', 'The kind that a record type applies to').choices(kinds))
    .option('--schema <file>', 'A JSON Schema, or a file that holds one')
    .option('--json', 'Print JSON')
    .action(
      (id: string, { parent, schema, ...flags }: { parent?: string; schema?: string }, command: Command) =>
        save(command, 'types', 'PUT', pathOf('types', id), {
          ...flags,
          parentId: parent,
          schema: readSchema(schema),
        }),
    );
}

function createKey(
  flags: Flags & { name?: string; business?: string[]; permissions: string[] },
  command: Command,
): Promise<void> {
  const json = {
    name: flags.name,
    businessIds: flags.business,
    permissions: flags.permissions.flatMap((list) => list.split(',')),
  };
  return withClient(command, {}, async ({ client }) => {
    const made = await client.json<ApiKey & { key: string }>('POST', pathOf('keys'), { json });
    if (flags.json) return printJson(made);
    print([`Created ${made.id}. Its secret is shown this once:`], process.stderr);
    print([made.key]);
  });
}

function addKeyCommands(program: Command): void {
  const keys = addGroup(program, 'keys', 'Manage API keys');
  keys
    .command('create')
    .description('Issue a key, and print its secret')
    .requiredOption('--permissions <list>', `Separated by commas, from ${permissions.join(', ')}`, collect)
    .option('--business <id>', 'A business that it holds; repeatable; all if not given', collect)
    .option('--name <name>', 'What it is for')
    .option('--json', 'Print JSON')
    .action(createKey);
  const revoke = keys.command('revoke').description('Revoke a key, at once').argument('<id>');
  revoke.action((id: string) => change(revoke, 'DELETE', pathOf('keys', id), `${id} is revoked.`));
}

export function addAdministrationCommands(program: Command): void {
  addBusinessCommands(program);
  addTypeCommands(program);
  addKeyCommands(program);
}
