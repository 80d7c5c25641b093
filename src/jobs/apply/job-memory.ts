import type { Named } from '../../db/names.js';
import type { Kind } from '../../domain/kinds.js';

/** What one process has learnt during a job, to spare later chunks the same queries. */
export class JobMemory {
  private peersByKind: Partial<Record<Kind, Map<string, Named>>> = {};
  /** Until a key proves taken, creates skip looking for their externalIds and let the unique index speak. */
  meetsExisting = false;

  peers(kind: Kind): Map<string, Named> {
    return (this.peersByKind[kind] ??= new Map<string, Named>());
  }

  /** After a conflict: what was learnt may be out of date. */
  distrust(): void {
    this.peersByKind = {};
    this.meetsExisting = true;
  }
}
