import type { KindSpec } from '../kinds.js';
import { presentValue, type Values } from '../objects/stored-object.js';
import type { EditDetail, Tie } from './edits.js';
import type { FieldChange } from './entries.js';

// The values here are masked already.

export type FieldChanges = Record<string, FieldChange>;

function changesOf(spec: KindSpec, from: Values | undefined, to: Values, names: string[]): FieldChanges {
  const changes: FieldChanges = {};
  for (const field of spec.fields.filter(({ name }) => names.includes(name))) {
    const shown = (values: Values): unknown => presentValue(field, values[field.name], true);
    changes[field.name] = from ? { from: shown(from), to: shown(to) } : { to: shown(to) };
  }
  return changes;
}

function filled(values: Values): string[] {
  return Object.keys(values).filter((name) => (values[name] ?? null) !== null);
}

export function appearing(spec: KindSpec, values: Values): FieldChanges {
  return changesOf(spec, {}, values, filled(values));
}

export function vanishing(spec: KindSpec, values: Values): FieldChanges {
  return changesOf(spec, values, {}, filled(values));
}

export function setting(spec: KindSpec, before: Values, set: Values): FieldChanges {
  return changesOf(spec, before, set, Object.keys(set));
}

export function fromUnknown(spec: KindSpec, values: Values): FieldChanges {
  return changesOf(spec, undefined, values, filled(values));
}

/** An object's aliases and businesses as they were at some time, found by going back from those that it has now. */
export class Ties {
  private readonly ties = new Map<string, Tie>();

  /** `businessIds` has those that the reader may see. */
  constructor(
    now: Tie[],
    private readonly businessIds: Map<number, string>,
  ) {
    this.add(now);
  }

  private add(ties: Tie[]): void {
    for (const tie of ties) if (this.businessIds.has(tie[0])) this.ties.set(tie.join(':'), tie);
  }

  /** Taking back a change that the ties do not show yet does nothing, so they may be read before the history. */
  takeBack({ added = [], removed = [] }: EditDetail): void {
    for (const tie of added) this.ties.delete(tie.join(':'));
    this.add(removed);
  }

  lists(): { aliases: string[]; businessIds: string[] } {
    const ties = [...this.ties.values()];
    return {
      aliases: [...new Set(ties.flatMap(([, alias]) => alias ?? []))].sort(),
      businessIds: ties.flatMap(([no, alias]) => (alias ? [] : (this.businessIds.get(no) ?? []))).sort(),
    };
  }

  /** Takes a change back, and says what it did. */
  changesBefore(detail: EditDetail): FieldChanges {
    const after = this.lists();
    this.takeBack(detail);
    const before = this.lists();
    const names = (['aliases', 'businessIds'] as const).filter(
      (name) => JSON.stringify(before[name]) !== JSON.stringify(after[name]),
    );
    return Object.fromEntries(names.map((name) => [name, { from: before[name], to: after[name] }]));
  }
}
