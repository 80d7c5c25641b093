import { insertChunk, orderChunks } from '../../db/chunks.js';
import { readProgress } from '../../db/job-progress.js';
import type { JobRow } from '../../db/jobs.js';
import { hasIdShapedNames, hasLinkedNames } from '../../db/names.js';
import type { Store } from '../../db/objects/objects.js';
import { parseObjectId } from '../../domain/ids.js';
import { hasEnded } from '../../domain/jobs.js';
import { limits, overLimit } from '../../domain/limits.js';
import type { Row, RowKeys } from '../../formats/contract.js';
import { NotYet } from '../queue/attempts.js';
import { JobEnded } from '../job-end.js';
import { packSealed } from '../staging/packing.js';
import { StagedText } from '../staging/staged-text.js';
import type { StagedForm, UndoStep } from '../staging/staged-form.js';
import { lengthOfStep, packUndo, toUndoText } from '../staging/undo-text.js';
import { RepeatedKeys } from './repeated-keys.js';
import { operationRules } from '../apply/operations.js';
import { mayHoldRecords } from '../../db/objects/object-facts.js';
import { meetsObjects, weighForms } from './named-ids.js';

/** Wide rows make shorter chunks, and so do rows that name large objects: a chunk holds those in memory. */
const maxChunkCharacters = 2 * 1024 * 1024;
/** What a bank entry takes beyond its cells: its payer, and the other names that it is looked for under. */
const charactersForOtherNames = 300;
const chunksPerCancelCheck = 10;

/** Cuts a job's forms into stored chunks, and works out which chunks must wait for which. */
export class Stager {
  total = 0;
  /** Every chunk follows the one before. */
  isSerial = false;
  /** A row is text at once. An undo's steps are packed together when the chunk is cut. */
  private readonly rows = new StagedText();
  private readonly steps: UndoStep[] = [];
  private held = 0;
  private characters = 0;
  private chunkNo = 0;
  private weighs: boolean | undefined;
  private barrier: number | null = null;
  private writing = Promise.resolve();
  private readonly repeats = new RepeatedKeys();
  private readonly targets = { byId: false, byName: false };

  constructor(
    private readonly store: Store,
    private readonly job: JobRow,
    private readonly chunkSize: number,
    private readonly stopping: AbortSignal,
  ) {}

  /** `keysOf` gives the names by which rows can touch the same object. */
  async add(forms: StagedForm[], keysOf?: (row: Row) => RowKeys): Promise<void> {
    if (this.stopping.aborted) throw new NotYet();
    const { store, job } = this;
    this.weighs ??= meetsObjects(job) && (await mayHoldRecords(store.sql, job.kind, job.business.no));
    const weights = this.weighs ? await weighForms(store.sql, job, forms, keysOf) : [];
    let offset = 0;
    for (const form of forms) {
      const keys = 'cells' in form ? keysOf?.(form) : undefined;
      if (keys) this.noteKeys(keys);
      if (keys?.others) this.characters += charactersForOtherNames;
      this.characters += this.hold(form) + (weights[offset++] ?? 0);
      if (++this.held === this.chunkSize || this.characters > maxChunkCharacters) await this.cut();
    }
  }

  /** Returns about how many characters the form takes. */
  private hold(form: StagedForm): number {
    if ('cells' in form) return this.rows.add(form);
    this.steps.push(form);
    return lengthOfStep(form);
  }

  /** Forms added from now on wait for all before them. */
  async startPhase(): Promise<void> {
    await this.cut();
    if (this.chunkNo > 0) this.barrier = this.chunkNo - 1;
  }

  private noteKeys({ id, externalId, formId, aliasId, others }: RowKeys): void {
    if (others) for (const name of others) this.repeats.add(name, this.chunkNo);
    if (aliasId) this.repeats.add(aliasId, this.chunkNo);
    if (this.job.operation === 'create') {
      if (externalId) this.repeats.add(externalId, this.chunkNo);
      if (formId) this.repeats.add(formId, this.chunkNo);
      return;
    }
    // These rows touch a key that they do not show, so no hash can order them: an issued form names its object only
    // by its formId, and an update that gives a new externalId frees the old one.
    if (formId || (id && externalId && this.job.operation === 'update')) this.isSerial = true;
    const target = id ?? externalId;
    if (!target) return;
    this.repeats.add(target, this.chunkNo);
    this.targets[parseObjectId(this.job.kind, target) === undefined ? 'byName' : 'byId'] = true;
  }

  private async cut(): Promise<void> {
    const { held, job, store } = this;
    if (held === 0) return;
    const chunk = { no: this.chunkNo++, firstIndex: this.total, size: held, after: this.barrier };
    [this.held, this.characters, this.total] = [0, 0, this.total + held];
    if (this.total > limits.maxFormsPerJob)
      throw overLimit('maxFormsPerJob', 'The number of forms', 'Split the file.');
    await this.writing;
    if (
      this.chunkNo % chunksPerCancelCheck === 0 &&
      hasEnded((await readProgress(store.sql, job.id)).state)
    ) {
      throw new JobEnded();
    }
    const text = job.operation === 'undo' ? toUndoText(packUndo(this.steps.splice(0))) : this.rows.take();
    // The next chunk is read while this one is compressed and written; a failure is met at the next await.
    this.writing = packSealed(store.keyring, text).then((sealed) =>
      insertChunk(store.sql, job.id, chunk, sealed),
    );
    this.writing.catch(() => undefined);
  }

  /** Whether two different keys may name one object, which the hashes of the keys would not show. */
  private async namesCanCoincide(): Promise<boolean> {
    const { byId, byName } = this.targets;
    const place = [this.store.sql, this.job.kind, this.job.business.no] as const;
    if (byId) return byName || hasIdShapedNames(...place);
    return byName && hasLinkedNames(...place);
  }

  async finish(): Promise<void> {
    await this.cut();
    await this.writing;
    const { operation } = this.job;
    this.isSerial ||=
      (operation !== 'undo' && operationRules[operation].isSerial) || (await this.namesCanCoincide());
    await orderChunks(this.store.sql, this.job.id, this.isSerial ? 'serial' : await this.repeats.order());
  }

  async close(): Promise<void> {
    await this.writing.catch(() => undefined);
    this.repeats.close();
  }
}
