import type { Sql } from '../../db/database.js';
import type { JobRow } from '../../db/jobs.js';
import { listExternalIds } from '../../db/names.js';
import { readPeerRevision } from '../../db/objects/peer-changes.js';
import { type Kind, specs } from '../../domain/kinds.js';
import { KnownNames } from './peers/known-names.js';

const formsPerLearntPeer = 10;
const maxLearntPeers = 50_000;

/** What one process has learnt during a job, to spare later chunks the same queries. */
export class JobMemory {
  private peersByKind: Partial<Record<Kind, KnownNames>> = {};
  private peerRevision = '';
  private learnt: Promise<void> | undefined;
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

  /**
   * Learns the newest peers at once, before a large job's first chunk. Rows whose peers are known take the quick path,
   * and the first chunks would otherwise know none. Call it after `refresh`, and before anything is written.
   */
  learnPeers(sql: Sql, { kind, business, total }: JobRow): Promise<void> {
    const limit = Math.min(Math.floor((total ?? 0) / formsPerLearntPeer), maxLearntPeers);
    const learn = async (): Promise<void> => {
      const wanted = limit > 0 ? specs[kind].peers.map(({ peer }) => [peer, this.peers(peer)] as const) : [];
      for (const [peer, known] of wanted)
        for (const [name, named] of await listExternalIds(sql, peer, business.no, limit))
          known.set(name, named);
    };
    const learning = this.learnt ?? learn();
    // Only the chunk whose connection failed need start again.
    this.learnt = learning.catch(() => undefined);
    return learning;
  }

  /** After a conflict: what was learnt may be out of date. */
  distrust(): void {
    this.peersByKind = {};
    this.meetsExisting = true;
  }
}
