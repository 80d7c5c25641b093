import { createServer } from 'node:net';
import { once } from 'node:events';
import { expect, it, onTestFinished } from 'vitest';
import { OwnClient } from '../../src/db/connections/database-url.js';

function message(type, body) {
  const head = Buffer.from(`${type}....`);
  head.writeInt32BE(body.length + 4, 1);
  return Buffer.concat([head, Buffer.from(body)]);
}

// A real server does this only if it dies within a millisecond of a new connection.
it('outlives a server that says it is ready and that it is dying in one packet', async () => {
  const packet = [
    message('R', '\0\0\0\0'),
    message('Z', 'I'),
    message('E', 'SFATAL\0C57P01\0Mterminating\0\0'),
  ];
  const server = createServer((socket) => socket.once('data', () => socket.end(Buffer.concat(packet))));
  onTestFinished(() => server.close());
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const client = new OwnClient({ host: '127.0.0.1', port: server.address().port, user: 'any' });
  await client.connect();
  await expect(client.query('select 1')).rejects.toThrow('not queryable');
});
