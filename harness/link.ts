import { once } from 'node:events';
import { type AddressInfo, connect, createServer, type Socket } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';

/** Connections take turns at a slow link in pieces of this size, as they would in packets. */
const packetBytes = 4096;

interface Passage {
  isSilent: boolean;
  cut: () => void;
}

/** A loopback relay that stands for the network in front of a server. It can be slow, go silent or lead elsewhere. */
export class Link {
  /** Turns every new connection away, as a server that is down does. */
  refusing = false;
  /** In each direction, shared by all connections. */
  bytesPerSecond = Infinity;
  /** Where new connections go. Those that are open stay, as when a name moves to another server. */
  targetPort: number;
  private swallowing = false;
  private readonly freeAt = { up: 0, down: 0 };
  private readonly passages = new Set<Passage>();
  private readonly server = createServer({ noDelay: true }, (client) => this.relay(client));
  private readonly target: URL;

  constructor(serverUrl: string) {
    this.target = new URL(serverUrl);
    this.targetPort = Number(this.target.port);
  }

  static async open<T extends Link>(this: new (url: string) => T, serverUrl: string): Promise<T> {
    const link = new this(serverUrl);
    await once(link.server.listen(0, '127.0.0.1'), 'listening');
    return link;
  }

  get url(): string {
    const url = new URL(this.target);
    url.port = String((this.server.address() as AddressInfo).port);
    return url.href;
  }

  /** Lets a subclass see the bytes of a new connection before the other side does. */
  protected overhear?(client: Socket, server: Socket, cut: () => void): void;

  private relay(client: Socket): void {
    if (this.refusing) return void client.destroy();
    const server = connect({ host: this.target.hostname, port: this.targetPort, noDelay: true });
    const cut = (): void => {
      this.passages.delete(passage);
      client.destroy();
      server.destroy();
    };
    const passage = { isSilent: this.swallowing, cut };
    this.passages.add(passage);
    this.overhear?.(client, server, cut);
    this.carry(passage, client, server, 'up');
    this.carry(passage, server, client, 'down');
  }

  private carry(passage: Passage, from: Socket, to: Socket, way: 'up' | 'down'): void {
    let sending = Promise.resolve();
    const send = async (bytes: Buffer): Promise<void> => {
      for (let start = 0; start < bytes.length && !to.destroyed;) {
        const packet = bytes.subarray(
          start,
          this.bytesPerSecond < Infinity ? start + packetBytes : undefined,
        );
        start += packet.length;
        if (this.bytesPerSecond < Infinity) await this.takeTurn(way, packet.length);
        if (!passage.isSilent) to.write(packet);
      }
      from.resume();
    };
    from.on('data', (bytes: Buffer) => {
      from.pause();
      sending = sending.then(() => send(bytes));
    });
    // Over a silent link not even the end of a connection is heard.
    const passOnEnd = (): unknown => passage.isSilent || to.end(passage.cut);
    from.on('error', () => undefined).on('close', () => void sending.then(passOnEnd));
  }

  private async takeTurn(way: 'up' | 'down', bytes: number): Promise<void> {
    this.freeAt[way] = Math.max(this.freeAt[way], performance.now()) + (1000 * bytes) / this.bytesPerSecond;
    await sleep(this.freeAt[way] - performance.now());
  }

  /** Drops all bytes and closes nothing. No connection that was open, or is opened before `heal`, ever recovers. */
  goSilent(): void {
    this.swallowing = true;
    for (const passage of this.passages) passage.isSilent = true;
  }

  heal(): void {
    this.swallowing = false;
    this.bytesPerSecond = Infinity;
  }

  cutAll(): void {
    for (const { cut } of this.passages) cut();
  }

  close(): void {
    this.server.close();
    this.cutAll();
  }
}
