import type { Socket } from 'node:net';
import { Link } from './link.js';

/** A point in a conversation with Postgres. */
export interface Moment {
  /** Matches what the client sends. */
  statement: RegExp;
  /** Not when it is sent, but when its transaction has committed and the client has yet to hear so. */
  committed?: boolean;
}

interface Trap extends Moment {
  /** `cut` ends the one connection, with whatever it had not passed on. */
  spring(cut: () => void): void;
}

/** A loopback relay in front of Postgres. It lets a fault land at an exact step, with no switch in the product. */
export class PostgresTap extends Link {
  /** Springs each time its moment comes, until it is taken away. */
  trap: Trap | undefined;

  protected override overhear(client: Socket, server: Socket, cut: () => void): void {
    let awaitingCommit: Trap | undefined;
    client.on('data', (bytes: Buffer) => {
      const { trap } = this;
      if (!trap?.statement.test(bytes.toString('latin1'))) return;
      if (trap.committed) awaitingCommit = trap;
      else trap.spring(cut);
    });
    server.on('data', (bytes: Buffer) => {
      const trap = awaitingCommit;
      if (!trap || trap !== this.trap || !bytes.includes('COMMIT\0')) return;
      awaitingCommit = undefined;
      trap.spring(cut);
    });
  }
}
