import { randomInt } from 'node:crypto';
import { setMaxListeners } from 'node:events';
import { Command, InvalidArgumentError, Option } from 'commander';
import { hasRedisServer } from '../harness/scratch-redis.js';
import { Closers } from '../src/host/closers.js';
import { faults } from './faults.js';
import { measureRecovery } from './recovery-times.js';
import { type Plan, type Report, runRounds } from './rounds.js';
import { type Backend, Site } from './site.js';

interface Options extends Plan {
  backend?: Backend;
  recovery?: boolean;
}

interface Result {
  lines: string[];
  passed: boolean;
}

const shownFindings = 20;

function wholeNumber(text: string): number {
  if (/^\d{1,9}$/.test(text)) return Number(text);
  throw new InvalidArgumentError('Give a whole number.');
}

function readOptions(): Options {
  return new Command('npm run chaos --')
    .description('Injects faults into a running installation, then audits its books.')
    .option('--seed <number>', 'Settles the input and the faults', wholeNumber, randomInt(1e6))
    .option('--rounds <number>', 'Faults on each backend', wholeNumber, faults.length)
    .option('--quick <number>', 'Lost replies of each sort, for one fault of each other kind', wholeNumber, 1)
    .addOption(new Option('--backend <name>', 'Only this queue backend').choices(['postgres', 'redis']))
    .option('--recovery', 'Time the recovery from single faults instead')
    .parse()
    .opts<Options>();
}

function chooseBackends({ backend }: Options): Backend[] {
  if (backend === 'postgres' || hasRedisServer()) return backend ? [backend] : ['postgres', 'redis'];
  const isRequired = backend === 'redis' || Boolean(process.env.PAYBATCH_REQUIRE_REDIS);
  console.log(`redis-server is not on the PATH${isRequired ? '.' : ', so only the Postgres queue is run.'}`);
  return isRequired ? process.exit(2) : ['postgres'];
}

function countsByName(names: string[]): [string, number][] {
  return [...new Set(names)].sort().map((name) => [name, names.filter((each) => each === name).length]);
}

function describe({ faults: landed, jobs, resubmissions, uploads, events, findings }: Report): Result {
  const forms = jobs.reduce((sum, job) => sum + job.forms, 0);
  const operations = countsByName(jobs.map(({ name }) => name)).map(([name, count]) => `${count} ${name}`);
  const lines = [
    `${landed.length} faults:`,
    ...countsByName(landed).map(([name, count]) => `${String(count).padStart(6)}  ${name}`),
    `${jobs.length} jobs of ${forms} forms: ${operations.join(', ')}`,
    `${uploads} of their files sent as resumable uploads`,
    `${resubmissions} submissions sent again under their Idempotency-Key`,
    `${events} webhook events received, and a mirror of each business kept from its feed`,
    `${findings.length} findings`,
    ...findings.slice(0, shownFindings).map((finding) => `  ${finding}`),
  ];
  return { lines, passed: findings.length === 0 };
}

async function runOn(backend: Backend, options: Options, stopping: AbortSignal): Promise<Result> {
  const closers = new Closers();
  const ended = new AbortController();
  const signal = AbortSignal.any([stopping, ended.signal]);
  setMaxListeners(0, signal);
  try {
    const site = await Site.start(backend, closers, signal);
    if (options.recovery) return await measureRecovery(site);
    return describe(await runRounds(site, options));
  } catch (error) {
    return { lines: [stopping.aborted ? 'Interrupted.' : (error as Error).message], passed: false };
  } finally {
    ended.abort();
    await closers.close();
  }
}

const options = readOptions();
const stop = new AbortController();
for (const event of ['SIGINT', 'SIGTERM', 'SIGHUP', 'disconnect']) process.on(event, () => stop.abort());
console.log(`Seed ${options.seed}`);
const startedAt = Date.now();
// Side by side, since each spends much of its time waiting for locks to run out.
const verdicts = await Promise.all(
  chooseBackends(options).map(async (backend) => {
    const { lines, passed } = await runOn(backend, options, stop.signal);
    console.log([`\nQueue on ${backend}`, ...lines].join('\n  '));
    return passed;
  }),
);
const passed = verdicts.every(Boolean);
const good = options.recovery ? 'PASSED: every job ended in time' : 'PASSED: nothing lost, doubled or stuck';
const verdict = passed ? good : stop.signal.aborted ? 'INTERRUPTED' : 'FAILED';
console.log(`\n${verdict} (seed ${options.seed}, ${Math.round((Date.now() - startedAt) / 1000)} s)`);
process.exit(passed ? 0 : stop.signal.aborted ? 130 : 1);
