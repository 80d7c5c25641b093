import { isIP } from 'node:net';
import { availableParallelism } from 'node:os';
import { resolve } from 'node:path';
import { z } from 'zod';
import { usualPatience } from '../db/connections/patience.js';
import { limits } from '../domain/limits.js';
import { parseArguments, wholeNumber } from '../domain/options.js';
import type { EngineSettings } from '../jobs/engine.js';
import { sentinelOptions } from '../jobs/queue/redis-url.js';
import { fewestConnections } from '../workers/connection-budget.js';

export interface Settings extends EngineSettings {
  databaseUrl?: string;
  databaseReadUrl?: string;
  redisUrl?: string;
  /** To each Postgres server, from this process. */
  maxConnections?: number;
  host: string;
  port: number;
  /** Where a worker serves its probes and metrics, if anywhere. */
  workerPort?: number;
  dataDir: string;
  /** The folder of an installed Postgres's programs, to run the embedded database with. */
  postgresBin?: string;
  apiKey?: string;
  encryptionKey?: string;
  previousEncryptionKey?: string;
  serverUrl?: string;
  /** Where callers reach the API, if through a proxy. It has no slash at its end. */
  publicUrl?: string;
  /** Addresses and ranges whose X-Forwarded-For is believed. */
  trustedProxies: string[];
  uploadIdleSeconds: number;
  logLevel?: string;
}

export type Environment = Record<string, string | undefined>;

function url(...schemes: string[]): z.ZodType<string> {
  const fits = (text: string): boolean => schemes.some((scheme) => text.startsWith(`${scheme}://`));
  // A Postgres URL that names a socket folder has a user but no host.
  const parses = (text: string): boolean => URL.canParse(text.replace('@/', '@host/'));
  return z
    .string()
    .refine(fits, `must be a URL that starts with ${schemes[0]}://`)
    .refine(parses, 'is not a valid URL. Check its port, and percent-encode its password');
}

const postgresUrl = url('postgres', 'postgresql');
const sentinelForm = 'must be like redis+sentinel://:password@host:26379,host:26379/<name of the primary>';
const redisUrl = z.string().superRefine((text, context) => {
  const isSentinel = /^rediss?\+sentinel:/.test(text);
  const complaint = isSentinel
    ? !sentinelOptions(text) && sentinelForm
    : url('redis', 'rediss').safeParse(text).error?.issues[0]?.message;
  if (complaint) context.addIssue(complaint);
});
const hexKey = z.string().regex(/^[0-9a-f]{64}$/i, 'must be 64 hex digits; "openssl rand -hex 32" makes one');
const days = z
  .string()
  .regex(/^\d{1,5}(\.\d+)?$/, 'must be a number of days, like 30')
  .transform(Number);

const publicUrl = url('http', 'https')
  .refine(
    (text) => /^https?:\/\/[^/?#@]+[\w.~/-]*$/.test(text),
    'must be like https://example.com/paybatch, with no user, query or special characters',
  )
  .transform((text) => new URL(text).href.replace(/\/+$/, ''));

function isAddressRange(text: string): boolean {
  const [, address = '', bits = '1'] = /^([^/]+)(?:\/(\d+))?$/.exec(text) ?? [];
  return isIP(address) > 0 && Number(bits) > 0 && Number(bits) <= (isIP(address) === 4 ? 32 : 128);
}

const addressRanges = z
  .string()
  .transform((text) => text.split(',').map((each) => each.trim()))
  .refine(
    (list) => list.every(isAddressRange),
    'must be addresses or ranges with commas between, like 10.0.0.0/8,::1',
  );

// No message quotes a value: several are secrets.
const variables = z
  .object({
    DATABASE_URL: postgresUrl,
    DATABASE_READ_URL: postgresUrl,
    REDIS_URL: redisUrl,
    HOST: z.string(),
    PORT: wholeNumber(0, 65535),
    PAYBATCH_WORKER_PORT: wholeNumber(0, 65535),
    PAYBATCH_DATA_DIR: z.string(),
    PAYBATCH_POSTGRES_BIN: z.string().transform((path) => resolve(path)),
    PAYBATCH_API_KEY: z.string().regex(/^[!-~]+$/, 'must be printable ASCII with no spaces'),
    PAYBATCH_ENCRYPTION_KEY: hexKey,
    PAYBATCH_PREVIOUS_ENCRYPTION_KEY: hexKey,
    PAYBATCH_URL: url('http', 'https'),
    PAYBATCH_CONCURRENCY: wholeNumber(1, 64),
    PAYBATCH_CHUNK_SIZE: wholeNumber(1, 50_000),
    PAYBATCH_RETENTION_DAYS: days,
    PAYBATCH_HISTORY_DAYS: days,
    PAYBATCH_WEBHOOK_ALLOW: addressRanges,
    PAYBATCH_MAX_UPLOAD_BYTES: wholeNumber(1, 2 ** 40),
    PAYBATCH_UPLOAD_IDLE_SECONDS: wholeNumber(1, 3600),
    PAYBATCH_SHUTDOWN_SECONDS: wholeNumber(1, 3600),
    PAYBATCH_MAX_CONNECTIONS: wholeNumber(fewestConnections, 1000),
    PAYBATCH_SILENCE_SECONDS: wholeNumber(1, 3600),
    PAYBATCH_STATEMENT_SECONDS: wholeNumber(1, 86_400),
    PAYBATCH_PUBLIC_URL: publicUrl,
    PAYBATCH_TRUSTED_PROXIES: addressRanges,
    LOG_LEVEL: z.enum(['trace', 'debug', 'info', 'warn', 'error', 'fatal', 'silent']),
  })
  .partial();

export const settingNames = Object.keys(variables.shape);

/** Throws an error that names the first wrong variable. An empty one counts as unset. */
export function readSettings(environment: Environment): Settings {
  const set = parseArguments(
    variables,
    Object.fromEntries(Object.entries(environment).filter(([, value]) => value)),
  );
  return {
    databaseUrl: set.DATABASE_URL,
    databaseReadUrl: set.DATABASE_READ_URL,
    redisUrl: set.REDIS_URL,
    host: set.HOST ?? '127.0.0.1',
    port: set.PORT ?? 3000,
    workerPort: set.PAYBATCH_WORKER_PORT,
    dataDir: resolve(set.PAYBATCH_DATA_DIR ?? '.paybatch'),
    postgresBin: set.PAYBATCH_POSTGRES_BIN,
    apiKey: set.PAYBATCH_API_KEY,
    encryptionKey: set.PAYBATCH_ENCRYPTION_KEY,
    previousEncryptionKey: set.PAYBATCH_PREVIOUS_ENCRYPTION_KEY,
    serverUrl: set.PAYBATCH_URL,
    // One more than the cores, so that they stay busy while a chunk commits. One Node.js thread feeds about six.
    concurrency: set.PAYBATCH_CONCURRENCY ?? Math.min(availableParallelism() + 1, 6),
    chunkSize: set.PAYBATCH_CHUNK_SIZE ?? 10_000,
    retentionDays: set.PAYBATCH_RETENTION_DAYS ?? 30,
    historyDays: set.PAYBATCH_HISTORY_DAYS,
    webhookAllow: set.PAYBATCH_WEBHOOK_ALLOW ?? [],
    maxUploadBytes: set.PAYBATCH_MAX_UPLOAD_BYTES ?? limits.maxUploadBytes,
    uploadIdleSeconds: set.PAYBATCH_UPLOAD_IDLE_SECONDS ?? 30,
    shutdownSeconds: set.PAYBATCH_SHUTDOWN_SECONDS ?? 10,
    maxConnections: set.PAYBATCH_MAX_CONNECTIONS,
    silenceSeconds: set.PAYBATCH_SILENCE_SECONDS ?? usualPatience.silenceSeconds,
    statementSeconds: set.PAYBATCH_STATEMENT_SECONDS ?? usualPatience.statementSeconds,
    publicUrl: set.PAYBATCH_PUBLIC_URL,
    trustedProxies: set.PAYBATCH_TRUSTED_PROXIES ?? [],
    logLevel: set.LOG_LEVEL,
  };
}
