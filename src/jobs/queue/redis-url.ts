import type { RedisOptions } from 'ioredis';

/** `redis+sentinel://[user:password@]host[:port],host[:port]/name[/database][?sentinelPassword=…]` */
const sentinelUrl = /^redis(s?)\+sentinel:\/\/(?:(.*)@)?([^/@]+)(\/[^/?]+.*)$/;
const sentinelPort = 26379;

function readSentinelUrl(url: string): RedisOptions | undefined {
  const [, secure, credentials = '', hosts, rest] = sentinelUrl.exec(url) ?? [];
  const urls = hosts?.split(',').map((host) => URL.parse(`redis://${credentials}@${host}${rest}`));
  if (!urls?.every((each) => each !== null)) return undefined;
  const { username, password, pathname, searchParams } = urls[0] as URL;
  const [, name = '', database = '0'] = pathname.split('/');
  if (!/^\d*$/.test(database)) return undefined;
  return {
    sentinels: urls.map(({ hostname, port }) => ({
      host: hostname.replace(/^\[|\]$/g, ''),
      port: Number(port || sentinelPort),
    })),
    name: decodeURIComponent(name),
    db: Number(database),
    username: decodeURIComponent(username) || undefined,
    password: decodeURIComponent(password) || undefined,
    sentinelUsername: searchParams.get('sentinelUsername') ?? undefined,
    sentinelPassword: searchParams.get('sentinelPassword') ?? undefined,
    ...(secure ? { tls: {}, sentinelTLS: {}, enableTLSForSentinelMode: true } : {}),
  };
}

/** The options for a URL that names Sentinels. Undefined for any other, which ioredis reads itself. */
export function sentinelOptions(url: string): RedisOptions | undefined {
  try {
    return readSentinelUrl(url);
  } catch {
    return undefined;
  }
}
