import { DatabaseFault } from '../database-fault.js';
import type { Connection, Pending } from './connection.js';
import { beatMillis, beatsPerSilence, type Patience } from './patience.js';
import type { Pool } from './pool.js';

// A statement with no answer may be long, or on a slow link, or on a dead one, where TCP waits a quarter of an hour.
// The watchdog asks the server which it is, over a connection of its own. Time is counted in beats rather than read
// from the clock, so that a pause of this process is not held against the link.

/** Postgres cannot say how much of a statement's values has arrived, so a link is granted this little speed. */
const slowestBytesPerSecond = 8000;
/** The watchdog's own connection is replaced early enough for a second try within the silence. */
const beatsPerQuestion = 2;

interface Watch {
  statement: Pending | undefined;
  bytesRead: number;
  bytesCopied: number;
  /** Beats for which this statement has been pending, and those since it last showed progress. */
  age: number;
  quiet: number;
  /** The server was asked, and is not at work on it. */
  disowned: boolean;
}

interface Activity {
  isWorking: boolean;
  bytesCopied: number;
  isKnown: boolean;
}

/** One address may stand for several replicas, and one replica does not know another's sessions. */
const activity = `select a.pid is not null and a.wait_event_type is distinct from 'Client' as "isWorking",
    coalesce(c.bytes_processed, 0) as "bytesCopied", a.pid is not null or not pg_is_in_recovery() as "isKnown"
  from unnest($1::int[]) with ordinality as asked (pid, place)
  left join pg_stat_activity a on a.pid = asked.pid left join pg_stat_progress_copy c on c.pid = asked.pid
  order by asked.place`;

const vouch = `insert into slow_statements select distinct unnest($1::int[]), now()
  on conflict (pid) do update set seen_at = now()`;

export class Watchdog {
  /** Whether to tell the sweep which of our statements are slow rather than frozen. It needs a migrated primary. */
  vouches = false;
  private readonly watches = new WeakMap<Connection, Watch>();
  private readonly timer: NodeJS.Timeout;
  private beatsSinceHeard = 0;
  private isAsking = false;

  constructor(
    private readonly pools: Pool[],
    private readonly own: Pool,
    private readonly patience: Patience,
  ) {
    this.timer = setInterval(() => this.beat(), beatMillis(patience)).unref();
  }

  private observe(connection: Connection): Watch {
    const { pending: statement, socket } = connection;
    const before = this.watches.get(connection);
    const wasHeard = socket.bytesRead !== before?.bytesRead;
    if (wasHeard) this.beatsSinceHeard = 0;
    const watch =
      before && statement && before.statement === statement
        ? Object.assign(before, { age: before.age + 1, quiet: wasHeard ? 0 : before.quiet + 1 })
        : { statement, bytesRead: 0, bytesCopied: 0, age: 0, quiet: 0, disowned: false };
    watch.bytesRead = socket.bytesRead;
    this.watches.set(connection, watch);
    return watch;
  }

  private inBeats(seconds: number): number {
    return Math.floor((Math.min(seconds, this.patience.statementSeconds) * 1000) / beatMillis(this.patience));
  }

  /** The beats without progress that the statement's own bytes on their way do not explain. */
  private unexplained({ socket }: Connection, { statement, quiet }: Watch): number {
    if (!statement || statement.isCopy) return quiet;
    return quiet - this.inBeats((socket.bytesWritten - statement.bytesWrittenBefore) / slowestBytesPerSecond);
  }

  private isLost(connection: Connection, watch: Watch): boolean {
    if (watch.quiet < beatsPerSilence) return false;
    if (this.beatsSinceHeard >= beatsPerSilence) return true;
    // The server may be there and unable to say, as behind a pooler with no session to spare.
    const allowed = watch.disowned ? 0 : this.inBeats(this.patience.statementSeconds);
    return this.unexplained(connection, watch) >= beatsPerSilence + allowed;
  }

  private beat(): void {
    this.beatsSinceHeard++;
    for (const connection of this.own.connections.values())
      if (this.observe(connection).quiet >= beatsPerQuestion) connection.cut('no answer came');
    const all = this.pools.flatMap((pool) => [...pool.connections.values()]);
    const slow = all
      .map((connection): [Connection, Watch] => [connection, this.observe(connection)])
      .filter(([, { age }]) => age > 0);
    const lost = slow.filter((each) => this.isLost(...each)).map(([connection]) => connection);
    // Idle connections have most likely gone the same way, and each would cost as long to find out.
    const idle = lost.length > 0 ? this.pools.flatMap((pool) => pool.idle()) : [];
    const cause = `no answer came for PAYBATCH_SILENCE_SECONDS (${this.patience.silenceSeconds})`;
    for (const connection of [...lost, ...idle]) connection.cut(cause);
    if (slow.length > lost.length && !this.isAsking) void this.ask(slow);
  }

  private async ask(slow: [Connection, Watch][]): Promise<void> {
    this.isAsking = true;
    try {
      const { rows } = await this.own.query({ text: activity, values: [slow.map(([{ pid }]) => pid)] });
      for (const [place, [, watch]] of slow.entries()) {
        const { isWorking, bytesCopied, isKnown } = rows[place] as Activity;
        const hasMoved = isWorking || bytesCopied > watch.bytesCopied;
        Object.assign(watch, { bytesCopied, disowned: isKnown && !hasMoved }, hasMoved && { quiet: 0 });
      }
      const alive = slow.flatMap(([connection, watch]) =>
        this.unexplained(connection, watch) <= beatsPerQuestion ? (connection.pid ?? []) : [],
      );
      if (this.vouches && alive.length > 0) await this.own.query({ text: vouch, values: [alive] });
    } catch (error) {
      // A refusal, such as for too many connections, is a sign of life too.
      if (error instanceof DatabaseFault && error.sqlState !== undefined) this.beatsSinceHeard = 0;
    } finally {
      this.isAsking = false;
    }
  }

  close(): Promise<void> {
    clearInterval(this.timer);
    return this.own.close();
  }
}
