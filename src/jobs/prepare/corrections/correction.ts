import type { Sql } from '../../../db/database.js';
import { type JobRow, findJob, loadJob } from '../../../db/jobs.js';
import { findAgentById } from '../../../db/access/keys.js';
import type { Store } from '../../../db/objects/objects.js';
import { PaybatchError } from '../../../domain/errors.js';
import { parseJobId, formatJobId } from '../../../domain/ids.js';
import type { Standing } from '../../../domain/jobs.js';
import type { Operation } from '../../../domain/kinds.js';
import type { JobOptions } from '../../../domain/options.js';
import { demandPermissions } from '../../../domain/permissions.js';
import { quote } from '../../../domain/text.js';
import { isBankFormat } from '../../../formats/bank/open-bank-file.js';
import type { Layout, Row } from '../../../formats/contract.js';
import { type Origin, readOrigins } from '../../../formats/results/read-origins.js';
import { permissionsFor } from '../../apply/operations.js';
import type { Engine } from '../../engine.js';
import { type NewRow, checkAddedCount, placeNewRows } from '../../lines/added-lines.js';
import { accountedIn } from '../../lines/earlier-files.js';
import { type Tie, awaitTurn } from '../../lines/join-file.js';
import { noPlace, JobLines } from '../../lines/places.js';
import { layoutOf, readRequestOf } from '../../staging/staged.js';
import { shapeOptions, mergeOptions } from '../../submit/follow-up.js';
import { openStoredUpload } from '../../submit/stored-upload.js';
import { checkKeptColumns } from './kept-columns.js';
import { recognizeResults, warnOfLostJob } from './recognize-results.js';

/** These were about the bytes of the first file, or about that one run. */
const notInherited = [...shapeOptions, 'dryRun', 'sample', 'expectCount', 'expectTotal', 'force', 'fileName'];
const asNewFile = 'To import the rows as a new file, remove the columns whose names start with paybatch_.';

function refusal(message: string): PaybatchError {
  return new PaybatchError('INVALID_ARGUMENT', message, { field: 'paybatch_job' });
}

/** A corrected file of results: the job that it corrects, and the line of that job's file that each row mends. */
export class Correction {
  private readonly places: number[] = [];
  private readonly newRows: NewRow[] = [];
  private readonly copies = new Map<string, number>();
  private next = 0;

  constructor(
    private readonly store: Store,
    /** The job that the first row names. */
    readonly of: JobRow,
    /** The rows that name a line, in order: where each stands in the correction, and its place. */
    private readonly named: { lines: number[]; places: number[] },
    /** The options that the correction was sent with. */
    private readonly own: JobOptions,
  ) {}

  /** The job as it is to run: with the corrected job's options, and its own over those. */
  adopt(job: JobRow): JobRow {
    const kept = Object.entries(this.of.options).filter(([name]) => !notInherited.includes(name));
    const inherited: JobOptions = Object.fromEntries(kept);
    // A bank file marks its own refunds, but its results are a table, where a negative amount needs the option.
    if (isBankFormat(this.of.reading?.format ?? 'csv')) inherited.negatives = 'refund';
    return { ...job, correctionOf: this.of.id, options: mergeOptions(inherited, job.options) };
  }

  async checkColumns(engine: Engine, layout: Layout): Promise<void> {
    const before = await layoutOf(engine, this.of);
    if (before) checkKeptColumns(this.of, before, layout, this.own);
  }

  /** Takes every row that is staged, in order. */
  note(rows: Row[]): void {
    const { lines, places } = this.named;
    for (const row of rows) {
      while ((lines[this.next] ?? Infinity) < row.line) this.next++;
      const isNamed = lines[this.next] === row.line;
      if (!isNamed) this.noteNew(row);
      this.places.push(isNamed ? (places[this.next] as number) : noPlace.needed);
    }
  }

  /** A row that the user added is known by its cells, and by how many equal rows came before it. */
  private noteNew({ line, cells }: Row): void {
    const filled = cells.flatMap((cell) => cell?.trim() || []).sort();
    const hash = this.store.keyring.hash(JSON.stringify(filled)).toString('base64', 0, 15);
    const copy = (this.copies.get(hash) ?? 0) + 1;
    this.copies.set(hash, copy);
    checkAddedCount(this.newRows.push({ index: this.places.length, line, key: `${hash} ${copy}` }));
  }

  async tie(job: JobRow): Promise<Tie> {
    const fileId = this.of.fileId as number;
    await placeNewRows(this.store.sql, job, fileId, this.newRows, this.places);
    return { fileId, places: this.places };
  }
}

/** Follows the rows of a file of results back to their jobs and lines. */
class Tracer {
  first: JobRow | undefined;
  readonly named = { lines: [] as number[], places: [] as number[] };
  private readonly linesByJob = new Map<string, JobLines>();
  private taken = new Uint8Array();

  constructor(
    private readonly store: Store,
    private readonly job: JobRow,
  ) {}

  /** Another business's job is as unknown as one that does not exist. */
  async find(jobId: string): Promise<JobRow> {
    const { business } = this.job;
    const found = await findJob(this.store.sql, parseJobId(jobId) ?? 0);
    if (found?.business.no === business.no && found.total !== null) return accountedIn(this.store.sql, found);
    throw refusal(
      `The file corrects ${quote(jobId)}, which is no job of business "${business.id}". Import it into that job's business. ${asNewFile}`,
    );
  }

  async start(first: JobRow): Promise<void> {
    await awaitTurn(this.store.sql, this.job, first.fileId);
    const { imported, leftOut, open } = (await loadJob(this.store.sql, first.id)).standing as Standing;
    [this.first, this.taken] = [first, new Uint8Array(imported + leftOut + open)];
  }

  private async loadLines(jobId: string): Promise<JobLines> {
    const [job, first] = [await this.find(jobId), this.first as JobRow];
    if (job.fileId !== first.fileId || job.operation !== first.operation) {
      throw refusal(
        `The file holds results of ${formatJobId(first.id)} and of ${jobId}, which came from different files. Import the rows of each by themselves.`,
      );
    }
    const lines = await JobLines.load(this.store, job);
    this.linesByJob.set(jobId, lines);
    return lines;
  }

  async trace({ line, cells }: Origin): Promise<void> {
    if (!cells.line) return;
    // A row whose cells have shifted has something else there, and its reader fails it.
    const jobId = cells.job || formatJobId((this.first as JobRow).id);
    const lines = parseJobId(jobId) && (this.linesByJob.get(jobId) ?? (await this.loadLines(jobId)));
    const found = lines
      ? lines.placeOf(Number(cells.line), cells.index ? Number(cells.index) : undefined)
      : undefined;
    if (found === noPlace.needed) return;
    const place = this.taken[found ?? -1] ? noPlace.repeatedLine : (found ?? noPlace.unknownLine);
    if (place >= 0) this.taken[place] = 1;
    this.named.lines.push(line);
    this.named.places.push(place);
  }
}

async function findFirstJob(tracer: Tracer, origins: AsyncIterable<Origin[]>): Promise<JobRow | undefined> {
  for await (const batch of origins) {
    const cells = batch.find((origin) => origin.cells.job?.startsWith('job_'))?.cells;
    if (!cells) continue;
    if (cells.line !== undefined) return tracer.find(cells.job as string);
    throw refusal(`The file has the column paybatch_job but not paybatch_line. Put that back. ${asNewFile}`);
  }
  return undefined;
}

/** Options that come from another job may need more than the submission was checked for. */
async function checkPermissions(sql: Sql, job: JobRow): Promise<void> {
  const agent = await findAgentById(sql, job.keyId);
  if (agent) demandPermissions(agent, ...permissionsFor(job.operation as Operation, job.options));
}

/** Undefined unless the upload holds results of a job of the same kind and operation. */
export async function findCorrection(
  engine: Engine,
  store: Store,
  job: JobRow,
): Promise<Correction | undefined> {
  if (job.source.type !== 'upload') return undefined;
  const origins = await readOrigins(
    await openStoredUpload(store, job.source.uploadId),
    readRequestOf(engine, job),
  );
  if (!origins) return undefined;
  const tracer = new Tracer(store, job);
  const first = (await findFirstJob(tracer, origins())) ?? (await recognizeResults(store, job, origins()));
  if (!first) await warnOfLostJob(job, origins());
  if (first?.kind !== job.kind || first.operation !== job.operation) return undefined;
  await tracer.start(first);
  for await (const batch of origins()) for (const origin of batch) await tracer.trace(origin);
  const correction = new Correction(store, first, tracer.named, job.options);
  await checkPermissions(store.sql, correction.adopt(job));
  return correction;
}
