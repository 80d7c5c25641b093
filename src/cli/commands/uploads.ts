import { basename } from 'node:path';
import type { Command } from 'commander';
import type { Upload } from '../../domain/uploads.js';
import { pathOf } from '../client.js';
import { openInput } from '../file-submitter.js';
import { print, printJson, printTable } from '../output.js';
import { deleteUpload, sendUpload } from '../send-upload.js';
import { withClient } from '../with-client.js';

async function send(path: string, _flags: object, command: Command): Promise<void> {
  const input = await openInput(path);
  return withClient(command, {}, async ({ client }) => {
    print([await sendUpload(client, input, path === '-' ? undefined : basename(path))]);
  });
}

function list({ json }: { json?: boolean }, command: Command): Promise<void> {
  return withClient(command, {}, async ({ client }) => {
    const { items } = await client.list<Upload>(pathOf('uploads'));
    if (json) printJson(items);
    else printTable(items, ['id', 'offset', 'length', 'expiresAt', 'fileName']);
  });
}

export function addUploadCommands(program: Command): void {
  const uploads = program.command('uploads').description('Send a file once, for several jobs to read');
  uploads
    .command('send')
    .description('Send a file, and print the id for "import --upload"')
    .argument('<file>', '- for standard input')
    .action(send);
  uploads.command('list').description("List this key's uploads").option('--json', 'Print JSON').action(list);
  uploads
    .command('delete')
    .description('Delete an upload; its jobs still read it')
    .argument('<upload>')
    .action((id: string, _flags: object, command: Command) =>
      withClient(command, {}, async ({ client }) => {
        await deleteUpload(client, id);
        print([`${id} is deleted.`]);
      }),
    );
}
