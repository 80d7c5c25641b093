import { createContext, Script } from 'node:vm';
import { Ajv, type Options, type ValidateFunction } from 'ajv';
import { Ajv2020 } from 'ajv/dist/2020.js';
import { RE2JS } from 're2js';
import { PaybatchError } from '../errors.js';
import { limits } from '../limits.js';
import { printable } from '../text.js';

/** RE2 matches in linear time, so no pattern can backtrack without end. It has no lookaround or backreferences. */
const linearRegExp = Object.assign(
  (pattern: string) => {
    const compiled = RE2JS.compile(RE2JS.translateRegExp(pattern));
    // Ajv tells patterns apart by their text.
    return { test: (text: string) => compiled.matcher(text).find(), toString: () => pattern };
  },
  { code: 're2js' },
);

const options: Options = {
  strict: false,
  validateFormats: false,
  logger: false,
  code: { regExp: linearRegExp },
};
const sandbox = createContext({ work: undefined });
const callWork = new Script('work()');

/** False if `work` had to be stopped. References that branch can make a small schema take for ever. */
export function finishesInTime(work: () => void, millis: number = limits.maxSchemaMillis): boolean {
  sandbox.work = work;
  try {
    callWork.runInContext(sandbox, { timeout: millis });
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ERR_SCRIPT_EXECUTION_TIMEOUT') return false;
    throw error;
  } finally {
    sandbox.work = undefined;
  }
}

const compiled = new Map<string, ValidateFunction>();
const maxCompiled = 200;
const compileMillis = 3000;

/** JSON Schema 2020-12, or draft 7 where `$schema` says so. */
export function compileSchema(schema: Record<string, unknown>): ValidateFunction {
  const text = JSON.stringify(schema);
  let validate = compiled.get(text);
  if (validate) return validate;
  try {
    if (schema.$async) throw new Error('$async is not supported');
    const ajv = String(schema.$schema).includes('draft-07') ? new Ajv(options) : new Ajv2020(options);
    finishesInTime(() => (validate = ajv.compile(schema)), compileMillis);
    if (!validate) throw new Error('it takes too long to compile');
  } catch (error) {
    const cause = printable((error as Error).message.slice(0, 300));
    throw new PaybatchError('INVALID_ARGUMENT', `The schema cannot be used: ${cause}.`, { field: 'schema' });
  }
  if (compiled.size === maxCompiled) compiled.clear();
  compiled.set(text, validate);
  return validate;
}
