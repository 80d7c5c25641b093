import { collectDefaultMetrics, Counter, Gauge, Histogram, Registry } from 'prom-client';
import type { JobRow } from '../db/jobs.js';
import { readBacklog } from '../db/upkeep.js';
import { statuses } from '../domain/jobs.js';
import type { Tally } from '../domain/outcomes.js';
import { probeDependencies } from './dependencies.js';
import type { Engine } from './engine.js';
import { withinDeadline } from './queue/deadline.js';

/** Counters cover this process's own work; gauges cover the whole installation and are read when asked for. */
export class Metrics {
  private readonly registry = new Registry();
  private readonly registers = [this.registry];
  private collectsProcess = false;

  private readonly forms = new Counter({
    name: 'paybatch_forms_total',
    help: 'Forms answered by this process, dry runs aside.',
    labelNames: ['kind', 'operation', 'status'],
    registers: this.registers,
  });

  readonly chunkSeconds = new Histogram({
    name: 'paybatch_chunk_duration_seconds',
    help: 'Time to apply one chunk.',
    labelNames: ['kind', 'operation'],
    buckets: [0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30],
    registers: this.registers,
  });

  private readonly queueDepth = this.gauge('queue_depth', 'Queue entries that are not finished.', [
    'queue',
    'state',
  ]);
  private readonly unfinished = this.gauge('unfinished_jobs', 'Jobs that are queued or running.');
  private readonly oldest = this.gauge(
    'oldest_unfinished_job_age_seconds',
    'Age of the oldest such job, or 0.',
  );
  private readonly up = this.gauge('dependency_up', 'Whether it worked just now.', ['dependency']);

  readonly contentType = this.registry.contentType;

  private gauge(name: string, help: string, labelNames: string[] = []): Gauge {
    return new Gauge({ name: `paybatch_${name}`, help, labelNames, registers: this.registers });
  }

  countForms({ kind, operation, options }: JobRow, tally: Tally): void {
    if (options.dryRun) return;
    for (const status of statuses) this.forms.inc({ kind, operation, status }, tally[status]);
  }

  /** Prometheus text. A dependency that is down shows as such rather than failing the scrape. */
  async render(engine: Engine): Promise<string> {
    if (!this.collectsProcess) collectDefaultMetrics({ register: this.registry });
    this.collectsProcess = true;
    const probing = probeDependencies(engine);
    const [backlog, depths] = await Promise.allSettled([
      withinDeadline(readBacklog(engine.database), 2000, 'Postgres'),
      engine.queues.depths(),
    ]);
    for (const [dependency, isUp] of Object.entries((await probing).isUp))
      this.up.set({ dependency }, Number(isUp));
    if (backlog.status === 'fulfilled') {
      this.unfinished.set(backlog.value.unfinishedJobs);
      this.oldest.set(backlog.value.oldestSeconds);
    }
    for (const { count, ...labels } of depths.status === 'fulfilled' ? depths.value : []) {
      this.queueDepth.set(labels, count);
    }
    return this.registry.metrics();
  }
}
