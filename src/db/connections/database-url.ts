import pg from 'pg';

/** What a Postgres URL asks for. */
export interface Target {
  config: pg.ClientConfig;
  /** Taken out of `options`, which a pooler refuses or drops, to be set like our own settings. */
  searchPath: string | undefined;
}

/** Words are parted by spaces, and a backslash protects the character after it. */
const searchPathOption = /(?<=^|\s)(?:-c\s*|--)search[_-]path=((?:\\.|\S)*)/gi;

/** pg verifies the certificate under each of these, and prints a long notice unless it is told so outright. */
const verifyingMode = /^sslmode=(prefer|require|verify-ca)$/;

export function readDatabaseUrl(url: string): Target {
  const [base, query = ''] = url.split(/\?(.*)/s);
  const given = new URLSearchParams(query);
  const pairs = query
    .split('&')
    .filter((pair) => pair !== '' && !pair.startsWith('options='))
    .map((pair) => (given.has('uselibpqcompat') ? pair : pair.replace(verifyingMode, 'sslmode=verify-full')));
  const options = given.get('options') ?? process.env.PGOPTIONS ?? '';
  return {
    config: {
      connectionString: pairs.length > 0 ? `${base}?${pairs.join('&')}` : base,
      options: options.replace(searchPathOption, '').trim(),
    },
    searchPath: [...options.matchAll(searchPathOption)].at(-1)?.[1]?.replace(/\\(.)/g, '$1'),
  };
}

/** `pg.defaults` as pg ships it. A host program may have changed any of these for its own database. */
const shippedDefaults = {
  host: 'localhost',
  port: 5432,
  user: process.env.USER ?? process.env.USERNAME,
  password: null,
  database: undefined,
  ssl: false,
  sslnegotiation: undefined,
  binary: false,
  options: undefined,
  replication: undefined,
  client_encoding: '',
  statement_timeout: false,
  lock_timeout: false,
  idle_in_transaction_session_timeout: false,
  query_timeout: false,
};

/** pg takes every falsy option for a missing one, so no configuration can turn a process-wide default off. */
export class OwnClient extends pg.Client {
  constructor(config: pg.ClientConfig = {}) {
    const defaults = pg.defaults as Record<string, unknown>;
    const hosts = Object.fromEntries(Object.keys(shippedDefaults).map((name) => [name, defaults[name]]));
    Object.assign(defaults, shippedDefaults);
    try {
      super(config);
    } finally {
      Object.assign(defaults, hosts);
    }
    const { connectionParameters } = this as unknown as { connectionParameters: pg.ClientConfig };
    Object.assign(connectionParameters, { options: config.options });
    // A server's last words can come with its greeting, before the pool hands the client over. Unheard, they would
    // end the process. The next query reports the loss.
    this.on('error', () => undefined);
  }
}
