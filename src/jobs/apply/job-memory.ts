import type { Sql } from '../../db/database.js';
import { readPeerRevision } from '../../db/objects/peer-changes.js';
import type { Kind } from '../../domain/kinds.js';
import { KnownNames } from './peers/known-names.js';

/** What one process has learnt during a job, to spare later chunks the same queries. */
export class JobMemory {
  private peersByKind: Partial<Record<Kind, KnownNames>> = {};
  private peerRevision = '';
  /** Until a key proves taken, creates skip looking for their externalIds and let the unique index speak. */
  meetsExisting = false;
  /** The keyed hashes of a bank file's accounts. */
  readonly accountHashes = new Map<string, string>();

  peers(kind: Kind): KnownNames {
    return (this.peersByKind[kind] ??= new KnownNames());
  }

  /** Forgets the peers if the business has changed any since they were learnt. */
  async refresh(sql: Sql, businessNo: number): Promise<void> {
    const revision = await readPeerRevision(sql, businessNo);
    if (revision !== this.peerRevision) [this.peersByKind, this.peerRevision] = [{}, revision];
  }

  /** After a conflict: what was learnt may be out of date. */
  distrust(): void {
    this.peersByKind = {};
    this.meetsExisting = true;
  }
}
