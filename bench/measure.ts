import { createDatabase } from '../harness/scratch-postgres.js';
import { Database } from '../src/db/database.js';

/** The servers that every contender shares. */
export interface Bench {
  postgresUrl: string;
  redisUrl?: string;
  /** Which of them holds paybatch's queue. */
  queue: 'postgres' | 'redis';
  runs: number;
  /** The built command of an earlier version, to compare with. */
  against?: string;
}

export async function secondsOf(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}

export function median(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (
    ((sorted[Math.floor((sorted.length - 1) / 2)] ?? NaN) + (sorted[Math.floor(sorted.length / 2)] ?? NaN)) /
    2
  );
}

/** The median time of a quick call, over enough of them that a pause does not show. */
export async function medianMillisOf(call: () => Promise<unknown>): Promise<number> {
  const seconds: number[] = [];
  while (seconds.length < 41) seconds.push(await secondsOf(call));
  return 1000 * median(seconds);
}

/** Figures by name, from several runs. */
export class Samples {
  private readonly values = new Map<string, number[]>();

  add(name: string, value: number): void {
    this.values.set(name, [...this.all(name), value]);
    process.stderr.write(`  ${name}: ${value.toFixed(2)}\n`);
  }

  /** In the order in which they first came. */
  get names(): string[] {
    return [...this.values.keys()];
  }

  /** Notes the seconds that `work` takes, and gives its result. */
  async time<T>(name: string, work: () => Promise<T>): Promise<T> {
    let result!: T;
    this.add(name, await secondsOf(async () => (result = await work())));
    return result;
  }

  all(name: string): number[] {
    return this.values.get(name) ?? [];
  }

  median(name: string): number {
    return median(this.all(name));
  }
}

export function printTable(title: string, rows: string[][]): void {
  const widths =
    rows[0]?.map((_cell, column) => Math.max(...rows.map((row) => row[column]?.length ?? 0))) ?? [];
  const line = (row: string[]): string =>
    row.map((cell, column) => cell[column === 0 ? 'padEnd' : 'padStart'](widths[column] ?? 0)).join('  ');
  console.log(`\n${title}\n${rows.map(line).join('\n')}`);
}

/** Gives `work` an empty database, and drops it afterwards so that its upkeep does not slow the next contender. */
export async function withDatabase<T>(
  { postgresUrl }: Bench,
  work: (url: string, database: Database) => Promise<T>,
): Promise<T> {
  const url = await createDatabase(postgresUrl);
  const [database, server] = [new Database(url, 2), new Database(postgresUrl, 1)];
  try {
    return await work(url, database);
  } finally {
    await database.close();
    await server
      .run(`drop database ${new URL(url).pathname.slice(1)} with (force)`)
      .finally(() => server.close());
  }
}
