import { availableParallelism, cpus } from 'node:os';
import { resolve } from 'node:path';
import { Command, Option } from 'commander';
import { startScratchPostgres } from '../harness/scratch-postgres.js';
import { hasRedisServer, ScratchRedis } from '../harness/scratch-redis.js';
import { stopSignal } from '../src/cli/signals.js';
import { timeBankFile } from './bank.js';
import { compare } from './compare.js';
import { timeHistory } from './history.js';
import type { Bench } from './measure.js';
import { timeControls, timeHindrances, timeOperations } from './operations.js';
import { timePaymentPages } from './payment-pages.js';
import { timeReading } from './reading.js';
import { timeRepair } from './repair.js';
import { timePayers } from './payers.js';
import { timeScale } from './scale.js';
import { Workload } from './workload.js';

const parts = {
  compare,
  operations: timeOperations,
  controls: timeControls,
  hindrances: timeHindrances,
  bank: timeBankFile,
  reading: timeReading,
  history: timeHistory,
  repair: timeRepair,
  payers: timePayers,
  pages: timePaymentPages,
  scale: timeScale,
};
type Part = keyof typeof parts;

const program = new Command('npm run bench --')
  .option('--rows <number>', 'Payments in the file', Number, 1_000_000)
  .option('--runs <number>', 'Runs to take the median of', Number, 3)
  .addOption(
    new Option('--queue <backend>', "Where paybatch's queue lives")
      .choices(['postgres', 'redis'])
      .default('postgres'),
  )
  .addOption(
    new Option('--parts <names...>', 'What to measure')
      .choices([...Object.keys(parts), 'all'])
      .default(['compare']),
  )
  .option(
    '--against <path>',
    'dist/cli/main.js of an earlier version, for operations, bank and reading',
    (path) => resolve(path),
  )
  .parse();
const options = program.opts<
  Pick<Bench, 'runs' | 'queue' | 'against'> & { rows: number; parts: (Part | 'all')[] }
>();
if (!(options.rows >= 100 && options.runs >= 1))
  program.error('--rows must be at least 100, and --runs at least 1.');
if (options.queue === 'redis' && !hasRedisServer())
  program.error('--queue redis needs redis-server on the PATH.');

const stopped = stopSignal();
const postgres = await startScratchPostgres();
const redis = hasRedisServer() ? await ScratchRedis.start() : undefined;

async function measure(): Promise<number> {
  const bench = { ...options, postgresUrl: postgres.url, redisUrl: redis?.url };
  const workload = new Workload(postgres.folder, options.rows);
  console.log(
    `${availableParallelism()} cores of ${cpus()[0]?.model}, Node.js ${process.version}, queue on ${options.queue}, median of ${options.runs}`,
  );
  for (const [name, run] of Object.entries(parts)) {
    if (options.parts.includes('all') || options.parts.includes(name as Part)) await run(bench, workload);
  }
  return 0;
}

try {
  process.exitCode = await Promise.race([measure(), stopped]);
} finally {
  await redis?.stop();
  await postgres.release();
}
process.exit();
