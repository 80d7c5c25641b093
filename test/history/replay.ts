import { expect } from 'vitest';
import { specs } from '../../src/domain/kinds.js';
import { presentValue } from '../../src/domain/objects/stored-object.js';

function fieldsOf(kind, object) {
  const fields = specs[kind].fields.map((field) => [
    field.name,
    object[field.name] ?? presentValue(field, null, false),
  ]);
  return { ...Object.fromEntries(fields), aliases: object.aliases ?? [] };
}

/** The fields that an object's entries lead to, or null. Each change must start from where the last one ended. */
export function replay(kind, entries) {
  let state = null;
  for (const { action, changes } of entries) {
    expect(state === null, `${action} in ${JSON.stringify(entries)}`).toBe(
      ['created', 'restored'].includes(action),
    );
    state ??= fieldsOf(kind, {});
    for (const [name, change] of Object.entries(changes).filter(([name]) => name !== 'businessIds')) {
      if ('from' in change) expect(change.from, `${action} ${name}`).toEqual(state[name]);
      state[name] = change.to;
    }
    if (action === 'deleted' || action === 'merged') state = null;
  }
  return state;
}

/** `object` is as a lookup shows it, or null if it is gone. */
export async function expectReplay(stack, books, kind, id, object) {
  const entries = await stack.listAll(`${books.base}/${kind}/${id}/history`);
  expect(replay(kind, entries), `${kind} ${id}`).toEqual(object && fieldsOf(kind, object));
}

/** A copy of a business that knows nothing but the feed. */
export class Mirror {
  objects = new Map();
  /** The kind of every object that it has ever heard of. */
  heardOf = new Map();

  constructor(books, query = {}) {
    Object.assign(this, { books, query });
  }

  async step(more = {}) {
    const page = await this.books.call('GET', '/changes', {
      query: { ...this.query, ...more, cursor: this.cursor },
    });
    for (const { kind, id, object } of page.data) {
      this.heardOf.set(id, kind);
      if (object) this.objects.set(id, object);
      else this.objects.delete(id);
    }
    this.cursor = page.nextCursor;
    return page;
  }

  async catchUp() {
    while ((await this.step()).hasMore);
    return this.objects;
  }

  async expectToEqualStore() {
    const kinds = this.query.kind ? [this.query.kind] : Object.keys(specs);
    const stored = await Promise.all(kinds.map((kind) => this.books.list(kind)));
    expect(await this.catchUp()).toEqual(new Map(stored.flat().map((object) => [object.id, object])));
  }
}
