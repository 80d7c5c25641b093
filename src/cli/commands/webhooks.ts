import { type Command, Option } from 'commander';
import { type Delivery, deliveryStates, type Webhook } from '../../domain/webhooks/types.js';
import { pathOf } from '../client.js';
import { businessOption } from '../flags.js';
import { print, printJson, printTable } from '../output.js';
import { withClient } from '../with-client.js';
import { limitOption } from './list.js';

interface Flags {
  business: string;
  json?: boolean;
}

function pathIn({ business }: Flags, ...parts: string[]): string {
  return pathOf('businesses', business, 'webhooks', ...parts);
}

function create(url: string, flags: Flags, command: Command): Promise<void> {
  return withClient(command, {}, async ({ client }) => {
    const made = await client.json<Webhook & { secret: string }>('POST', pathIn(flags), { json: { url } });
    if (flags.json) return printJson(made);
    print([`${made.id} is told of every job that ends. Its secret is shown this once:`], process.stderr);
    print([made.secret]);
  });
}

function list(flags: Flags, command: Command): Promise<void> {
  return withClient(command, {}, async ({ client }) => {
    const { items } = await client.list<Webhook>(pathIn(flags));
    if (flags.json) printJson(items);
    else printTable(items, ['id', 'createdAt', 'url']);
  });
}

function remove(id: string, flags: Flags, command: Command): Promise<void> {
  return withClient(command, {}, async ({ client }) => {
    await client.json('DELETE', pathIn(flags, id));
    print([`${id} is deleted.`]);
  });
}

function deliveries(
  id: string,
  flags: Flags & { state?: string; limit: number },
  command: Command,
): Promise<void> {
  return withClient(command, {}, async ({ client }) => {
    const { state, limit, json } = flags;
    const { items, hasMore } = await client.list<Delivery>(pathIn(flags, id, 'deliveries'), { state }, limit);
    if (json) printJson(items);
    else
      printTable(items, ['id', 'jobId', 'state', 'attempts', 'lastAttemptAt', 'nextAttemptAt', 'lastError']);
    if (hasMore) print(['There are more: raise --limit.'], process.stderr);
  });
}

function resend(id: string, deliveryId: string, flags: Flags, command: Command): Promise<void> {
  return withClient(command, { workers: true }, async ({ client }) => {
    const delivery = await client.json<Delivery>(
      'POST',
      pathIn(flags, id, 'deliveries', deliveryId, 'resend'),
    );
    if (flags.json) printJson(delivery);
    else print([`${delivery.id} is being sent again. The webhook's deliveries will show how it went.`]);
  });
}

export function addWebhookCommands(program: Command): void {
  const webhooks = program.command('webhooks').description('Have other systems told when a job ends');
  const add = (usage: string, description: string): Command =>
    webhooks.command(usage).description(description).addOption(businessOption());
  const json = ['--json', 'Print JSON'] as const;
  add('create <url>', 'Add a webhook, and print its secret')
    .option(...json)
    .action(create);
  add('list', 'List webhooks')
    .option(...json)
    .action(list);
  add('delete <webhook>', 'Delete a webhook, with its deliveries').action(remove);
  add('deliveries <webhook>', "List a webhook's deliveries, newest first")
    .addOption(new Option('--state <state>', 'Only those in this state').choices(deliveryStates))
    .addOption(limitOption(20))
    .option(...json)
    .action(deliveries);
  add('resend <webhook> <delivery>', 'Send a delivery again')
    .option(...json)
    .action(resend);
}
