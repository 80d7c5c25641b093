import { findMergedNames, findSurvivors } from '../../../db/payers/merges.js';
import { readFormerPeers } from '../../../db/payers/reassignments.js';
import type { Outcome } from '../../../domain/outcomes.js';
import type { StoredObject } from '../../../domain/objects/stored-object.js';
import { leaveOut } from '../form.js';
import type { JobScope } from '../job-scope.js';
import type { NamedObjects } from '../named-objects.js';
import type { CheckedForm, LookedUp } from '../save/looked-up.js';

type PeerField = 'payerId' | 'customerId';

/** Stands for a peer that no longer exists, and for a name that finds none. */
const nobody = 0;

/** The merges and reassignments since a file was imported, so that its rows are still known when it comes again. */
export class Corrections {
  private mergedNames = new Set<string>();
  /** By field and payment, the peers that it had, or their survivors. */
  private readonly former = new Map<string, number[]>();
  private readonly survivors = new Map<number, number>();

  constructor(private readonly scope: JobScope) {}

  async load(named: NamedObjects, entries: CheckedForm[]): Promise<void> {
    const { sql, spec, business } = this.scope;
    if (spec.kind !== 'payments') {
      const aliases = [...named.names].flatMap(([name, { via }]) => (via === 'alias' ? name : []));
      this.mergedNames = await findMergedNames(sql, spec.kind, business.no, aliases);
      return;
    }
    const changed = [...named.objects.values()]
      .filter(({ changedBy }) => changedBy !== null)
      .map(({ id }) => id);
    if (changed.length === 0) return;
    const rows = await readFormerPeers(sql, changed);
    for (const { name: field, peer } of spec.peers) {
      // A peer that the job remembers may have been merged away a moment ago.
      const remembered = entries.map(({ values }) => values[field]).filter((id) => typeof id === 'number');
      const ids = [...rows.flatMap((row) => row[field as PeerField] ?? []), ...remembered];
      for (const [id, survivor] of await findSurvivors(sql, peer, business.no, ids))
        this.survivors.set(id, survivor);
      for (const { id, [field as PeerField]: had } of rows) {
        const key = `${field} ${id}`;
        if (had !== null)
          this.former.set(key, [...(this.former.get(key) ?? []), this.survivors.get(had) ?? nobody]);
      }
    }
  }

  /** A row that names a peer which its payment once had is read as naming the one that it has now. */
  keepPeers({ peers }: LookedUp, { values }: CheckedForm, existing: StoredObject): void {
    for (const { name: field, peer } of this.scope.spec.peers) {
      const [given, own] = [values[field], existing.values[field] ?? null];
      if (!given || given === own) continue;
      const meant = typeof given === 'string' ? peers.meantBy(peer, given) : [given as number];
      const accepted = [own, ...(this.former.get(`${field} ${existing.id}`) ?? [])];
      if ((meant.length > 0 ? meant : [nobody]).some((id) => accepted.includes(this.survivors.get(id) ?? id)))
        values[field] = own;
    }
  }

  /** The outcome of a row for an object that has been merged into another, which it must neither change nor bring back. */
  answerMerged({ named }: LookedUp, { form, values }: CheckedForm): Outcome | undefined {
    if (this.mergedNames.size === 0) return undefined;
    const name = [form.draft.exportedId, values.externalId as string | undefined].find(
      (each) => each && this.mergedNames.has(each),
    );
    const survivor = name === undefined ? undefined : named.get(name);
    if (!survivor) return undefined;
    const { singular } = this.scope.spec;
    return leaveOut(form, `This ${singular} has been merged into another.`, survivor.id);
  }
}
