import pg from 'pg';
import { PaybatchError } from '../domain/errors.js';

/**
 * What a failure of Postgres means for the work at hand:
 * - `unavailable`: the connection or the server went away. Try again.
 * - `busy`: another transaction is in the way. Try again.
 * - `conflict`: a key or reference changed since it was read. Read again; if it persists, it is one row's fault.
 * - `rejected`: one row's fault.
 * - `broken`: trying again will not help.
 */
export type FaultClass = 'unavailable' | 'busy' | 'conflict' | 'rejected' | 'broken';

const inTheWay = /^(40001|40P01|55P03)/;
const busyMessage = 'A running job holds what this request needs. Try again shortly.';

const classesBySqlState: [RegExp, FaultClass][] = [
  [/^(08|57P0|53300|25P03|25P04|25006)/, 'unavailable'],
  [inTheWay, 'busy'],
  [/^(23505|23503)/, 'conflict'],
  [/^(22|23|54|P0001)/, 'rejected'],
];

// These classes put the row's own values into the message.
const quotesValues = /^(22|P0)/;

/** Faults of the server or its set-up, by "<SQLSTATE or Node.js code> <message>", and what the operator can do. */
const cures: [RegExp, string][] = [
  [
    /^57014 .*timeout/,
    'Ask for less at once, or raise PAYBATCH_STATEMENT_SECONDS and the statement_timeout of the role',
  ],
  [/^53100/, 'Give the Postgres server more disk space'],
  [/^53200/, 'Give the Postgres server more memory, or lower PAYBATCH_CONCURRENCY'],
  [/^53300|max_client_conn/, 'Lower PAYBATCH_MAX_CONNECTIONS, or run fewer processes'],
  [/^42501/, 'Grant that right to the role; docs/operations.md has the statements'],
  [/^25006/, 'Connect to the primary server, as a role that may write'],
  [/^3D000/, 'Create that database, or name another in the URL'],
  [/^28000 .*(no encryption|SSL off)/, 'Add sslmode=verify-full to the URL'],
  [/does not support SSL/, 'Turn on TLS at the server, or put sslmode=disable in the URL'],
  [
    /^\w*(SELF_SIGNED|UNABLE_TO_(GET_ISSUER|VERIFY))/,
    "Add sslrootcert=<file of the server's certificate authority> to the URL, or use sslmode=no-verify to encrypt without that check",
  ],
  [
    /^ERR_TLS_CERT_ALTNAME/,
    'Use a host name that the certificate lists, or sslmode=no-verify to encrypt without that check',
  ],
  [/^(ENOENT|EACCES) .*open/, 'Check the files that sslrootcert, sslcert and sslkey name in the URL'],
  [
    /unsupported startup parameter/,
    'The pooler does not pass that on: take it out of the URL and set it on the role',
  ],
  [
    /timeout exceeded when trying to connect/,
    'Every connection of this process is in use; raise PAYBATCH_MAX_CONNECTIONS if it is set',
  ],
];

/** Stands in for the driver's error, which can quote a row and so must reach neither a log nor a reply. */
export class DatabaseFault extends PaybatchError {
  readonly faultClass: FaultClass;
  readonly sqlState: string | undefined;
  /** The message ends with what to do about it. */
  readonly namesCure: boolean;

  constructor(error: unknown) {
    const sqlState = error instanceof pg.DatabaseError ? (error.code ?? 'XX000') : undefined;
    const said =
      error instanceof Error ? error.message || (error as NodeJS.ErrnoException).code : String(error);
    const safe = sqlState !== undefined && quotesValues.test(sqlState) ? 'a value was refused' : said;
    const cause =
      sqlState === undefined ? `Postgres cannot be reached: ${said}` : `Postgres error ${sqlState}: ${safe}`;
    const sign = `${(error as NodeJS.ErrnoException | undefined)?.code} ${safe}`;
    const cure = cures.find(([pattern]) => pattern.test(sign))?.[1];
    super(
      'OPERATION_FAILED',
      inTheWay.test(sqlState ?? '') ? busyMessage : cure ? `${cause}. ${cure}` : cause,
    );
    this.namesCure = cure !== undefined;
    this.sqlState = sqlState;
    // A fatal error ends or refuses the session, whatever its code, so it says nothing about the work.
    this.faultClass =
      sqlState === undefined || (error as pg.DatabaseError).severity === 'FATAL'
        ? 'unavailable'
        : (classesBySqlState.find(([pattern]) => pattern.test(sqlState))?.[1] ?? 'broken');
  }
}

export function isFault(error: unknown, ...classes: FaultClass[]): error is DatabaseFault {
  return error instanceof DatabaseFault && classes.includes(error.faultClass);
}

/** An error that the program raised on purpose, whose message names its cause and cure for the user. */
export function isForeseen(error: unknown): error is PaybatchError {
  return error instanceof PaybatchError && !(error instanceof DatabaseFault);
}

export function isPassing(error: unknown): error is DatabaseFault {
  return isFault(error, 'unavailable', 'busy');
}
