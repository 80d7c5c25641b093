import { once } from 'node:events';
import { createServer, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';

export interface Received {
  /** The name that `urlOf` was given. */
  name: string;
  headers: Record<string, string>;
  body: string;
}

/** A server on loopback that keeps what is posted to it, and answers 204 unless `answers` says otherwise. */
export class WebhookReceiver {
  readonly received: Received[] = [];
  readonly answers = new Map<string, (response: ServerResponse) => void>();
  connections = 0;

  private readonly server: Server = createServer((request, response) => {
    const name = (request.url ?? '').slice(1);
    const keep = (body: string): void => {
      this.received.push({ name, headers: request.headers as Record<string, string>, body });
      const answer = this.answers.get(name);
      if (answer) answer(response);
      else response.writeHead(204).end();
    };
    // A sender may be killed in the middle of its request.
    text(request).then(keep, () => undefined);
  }).on('connection', () => this.connections++);

  static async start(): Promise<WebhookReceiver> {
    const receiver = new WebhookReceiver();
    await once(receiver.server.listen(0, '127.0.0.1'), 'listening');
    return receiver;
  }

  urlOf(name: string): string {
    return `http://127.0.0.1:${(this.server.address() as AddressInfo).port}/${name}`;
  }

  receivedAt(name: string): Received[] {
    return this.received.filter((each) => each.name === name);
  }

  close(): void {
    this.server.close().closeAllConnections();
  }
}
