import { type Chunk, completeChunk, listChunks } from '../../db/chunks.js';
import type { Transaction } from '../../db/database.js';
import { readProgress, saveExamined, tryLockJob } from '../../db/job-progress.js';
import type { JobRow } from '../../db/jobs.js';
import { limitLockWait } from '../../db/lock-waits.js';
import { hasEnded } from '../../domain/jobs.js';
import { emptyTally, mergeTallies, type Outcome, type Tally, tallyOf } from '../../domain/outcomes.js';
import type { Engine } from '../engine.js';
import { JobEnded, recordProgress } from '../job-end.js';
import { accounted } from '../lines/earlier-files.js';
import { recordLines } from '../lines/record-lines.js';
import { NotYet } from '../queue/attempts.js';
import { packOutcomes, unpackOutcomes } from '../staging/packing.js';
import { type Extent, Spool } from '../staging/spool.js';
import { layoutOf } from '../staging/staged.js';
import { packResult, workChunk } from './chunk-work.js';
import { planRehearsal } from './create/rehearsal.js';
import { JobMemory } from './job-memory.js';

const leastLockWaitMillis = 100;
const longestLockWaitMillis = 60_000;

interface WholeRun {
  engine: Engine;
  trx: Transaction;
  job: JobRow;
  /** Responses wait here, outside the transaction, because they must outlive its rollback. */
  spool: Spool;
  stopping: AbortSignal;
}

interface SpooledChunk {
  chunk: Chunk;
  tally: Tally;
  responses: Extent;
  undo: Extent | null;
  failures?: Extent | null;
}

/** An object that the job created and then took back has no id to give. */
function withoutNewId({ firstObjectId, total }: JobRow, outcome: Outcome): Outcome {
  const offset = (outcome.id ?? 0) - (firstObjectId ?? Infinity);
  return offset >= 0 && offset < (total ?? 0) ? { ...outcome, id: null } : outcome;
}

const rolledBack = 'Another form failed and the job is atomic, so this one was not applied.';

function afterRollback(job: JobRow, outcome: Outcome): Outcome {
  const kept = withoutNewId(job, outcome);
  const leansOnJob = outcome.status === 'succeeded' || (outcome.status === 'skipped' && outcome.id !== null);
  return leansOnJob
    ? { ...kept, status: 'skipped', reason: rolledBack, rolledBack: true, updated: undefined }
    : kept;
}

async function workChunks({ engine, trx, job, spool, stopping }: WholeRun): Promise<SpooledChunk[]> {
  const memory = new JobMemory();
  const worked: SpooledChunk[] = [];
  let shown = Promise.resolve();
  const startedAt = Date.now();
  const chunks = await listChunks(trx, job.id);
  const rehearsals = await planRehearsal(trx, job, await layoutOf(engine, job), chunks);
  for (const chunk of chunks) {
    if (stopping.aborted) throw new NotYet();
    if (hasEnded((await readProgress(trx, job.id)).state)) throw new JobEnded();
    // Giving up on a lock means starting again from the first form, so it waits as long as that would take.
    await limitLockWait(trx, Math.min(leastLockWaitMillis + Date.now() - startedAt, longestLockWaitMillis));
    let applied = await workChunk({
      engine,
      trx,
      job,
      chunk,
      memory,
      rehearsal: rehearsals[chunk.no],
      awaitChunks: () => Promise.resolve(),
    });
    if (job.options.dryRun)
      applied = {
        ...applied,
        outcomes: applied.outcomes.map((outcome) => withoutNewId(job, outcome)),
        undo: [],
      };
    const tally = tallyOf(applied.outcomes, chunk.firstIndex);
    const { responses, undo, failures } = await packResult(engine, applied, tally);
    worked.push({
      chunk,
      tally,
      responses: spool.append(responses),
      undo: undo && spool.append(undo),
      failures: failures && spool.append(failures),
    });
    // Never awaited: it needs a second connection, and whole jobs may be holding every one that there is.
    const examined = chunk.firstIndex + chunk.size;
    shown = shown.then(() => saveExamined(engine.database, job.id, examined)).catch(() => undefined);
  }
  return worked;
}

async function storeResponses(
  { trx, job, spool }: WholeRun,
  worked: SpooledChunk[],
  abandoned: boolean,
): Promise<Tally> {
  let total = emptyTally;
  for (const { chunk, ...result } of worked) {
    let { tally } = result;
    let responses = spool.read(result.responses);
    if (abandoned) {
      const outcomes = (await unpackOutcomes(responses)).map((outcome) => afterRollback(job, outcome));
      [tally, responses] = [tallyOf(outcomes, chunk.firstIndex), await packOutcomes(outcomes)];
    }
    if (!job.options.dryRun) await recordLines(trx, job, chunk, await unpackOutcomes(responses));
    const undo = abandoned ? null : result.undo && spool.read(result.undo);
    const failures = result.failures && spool.read(result.failures);
    await completeChunk(trx, job.id, chunk.no, { ...tally, responses, undo, failures });
    total = mergeTallies(total, tally);
  }
  return total;
}

async function run(whole: WholeRun): Promise<Tally> {
  const { trx, job } = whole;
  if (!(await tryLockJob(trx, job.id))) throw new NotYet();
  await trx.run('savepoint whole');
  const worked = await workChunks(whole);
  const abandoned = job.options.atomic === true && worked.some(({ tally }) => tally.failed > 0);
  if (abandoned || job.options.dryRun) await trx.run('rollback to savepoint whole');
  await limitLockWait(trx, longestLockWaitMillis);
  const tally = await storeResponses(whole, worked, abandoned);
  if (hasEnded((await readProgress(trx, job.id, true)).state)) throw new JobEnded();
  await recordProgress(trx, job, job.total as number, tally);
  return tally;
}

/**
 * Applies every chunk in one transaction, which a dry run, or an atomic job with a failure, then takes back.
 * A dry run's responses equal a real run's because the same code decides them.
 */
export async function applyWhole(engine: Engine, job: JobRow, stopping: AbortSignal): Promise<void> {
  await accounted(engine.database, job);
  const spool = new Spool();
  try {
    engine.metrics.countForms(
      job,
      await engine.database.transaction((trx) => run({ engine, trx, job, spool, stopping })),
    );
  } finally {
    spool.close();
  }
}
