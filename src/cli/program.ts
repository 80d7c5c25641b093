import { createRequire } from 'node:module';
import { Command } from 'commander';
import { addAdministrationCommands } from './commands/administration.js';
import { addChangesCommand } from './commands/changes.js';
import { addHistoryCommand } from './commands/history.js';
import { addConsoleCommand } from './commands/console.js';
import { addImportCommand } from './commands/import.js';
import { addJobCommands } from './commands/jobs.js';
import { addListCommands } from './commands/list.js';
import { addPayerCommands } from './commands/payers.js';
import { addProfileCommands } from './commands/profiles.js';
import { addServerCommands } from './commands/servers.js';
import { addUploadCommands } from './commands/uploads.js';
import { addWebhookCommands } from './commands/webhooks.js';

export function buildProgram(): Command {
  const { version, description } = createRequire(import.meta.url)('../../package.json') as {
    version: string;
    description: string;
  };
  const program = new Command('paybatch')
    .description(description)
    .version(version)
    .option(
      '--url <url>',
      'The server to use; else PAYBATCH_URL, the one on the data folder, or one started for the command',
    )
    .configureHelp({ showGlobalOptions: true })
    .showHelpAfterError('Add --help to see the usage.')
    .exitOverride();
  for (const add of [
    addImportCommand,
    addJobCommands,
    addUploadCommands,
    addListCommands,
    addPayerCommands,
    addHistoryCommand,
    addChangesCommand,
    addWebhookCommands,
    addProfileCommands,
    addAdministrationCommands,
    addServerCommands,
    addConsoleCommand,
  ])
    add(program);
  return program;
}
