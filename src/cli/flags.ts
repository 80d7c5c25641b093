import { readFileSync } from 'node:fs';
import { type Command, Option } from 'commander';
import { z } from 'zod';
import { PaybatchError } from '../domain/errors.js';
import { parseArguments } from '../domain/options.js';
import type { Query } from './client.js';

/** A header or a profile can turn these options on, so each has a flag that turns it off. */
export const negations: Record<string, string> = {
  minorUnits: 'Amounts are in whole units, whatever a header says',
  matchNames: 'Find peers by key alone, whatever a profile says',
};

/** Wrong usage, which exits with 2. */
export class UsageError extends Error {}

export function kebab(name: string): string {
  return name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}

export function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

interface Described {
  type?: string;
  enum?: string[];
  description?: string;
}

/** Gives a command one flag for each of a schema's options, so that the two cannot drift apart. */
export function addFlags(command: Command, schema: z.ZodType): Command {
  const properties = z.toJSONSchema(schema, { unrepresentable: 'any' }).properties as Record<
    string,
    Described
  >;
  for (const [name, { type, enum: choices, description }] of Object.entries(properties)) {
    const value = type === 'boolean' ? '' : type === 'integer' ? ' <number>' : ' <value>';
    const option = new Option(`--${kebab(name)}${value}`, description);
    if (choices) option.choices(choices);
    if (type === 'array') option.argParser(collect);
    command.addOption(option);
    if (name in negations) command.option(`--no-${kebab(name)}`, negations[name]);
  }
  return command;
}

/** Checks the flags here, so that a wrong one is reported before anything starts. */
export function readFlags(schema: z.ZodType, flags: Record<string, unknown>): Query {
  try {
    return parseArguments(schema, flags) as Query;
  } catch (error) {
    if (!(error instanceof PaybatchError)) throw error;
    throw new UsageError(
      error.message.replace(/^([a-z]\w*)(\.\d+)?/, (_whole, name: string) => `--${kebab(name)}`),
    );
  }
}

/** The JSON of a file that an argument names, or of standard input for `-`. `wanted` says what it must be. */
export function readJsonFile(path: string, wanted: string): unknown {
  try {
    return JSON.parse(readFileSync(path === '-' ? 0 : path, 'utf8').replace(/^\ufeff/, ''));
  } catch (error) {
    throw new UsageError(`${path} must be ${wanted}: ${(error as Error).message}`);
  }
}

export function businessOption(): Option {
  return new Option('--business <id>', 'The business').default('default');
}
