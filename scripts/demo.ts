import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { builtCommand, cleanEnvironment, PaybatchProcess } from '../harness/paybatch-process.js';
import { type GeneratedPayment, generatePayments, writeLines } from '../harness/payments-file.js';
import { Client } from '../src/cli/client.js';
import { consoleLinkLines } from '../src/cli/commands/console.js';
import { stopSignal } from '../src/cli/signals.js';
import { readKept } from '../src/host/data-folder.js';
import { freePort, useEmbeddedPostgres } from '../src/host/embedded/embedded-postgres.js';
import { apiKeyFile, findRunningServer } from '../src/host/running-servers.js';
import { readSettings } from '../src/host/settings.js';

const folderName = '.paybatch-demo';
const folder = resolve(folderName);
const settings = { PAYBATCH_DATA_DIR: folder };
const completedWithErrors = 3;

const mistakes = new Map<number, Partial<GeneratedPayment>>([
  [1200, { amount: 'see invoice' }],
  [8400, { day: '2026-02-30' }],
  [19_000, { amount: '-45.00' }],
  [33_300, { amount: '0.00' }],
  [47_500, { externalId: 'PAY-000000007' }],
]);

function lineOf(payment: GeneratedPayment): string {
  const { no, externalId, payerNo, day, amount } = { ...payment, ...mistakes.get(payment.no) };
  return `${externalId},Payer ${payerNo},${day},${amount},${payerNo % 4 === 0 ? 'EUR' : 'USD'},Invoice ${no}`;
}

async function paybatch(expectedStatus: number, ...args: string[]): Promise<void> {
  console.log(`\n$ paybatch ${args.join(' ')}`);
  const child = spawn(process.execPath, [builtCommand, ...args], {
    env: cleanEnvironment(settings),
    // With no input the import asks nothing, and leaves its open rows for the console.
    stdio: ['ignore', 'inherit', 'inherit'],
  });
  const [status] = (await once(child, 'exit')) as [number | null];
  if (status !== expectedStatus) throw new Error(`paybatch ${args[0]} exited with ${status}.`);
}

/** Each run starts from nothing. A database that a killed demo left running is stopped first. */
async function clearFolder(): Promise<void> {
  if (findRunningServer(readSettings(settings)))
    throw new Error('The demo is running already. Stop it with Ctrl-C first.');
  if (readKept(folder, 'postgres/postmaster.pid')) await (await useEmbeddedPostgres(folder)).release();
  rmSync(folder, { recursive: true, force: true });
}

const stopped = stopSignal();
await clearFolder();
console.log(`Starting paybatch on its embedded Postgres, in ${folderName}`);
const server = new PaybatchProcess(['serve'], { ...settings, PORT: String(await freePort(3000)) });
try {
  const url = await server.ready();
  const file = await writeLines(
    join(folderName, 'payments.csv'),
    'Payment ID,Payer,Date,Amount,Currency,Memo',
    generatePayments(50_000, 400),
    lineOf,
  );
  await paybatch(completedWithErrors, 'import', 'payments', file, '--create-missing');
  await paybatch(0, 'totals');
  if (process.stdout.isTTY) {
    const apiKey = readKept(folder, apiKeyFile) as string;
    console.log(`
${(await consoleLinkLines(new Client(url, apiKey))).join('\n')}

Bull Board:  ${url}/admin/queues  (once you have signed in to the console)
API docs:    ${url}/docs
API key:     ${apiKey}
Commands:    PAYBATCH_DATA_DIR=${folderName} npx paybatch jobs list

Press Ctrl-C to stop.`);
    await Promise.race([stopped, server.exited]);
  }
} finally {
  await server.stop();
}
