import { readNames } from '../../db/payers/peer-names.js';
import { type Kind, specs } from '../../domain/kinds.js';
import { nameFieldOf } from '../../domain/payers/readable.js';
import type { BillingObject } from '../../domain/objects/objects.js';
import type { StoredObject } from '../../domain/objects/stored-object.js';
import type { Access } from '../access.js';

/** What `expand=names` adds to an object of this kind. */
export function nameFieldsOf(kind: Kind): string[] {
  return specs[kind].peers.map(({ name }) => nameFieldOf(name));
}

/** A peer in a business that the key does not hold stays nameless. */
export function namesFor(
  { engine, agent }: Access,
  kind: Kind,
  ids: number[],
): Promise<Map<number, string | null>> {
  return readNames(engine.replica, kind, ids, agent.businessIds);
}

/** Gives each shown object the names of the peers of the stored one in the same place. */
export async function addPeerNames(
  access: Access,
  kind: Kind,
  stored: StoredObject[],
  shown: BillingObject[],
): Promise<void> {
  for (const { name: field, peer } of specs[kind].peers) {
    const ids = stored.map(({ values }) => (values[field] as number | undefined) ?? 0);
    const names = await namesFor(access, peer, ids);
    shown.forEach((object, place) =>
      Object.assign(object, { [nameFieldOf(field)]: names.get(ids[place] as number) ?? null }),
    );
  }
}
