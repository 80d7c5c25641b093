import { setImmediate as yieldTurn } from 'node:timers/promises';
import type { Sql } from '../../../db/database.js';
import { loadTypes } from '../../../db/types.js';
import { type Fault, invalid, PaybatchError } from '../../../domain/errors.js';
import type { KindSpec } from '../../../domain/kinds.js';
import { describeLimit, limits } from '../../../domain/limits.js';
import { compileSchema, finishesInTime } from '../../../domain/objects/record-schemas.js';
import type { Values } from '../../../domain/objects/stored-object.js';
import { checkGenusType, checkRecords } from '../../../domain/objects/type-rules.js';

/** Past this in one chunk the schema is at fault rather than the forms, and the job fails. */
const maxChunkMillis = 20 * limits.maxSchemaMillis;
const tooSlow = describeLimit(
  'maxSchemaMillis',
  'Checking the records',
  "Simplify the record type's schema.",
);

/** The faults of those forms whose genus type or records are wrong. */
export async function checkTypes(sql: Sql, spec: KindSpec, forms: Values[]): Promise<Map<Values, Fault>> {
  const faults = new Map<Values, Fault>();
  const typed = forms.filter((values) => values.genusType ?? values.records);
  const records = typed.map((values) => JSON.parse((values.records as string | undefined) ?? '{}') as object);
  const ids = new Set([
    ...typed.flatMap(({ genusType }) => genusType ?? []),
    ...records.flatMap(Object.keys),
  ]);
  const types = await loadTypes(sql, [...ids] as string[]);
  for (const { schema } of types.values()) if (schema) compileSchema(schema);

  // The timer costs more than most checks, so one covers as many as fit into half of it.
  let [next, spentMillis] = [0, 0];
  const checkSome = (): void => {
    for (
      const until = performance.now() + limits.maxSchemaMillis / 2;
      next < typed.length && performance.now() < until;
      next++
    ) {
      const values = typed[next] as Values;
      const genusFault = values.genusType ? checkGenusType(types, values.genusType as string) : undefined;
      const fault = genusFault ?? checkRecords(spec, types, records[next] as object);
      if (fault) faults.set(values, fault);
    }
  };
  for (let suspect = -1; next < typed.length; await yieldTurn()) {
    const startedAt = performance.now();
    const finished = finishesInTime(checkSome);
    // Capped, so that a pause of the whole process is not held against the schema.
    spentMillis += Math.min(performance.now() - startedAt, limits.maxSchemaMillis);
    if (spentMillis > maxChunkMillis)
      throw new PaybatchError('OPERATION_FAILED', `${tooSlow} Then retry the job.`);
    if (finished) continue;
    // A form is blamed only when it runs out of time twice: once may be a pause of the whole process.
    if (suspect !== next) suspect = next;
    else faults.set(typed[next++] as Values, invalid('records', tooSlow));
  }
  return faults;
}
