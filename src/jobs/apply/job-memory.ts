import type { Sql } from '../../db/database.js';
import type { JobRow } from '../../db/jobs.js';
import { listExternalIds } from '../../db/names.js';
import { readPeerRevision } from '../../db/objects/peer-changes.js';
import { type Kind, specs } from '../../domain/kinds.js';
import { KnownAccounts } from './peers/known-accounts.js';
import { KnownNames } from './peers/known-names.js';

const formsPerLearntPeer = 10;
const maxLearntPeers = 50_000;

/** What one process has learnt during a job, to spare later chunks the same queries. */
export class JobMemory {
  private peersByKind: Partial<Record<Kind, KnownNames>> = {};
  private peerRevision = '';
  private learning: Promise<void> | undefined;
  private readonly newestLearnt = new Map<Kind, number>();
  /** Something was in the way of a chunk that was tried quickly. */
  needsCare = false;
  readonly accounts = new KnownAccounts();

  peers(kind: Kind): KnownNames {
    return (this.peersByKind[kind] ??= new KnownNames());
  }

  /** Forgets the peers if the business has changed any since they were learnt. */
  async refresh(sql: Sql, businessNo: number): Promise<void> {
    const revision = await readPeerRevision(sql, businessNo);
    if (revision !== this.peerRevision) this.peersByKind = {};
    this.peerRevision = revision;
  }

  /**
   * Learns the newest peers at once, before a large job's first chunk, and then those that it has made. Rows whose peers are
   * known take the quick path. Call it after `refresh`, and before the chunk makes any.
   */
  async learnPeers(sql: Sql, job: JobRow): Promise<void> {
    // Only the chunk whose connection failed need start again.
    if (this.learning) return this.learning.catch(() => undefined);
    if (this.newestLearnt.size > 0 && !job.options.createMissing) return;
    this.learning = this.learnNewPeers(sql, job).finally(() => (this.learning = undefined));
    return this.learning;
  }

  private async learnNewPeers(sql: Sql, { kind, business, total }: JobRow): Promise<void> {
    const most = Math.min(Math.floor((total ?? 0) / formsPerLearntPeer), maxLearntPeers);
    for (const { peer } of specs[kind].peers) {
      const known = this.peers(peer);
      if (known.size >= most) continue;
      const afterId = this.newestLearnt.get(peer) ?? 0;
      const newest = await listExternalIds(sql, peer, business.no, afterId, most - known.size);
      for (const [name, named] of newest) known.set(name, named);
      this.newestLearnt.set(peer, newest[0]?.[1].id ?? afterId);
    }
  }

  /** After a conflict: what was learnt may be out of date. */
  distrust(): void {
    this.peersByKind = {};
    this.needsCare = true;
  }
}
