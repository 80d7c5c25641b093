import type { Chunk } from '../../db/chunks.js';
import type { Sql } from '../../db/database.js';
import type { JobRow } from '../../db/jobs.js';
import { Fault, invalid } from '../../domain/errors.js';
import type { Outcome } from '../../domain/outcomes.js';
import { type Form, heldReason, inAlready } from '../apply/form.js';
import { Family } from './family.js';
import { Ledger } from './ledger.js';
import { noPlace, placesOf } from './places.js';

const clearLine = 'clear its paybatch_line and import it again';
const placeFaults = new Map<number, Fault>([
  [
    noPlace.repeatedLine,
    invalid(
      null,
      `An earlier row corrects the same line. Remove this one or, if it is a row of its own, ${clearLine}.`,
    ),
  ],
  [
    noPlace.unknownLine,
    invalid(
      null,
      `Its paybatch_line does not name one row of its paybatch_job. Put back the paybatch_ cells that it came with or, if it is a new row, ${clearLine}.`,
    ),
  ],
  [
    noPlace.doubtfulAddition,
    invalid(
      null,
      `An earlier correction of this job added a row that this file lacks or spells differently, so this may be it. If it is new, take it from this job's results, ${clearLine}.`,
    ),
  ],
]);

/** A dry run that a real run could follow only with `force` shows what that would do. */
function heedsHolders({ operation, options, source, correctionOf }: JobRow): boolean {
  const isCopy = source.type === 'upload' && correctionOf === null && (options.force ?? source.isRefused);
  return operation === 'create' && !(options.dryRun && isCopy);
}

/** Keeps a chunk's forms from importing the lines that are in already. */
export class HeldLines {
  private readonly compared = new Map<number, Form>();

  private constructor(
    private readonly places: number[],
    private readonly ledger: Ledger | undefined,
    /** The jobs that imported these lines and whose objects may differ from the rows. The user is told so. */
    private readonly doubted: Set<number>,
  ) {}

  static async read(sql: Sql, job: JobRow, chunk: Chunk): Promise<HeldLines> {
    const [places, fileId] = [placesOf(chunk), job.fileId as number];
    const ledger = heedsHolders(job) ? await Ledger.read(sql, fileId, places) : undefined;
    if (!places.some((place) => ledger?.holderOf(place))) return new HeldLines(places, undefined, new Set());
    const family = await Family.load(sql, fileId);
    const doubted = family.jobs.filter((holder) => job.correctionOf !== null || family.isUndone(holder));
    return new HeldLines(places, ledger, new Set(doubted.map(({ id }) => id)));
  }

  /** A held row is skipped, unless its externalId can show whether the stored object is still as the row says. */
  screen(form: Form, offset: number): Form {
    const place = this.places[offset] as number;
    const { draft } = form;
    if (place < 0) draft.fault ??= placeFaults.get(place);
    const holder = this.ledger?.holderOf(place);
    if (holder === undefined) return form;
    form.heldBy = holder;
    if (!draft.skip && draft.values.externalId && this.doubted.has(holder)) this.compared.set(offset, form);
    else draft.skip ??= heldReason(holder);
    return form;
  }

  /** Whatever else is wrong with a held row no longer matters. */
  excuse(outcomes: Outcome[]): void {
    for (const [offset, form] of this.compared) {
      const { status, id } = outcomes[offset] as Outcome;
      if (status === 'failed' && id === null) outcomes[offset] = inAlready(form);
    }
  }
}
