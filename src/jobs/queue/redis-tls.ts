import { once } from 'node:events';
import { connect, isIP, type Socket } from 'node:net';
import { connect as connectTls, type ConnectionOptions } from 'node:tls';

// A Redis that disagrees with its URL about TLS gives no error: it hangs up or stays silent, as one that is down does.

const answerMillis = 1000;

function addressOf(url: string): { host: string; port: number } {
  const { hostname, port } = new URL(url);
  return { host: hostname.replace(/^\[|\]$/g, '') || 'localhost', port: Number(port || 6379) };
}

/** Node.js sends no server name unless it is told to, and a managed Redis may be found by that name alone. */
export function tlsFor(url: string): ConnectionOptions {
  const { host } = addressOf(url);
  return isIP(host) ? {} : { servername: host };
}

/** The first thing that the socket receives, or the code of its error. */
function hear(socket: Socket): Promise<string> {
  return once(socket, 'data', { signal: AbortSignal.timeout(answerMillis) })
    .then(String, (error: NodeJS.ErrnoException) => String(error.code))
    .finally(() => socket.on('error', () => undefined).destroy());
}

/** For a Redis that gave no answer: the cure, if TLS is why. It sends no password, so it need trust no certificate. */
export async function explainTlsMismatch(url: string): Promise<string | undefined> {
  const address = addressOf(url);
  const secure = connectTls({ ...address, ...tlsFor(url), rejectUnauthorized: false });
  let speaksTls = false;
  secure.once('secureConnect', () => (speaksTls = true));
  const plain = connect(address, () => plain.write('PING\r\n'));
  const [overTls, inPlain] = await Promise.all([hear(secure), hear(plain)]);
  if (!url.startsWith('rediss:'))
    return speaksTls ? 'It speaks TLS. Start the URL with rediss://.' : undefined;
  if (/CERTIFICATE_REQUIRED/.test(overTls))
    return 'It asks for a client certificate, and paybatch has none. Set tls-auth-clients to no or optional.';
  return !speaksTls && /^(\+PONG|-NOAUTH|-NOPERM)/.test(inPlain)
    ? 'It does not speak TLS on that port. Name its tls-port, or start the URL with redis://.'
    : undefined;
}
