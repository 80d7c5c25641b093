import { listChunks } from '../../db/chunks.js';
import type { Sql } from '../../db/database.js';
import type { JobRow } from '../../db/jobs.js';
import { PaybatchError } from '../../domain/errors.js';
import type { LineRef } from '../../domain/repair/repairs.js';
import { quote } from '../../domain/text.js';
import { placesOf } from '../lines/places.js';
import type { OpenRow } from './open-rows.js';

export function refuseRepair(field: string, message: string): PaybatchError {
  return new PaybatchError('INVALID_ARGUMENT', `${message} Nothing was changed.`, { field });
}

function describe({ line, member, index, place }: LineRef): string {
  const parts = Object.entries({ line, index, place }).filter(([, value]) => value !== undefined);
  return (
    parts.map((part) => part.join(' ')).join(', ') + (member === undefined ? '' : ` of ${quote(member)}`)
  );
}

interface Named<T> {
  ref: T;
  /** The place that the entry's `index` stands for, or else the `place` that it gives. */
  place: number | undefined;
  matches: number;
}

/** The entries of a repair that each name one line, and whether each has found just one. */
export class NamedLines<T extends LineRef> {
  private readonly byKey = new Map<string, Named<T>[]>();

  private constructor(
    private readonly field: string,
    private readonly named: Named<T>[],
  ) {
    for (const each of named) {
      const key = each.place === undefined ? `line ${each.ref.line}` : `place ${each.place}`;
      this.byKey.set(key, [...(this.byKey.get(key) ?? []), each]);
    }
  }

  static async of<T extends LineRef>(
    sql: Sql,
    job: JobRow,
    field: string,
    refs: T[],
  ): Promise<NamedLines<T>> {
    const named = refs.map((ref): Named<T> => ({
      ref,
      place: ref.index === undefined ? ref.place : -1,
      matches: 0,
    }));
    const indexed = named.filter(({ ref }) => ref.index !== undefined);
    for (const chunk of indexed.length > 0 ? await listChunks(sql, job.id) : []) {
      const places = placesOf(chunk);
      for (const each of indexed)
        each.place = places[(each.ref.index as number) - chunk.firstIndex] ?? each.place;
    }
    return new NamedLines(field, named);
  }

  /** The entries that name this line. All that an entry says of it must be true. */
  take(row: OpenRow): T[] {
    if (this.named.length === 0) return [];
    const byLine = row.isAdded ? undefined : this.byKey.get(`line ${row.line}`);
    const fitting = [...(this.byKey.get(`place ${row.place}`) ?? []), ...(byLine ?? [])].filter(({ ref }) =>
      (['line', 'member', 'place'] as const).every((key) => ref[key] === undefined || ref[key] === row[key]),
    );
    for (const each of fitting) each.matches++;
    return fitting.map(({ ref }) => ref);
  }

  check(): void {
    const odd = this.named.find(({ matches }) => matches !== 1);
    if (!odd) return;
    const message =
      odd.matches === 0
        ? `No open row is at ${describe(odd.ref)}: it is imported, left out, or not in the file. Take it from the job's causes.`
        : `${odd.matches} open rows are at ${describe(odd.ref)}. Say which, by its member, index or place.`;
    throw refuseRepair(this.field, message);
  }
}
