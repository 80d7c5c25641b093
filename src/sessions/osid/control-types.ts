import type { ChangePage, HistoryEntry } from '../../domain/history/entries.js';
import type { Kind } from '../../domain/kinds.js';
import type { Upload } from '../../domain/uploads.js';
import type { Delivery, DeliveryState, Webhook } from '../../domain/webhooks/types.js';
import type { List } from './session-types.js';

// Kept apart from their code, so that the package's types need none of Node.js's or of a dependency.

export interface HistoryControls {
  /** The changes to one object, oldest first, also if it is deleted. */
  list(businessId: string, kind: Kind, id: string): List<HistoryEntry>;
}

export interface ChangeOptions {
  /** The last `nextCursor`. Without one, the feed starts with all that exists. */
  cursor?: string;
  kind?: Kind;
  limit?: number;
  /** Ends a wait. */
  signal?: AbortSignal;
}

export interface ChangeControls {
  /** One page. With `wait`, it waits up to that many seconds for a change. */
  read(businessId: string, options?: ChangeOptions & { wait?: number }): Promise<ChangePage>;
  /** Page after page, waiting for more, until the signal fires or the loop is left. */
  follow(businessId: string, options?: ChangeOptions): AsyncIterable<ChangePage>;
}

export interface WebhookControls {
  /** From now on the URL is told of every job that ends. `secret` is shown this once. */
  create(businessId: string, webhook: { url: string }): Promise<Webhook & { secret: string }>;
  list(businessId: string): List<Webhook>;
  get(businessId: string, webhookId: string): Promise<Webhook>;
  delete(businessId: string, webhookId: string): Promise<void>;
  /** Newest first. */
  deliveries(businessId: string, webhookId: string, filters?: { state?: DeliveryState }): List<Delivery>;
  /** Sends it again, under the same id. */
  resend(businessId: string, webhookId: string, deliveryId: string): Promise<Delivery>;
}

/** Files that are sent in pieces and kept, for the job option `upload`. Each belongs to the key that made it. */
export interface UploadControls {
  /** `length` is the file's size in bytes. */
  create(file: { length: number; fileName?: string }): Promise<Upload>;
  /** `offset` must be the upload's own. If the bytes break off, those that came are kept. */
  append(uploadId: string, offset: number, bytes: Uint8Array | AsyncIterable<Uint8Array>): Promise<Upload>;
  get(uploadId: string): Promise<Upload>;
  /** Newest first. */
  list(): List<Upload>;
  /** Jobs that have been made of it still read it. */
  delete(uploadId: string): Promise<void>;
}
