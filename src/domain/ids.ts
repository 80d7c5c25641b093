import { type Kind, specs } from './kinds.js';

// Ids are numbers inside, which keeps indexes small, and opaque prefixed text outside.

function parseId(prefix: string, text: string): number | undefined {
  if (!text.startsWith(prefix)) return undefined;
  const digits = text.slice(prefix.length);
  const id = /^[1-9a-z][0-9a-z]{9,10}$/.test(digits) ? parseInt(digits, 36) : NaN;
  return Number.isSafeInteger(id) ? id : undefined;
}

const fiveDigits = 36 ** 5;

/** In two halves, since a small integer is written several times faster than a number as large as an id. */
function base36(id: number): string {
  const low = id % fiveDigits;
  const high = (id - low) / fiveDigits;
  return high > 0 ? (high | 0).toString(36) + (low | 0).toString(36).padStart(5, '0') : id.toString(36);
}

export function formatObjectId(kind: Kind, id: number): string {
  return specs[kind].idPrefix + base36(id);
}

/** Undefined unless the text has the shape of one of our ids of that kind. */
export function parseObjectId(kind: Kind, text: string): number | undefined {
  return parseId(specs[kind].idPrefix, text);
}

export function formatJobId(id: number): string {
  return `job_${base36(id)}`;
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
