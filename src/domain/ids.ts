import { type Kind, specs } from './kinds.js';

// Ids are numbers inside, which keeps indexes small, and opaque prefixed text outside.

function parseId(prefix: string, text: string): number | undefined {
  if (!text.startsWith(prefix)) return undefined;
  const digits = text.slice(prefix.length);
  const id = /^[1-9a-z][0-9a-z]{9,10}$/.test(digits) ? parseInt(digits, 36) : NaN;
  return Number.isSafeInteger(id) ? id : undefined;
}

export function formatObjectId(kind: Kind, id: number): string {
  return specs[kind].idPrefix + id.toString(36);
}

/** Undefined unless the text has the shape of one of our ids of that kind. */
export function parseObjectId(kind: Kind, text: string): number | undefined {
  return parseId(specs[kind].idPrefix, text);
}

export function formatJobId(id: number): string {
  return `job_${id.toString(36)}`;
}

export function parseJobId(text: string): number | undefined {
  return parseId('job_', text);
}

export function formatWebhookId(id: number): string {
  return `wh_${id.toString(36)}`;
}

export function formatDeliveryId(id: number): string {
  return `msg_${id.toString(36)}`;
}

export function parseDeliveryId(text: string): number | undefined {
  return parseId('msg_', text);
}

/** The id of a form issued on the spot, which is derived rather than stored. */
export function spotFormId(jobId: number, index: number): string {
  return `form_${jobId.toString(36)}_${index}`;
}
