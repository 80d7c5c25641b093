import type { Command } from 'commander';
import { PaybatchError } from '../../domain/errors.js';
import type { Client } from '../client.js';
import { print } from '../output.js';
import { withClient } from '../with-client.js';

/** The link, and what it is good for. */
export async function consoleLinkLines(client: Client): Promise<string[]> {
  const link = await client.json<{ url: string; expiresInSeconds: number }>('POST', '/console/links');
  return [
    `Open the console:  ${link.url}`,
    `The link signs in once, within ${link.expiresInSeconds / 60} minutes. "paybatch console" prints another.`,
  ];
}

export function addConsoleCommand(program: Command): void {
  program
    .command('console')
    .description('Print a link that signs in to the web console once')
    .action((_flags, command: Command) =>
      withClient(command, {}, async ({ client, isOwn }) => {
        if (isOwn)
          throw new PaybatchError('ILLEGAL_STATE', 'No server is running. Start one with "paybatch serve".');
        print(await consoleLinkLines(client));
      }),
    );
}
