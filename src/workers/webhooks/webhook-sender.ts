import { setMaxListeners } from 'node:events';
import { type Job as Entry, UnrecoverableError } from 'bullmq';
import { type JobRow, loadJob } from '../../db/jobs.js';
import {
  type Attempt,
  type AttemptResult,
  endAttempt,
  listDue,
  startAttempt,
} from '../../db/webhooks/deliveries.js';
import { formatDeliveryId, parseDeliveryId } from '../../domain/ids.js';
import { secondsUntilRetry } from '../../domain/webhooks/backoff.js';
import { signedHeaders } from '../../domain/webhooks/signing.js';
import type { JobEndedEvent } from '../../domain/webhooks/types.js';
import type { Engine } from '../../jobs/engine.js';
import { pause, withinDeadline } from '../../jobs/queue/deadline.js';
import type { DeliveryEntry } from '../../jobs/queue/queues.js';
import { presentJob } from '../../jobs/results/present-job.js';
import { postEvent } from './post-event.js';

/** Attempts at once in one process. One that waits for its receiver holds no connection to Postgres. */
export const attemptsAtOnce = 200;
export const duePollMillis = 1000;
const attemptsPerWebhook = 4;
const answerSeconds = 15;
const leaseSeconds = 2 * answerSeconds;
/** A command that ran its own workers ends with its job, whose event should not have to wait for the next one. */
const lingerMillis = 2000;

/** A job that has ended no longer changes in any of this, so every attempt sends the same. */
function eventOf(job: JobRow): JobEndedEvent {
  const { id, businessId, kind, operation, state, counts, totals, finishedAt } = presentJob(job);
  const data = { id, businessId, kind, operation, state, counts, totals };
  return {
    type: 'job.ended',
    timestamp: finishedAt as string,
    data: job.options.dryRun ? { ...data, dryRun: true } : data,
  };
}

/** Postgres says what is due and counts the attempts. The queue has one entry for each attempt. */
export class WebhookSender {
  private readonly cutOff = new AbortController();
  private underWay = 0;

  constructor(private readonly engine: Engine) {
    setMaxListeners(0, this.cutOff.signal);
  }

  /** Returns how many were due. */
  async enqueueDue(webhookId?: number): Promise<number> {
    const due = await listDue(this.engine.database, attemptsPerWebhook, webhookId);
    for (const each of due) await this.engine.queues.restoreDelivery(each);
    return due.length;
  }

  private async send({ id, jobId, url, secret }: Attempt): Promise<AttemptResult> {
    const { database, keyring, settings } = this.engine;
    const body = JSON.stringify(eventOf(await loadJob(database, jobId)));
    return postEvent({
      url: new URL(keyring.openText(url)),
      headers: signedHeaders(keyring.openText(secret), formatDeliveryId(id), body),
      body,
      allowed: settings.webhookAllow,
      maxMillis: answerSeconds * 1000,
      signal: this.cutOff.signal,
    });
  }

  private async attempt({
    deliveryId,
    dueAt,
  }: DeliveryEntry): Promise<{ status: number | null } | undefined> {
    const { database, log } = this.engine;
    const attempt = await startAttempt(
      database,
      { id: parseDeliveryId(deliveryId) ?? 0, dueAt },
      leaseSeconds,
    );
    if (!attempt) return undefined;
    const result = await this.send(attempt);
    const wasCutOff = this.cutOff.signal.aborted && result.status === null;
    const retrySeconds = wasCutOff ? 0 : secondsUntilRetry(attempt.noInRound);
    await endAttempt(database, attempt, result, retrySeconds);
    // The timer would do it too, a second later.
    if (!this.cutOff.signal.aborted) await this.enqueueDue(attempt.webhookId).catch(() => undefined);
    if (result.error === null) return { status: result.status };
    const next =
      retrySeconds === undefined
        ? 'It is given up.'
        : `The next attempt is in ${Math.round(retrySeconds)} s.`;
    log.warn(
      { deliveryId, attempt: attempt.no, cause: result.error },
      `A webhook was not delivered. ${next}`,
    );
    throw Object.assign(new UnrecoverableError(`${result.error} ${next}`), { stack: '' });
  }

  readonly process = (entry: Entry<DeliveryEntry>): Promise<unknown> => {
    this.underWay++;
    return this.attempt(entry.data).finally(() => this.underWay--);
  };

  /** Goes on for a moment with what is due, then breaks off the attempts that are left, which are due again at once. */
  async finish(): Promise<void> {
    const sendRest = async (): Promise<void> => {
      while (!this.cutOff.signal.aborted && (await this.enqueueDue()) + this.underWay > 0) await pause(50);
    };
    await withinDeadline(sendRest(), lingerMillis, 'Sending').catch(() => undefined);
    this.cutOff.abort();
  }
}
