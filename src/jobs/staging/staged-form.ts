import type { Kind } from '../../domain/kinds.js';
import type { Link, StoredObject } from '../../domain/objects/stored-object.js';
import type { Row } from '../../formats/contract.js';

/** How to take back what a job did to one object or alias. These are the forms of an undo job. */
export type UndoStep = {
  line: number;
  kind: Kind;
  id: number;
  /** The job that did it, where that is not the one which the undo names. */
  of?: number;
} & (
  | { action: 'remove' }
  | { action: 'restore'; before: StoredObject }
  | { action: 'recreate'; before: StoredObject; links: Link[] }
  | { action: 'unmerge'; before: StoredObject; links: Link[]; intoId: number }
  | { action: 'realias'; alias: string; before: Link | null }
);

/** What a chunk holds. */
export type StagedForm = Row | UndoStep;
