import { BlockList, isIP } from 'node:net';

// Whoever may add a webhook must not reach the network behind the firewall with it. The rule is a function of an
// address, apart from any connection, so that it serves both when a URL is given and when its name is resolved.

function matcherOf(ranges: readonly string[]): (address: string) => boolean {
  // One list for each family, since Node.js would match an IPv4 address against an IPv6 range such as ::/1.
  const lists = { ipv4: new BlockList(), ipv6: new BlockList() };
  const familyOf = (address: string): 'ipv4' | 'ipv6' => (isIP(address) === 4 ? 'ipv4' : 'ipv6');
  for (const range of ranges) {
    const [address = '', bits] = range.split('/');
    const family = familyOf(address);
    if (bits === undefined) lists[family].addAddress(address, family);
    else lists[family].addSubnet(address, Number(bits), family);
  }
  return (address) => lists[familyOf(address)].check(address, familyOf(address));
}

const isGlobalUnicast = matcherOf(['0.0.0.0/1', '128.0.0.0/2', '192.0.0.0/3', '2000::/3']);

const isSetAside = matcherOf([
  ...['0.0.0.0/8', '127.0.0.0/8'], // This machine
  ...['10.0.0.0/8', '172.16.0.0/12', '192.168.0.0/16', '100.64.0.0/10'], // Private, and behind a carrier's NAT
  '169.254.0.0/16', // Link-local
  ...['192.0.0.0/24', '198.18.0.0/15', '2001::/23'], // Protocols and benchmarks
  ...['192.0.2.0/24', '198.51.100.0/24', '203.0.113.0/24', '2001:db8::/32', '3fff::/20'], // Documentation
  ...['192.88.99.0/24', '2002::/16'], // Tunnels to any IPv4 address
]);

/** An IPv6 address that stands for an IPv4 one, by mapping or by NAT64, is judged as that one. */
function unwrapped(address: string): string {
  if (isIP(address) === 4) return address;
  const shortest = new URL(`http://[${address.replace(/%.*/, '')}]`).hostname.slice(1, -1);
  const [, high, low] = /^(?:::ffff:|64:ff9b::)([\da-f]+):([\da-f]+)$/.exec(shortest) ?? [];
  if (high === undefined || low === undefined) return shortest;
  return [high, low].flatMap((group) => [parseInt(group, 16) >> 8, parseInt(group, 16) & 255]).join('.');
}

/** `allowed` has the addresses and CIDR ranges that may be reached although they are not public. */
export function mayReach(address: string, allowed: readonly string[]): boolean {
  if (isIP(address) === 0) return false;
  const plain = unwrapped(address);
  return (isGlobalUnicast(plain) && !isSetAside(plain)) || matcherOf(allowed)(plain);
}

/** A URL's host that is an address is never looked up, so it must be judged here. */
export function namesBarredAddress({ hostname }: URL, allowed: readonly string[]): boolean {
  const address = hostname.replace(/^\[(.*)\]$/, '$1');
  return isIP(address) > 0 && !mayReach(address, allowed);
}

export const barredAddress =
  'leads to a loopback, private or link-local address. Give a public one, or list it in PAYBATCH_WEBHOOK_ALLOW.';
