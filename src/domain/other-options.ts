import type { JobOptions } from './options.js';
import { listOf } from './text.js';

/** These cannot change what a file's rows become. */
const aboutTheRun = ['fileName', 'dryRun', 'sample', 'force', 'atomic', 'expectCount', 'expectTotal'];

/** A sentence on the options that are asked for now and that an earlier job did not have. Empty if there are none. */
export function describeOtherOptions(asked: JobOptions, earlier: JobOptions): string {
  const spell = (options: JobOptions): string[] =>
    Object.entries(options)
      .filter(([name, value]) => value !== undefined && !aboutTheRun.includes(name))
      .flatMap(([name, value]) => [value].flat().map((each) => `${name}=${String(each)}`));
  const had = spell(earlier);
  const isOffAnyway = (entry: string): boolean =>
    entry.endsWith('=false') && !had.includes(entry.replace(/false$/, 'true'));
  const others = spell(asked).filter((entry) => !had.includes(entry) && !isOffAnyway(entry));
  if (others.length === 0) return '';
  return `That job had other options: it ran without ${listOf(others)}, and what it imported stays as it is.`;
}
