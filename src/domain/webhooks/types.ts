import type { Job } from '../jobs.js';

/** A URL that is told when a job of the business ends. */
export interface Webhook {
  id: string;
  url: string;
  createdAt: string;
}

export const deliveryStates = ['pending', 'delivered', 'failed'] as const;
export type DeliveryState = (typeof deliveryStates)[number];

/** One event on its way to one webhook. */
export interface Delivery {
  /** The `webhook-id` header of every attempt. */
  id: string;
  webhookId: string;
  type: 'job.ended';
  jobId: string;
  /** `failed` once it has been given up. */
  state: DeliveryState;
  attempts: number;
  createdAt: string;
  lastAttemptAt: string | null;
  /** The HTTP status of the last attempt, if it was answered. */
  lastStatus: number | null;
  lastError: string | null;
  nextAttemptAt: string | null;
}

/** What a webhook is sent. It holds nothing of any row. */
export interface JobEndedEvent {
  type: 'job.ended';
  timestamp: string;
  data: Pick<Job, 'id' | 'businessId' | 'kind' | 'operation' | 'state' | 'counts' | 'totals'> & {
    /** Only for a dry run, whose counts and totals are of nothing that was stored. */
    dryRun?: true;
  };
}
