import { findNamesakes, type NamedKind, type Namesake } from '../../../db/payers/name-keys.js';
import { Fault } from '../../../domain/errors.js';
import { formatObjectId } from '../../../domain/ids.js';
import type { Kind } from '../../../domain/kinds.js';
import { listOf, quote } from '../../../domain/text.js';
import type { JobScope } from '../job-scope.js';

export function hasNamesakes(kind: Kind): kind is NamedKind {
  return kind === 'payers' || kind === 'customers';
}

/** The payers and customers whose names look like some given ones, among them those made since the look-up. */
export class Namesakes {
  private readonly keys = new Map<string, string | null>();
  private readonly byKey = {
    payers: new Map<string, Namesake[]>(),
    customers: new Map<string, Namesake[]>(),
  };

  constructor(private readonly scope: JobScope) {}

  async load(kind: Kind, names: string[]): Promise<void> {
    if (!hasNamesakes(kind) || names.length === 0) return;
    for (const [name, key, found] of await findNamesakes(
      this.scope.sql,
      kind,
      this.scope.business.no,
      names,
    )) {
      this.keys.set(name, key);
      if (key !== null && found) this.byKey[kind].set(key, found);
    }
  }

  of(kind: Kind, name: string): Namesake[] {
    return (hasNamesakes(kind) && this.byKey[kind].get(this.keys.get(name) ?? '')) || [];
  }

  add(kind: Kind, made: Namesake): void {
    const key = this.keys.get(made.name);
    if (key && hasNamesakes(kind)) this.byKey[kind].set(key, [...this.of(kind, made.name).slice(0, 2), made]);
  }
}

export const severalCure = 'Merge them, or give one of them that name as an alias, then retry.';

export function severalFit(kind: Kind, field: string, name: string, namesakes: Namesake[]): Fault {
  const some = namesakes.slice(0, 3).map((each) => `${quote(each.name)} (${formatObjectId(kind, each.id)})`);
  const message = `${quote(name)} fits several ${kind}: ${listOf(some)}. ${severalCure}`;
  return new Fault('INVALID_ARGUMENT', field, message);
}
