import { expect, it } from 'vitest';
import { mayReach, namesBarredAddress } from '../../src/domain/webhooks/address-guard.js';

// Nothing here is resolved or connected to.

const words = (text) => text.trim().split(/\s+/);

it('bars every address that is not public, however it is written', () => {
  const barred = words(`
    0.0.0.0 0.1.2.3 10.0.0.0 10.255.255.255 100.64.0.0 100.127.255.255 127.0.0.1 127.255.255.254 169.254.0.1
    172.16.0.0 172.31.255.255 192.0.0.8 192.168.1.1 198.19.0.1 203.0.113.5 224.0.0.1 240.0.0.1 255.255.255.255
    :: ::1 0:0:0:0:0:0:0:1 fe80::1 FE80::1%eth0 fc00::1 fd12::1 fec0::1 ff02::1 2001::1 2001:db8::1
    ::ffff:127.0.0.1 ::ffff:a00:1 0:0:0:0:0:FFFF:192.168.0.1 ::127.0.0.1 ::ffff:0:10.0.0.1
    64:ff9b::10.0.0.1 64:ff9b::1 64:ff9b:1::1 2002:7f00:1::1 localhost 127.1`);
  expect(barred.filter((address) => mayReach(address, []))).toEqual([]);
});

it('lets the public addresses beside them pass', () => {
  const open = words(`
    9.255.255.255 11.0.0.0 100.63.255.255 100.128.0.0 126.255.255.255 128.0.0.0 169.253.255.255 172.15.255.255
    172.32.0.0 192.167.255.255 192.169.0.0 223.255.255.255 2001:200::1 2a00::1 ::ffff:11.0.0.1 64:ff9b::11.0.0.1`);
  expect(open.filter((address) => !mayReach(address, []))).toEqual([]);
});

it('allows what is listed, and no more', () => {
  const addresses = words('10.1.2.3 10.2.0.0 127.0.0.1 ::ffff:127.0.0.1 127.0.0.2 ::1 fd00::7 fd01::7');
  const reached = (...allowed) => addresses.filter((address) => mayReach(address, allowed)).join(' ');
  expect(reached('10.1.0.0/16', '127.0.0.1', 'fd00::/16')).toBe(
    '10.1.2.3 127.0.0.1 ::ffff:127.0.0.1 fd00::7',
  );
  expect(reached('::/1')).toBe('::1');
});

it('judges an address in a URL in each of its spellings, and leaves names for later', () => {
  const isBarred = (host) => namesBarredAddress(new URL(`http://${host}/`), []);
  const hosts = words(
    '2130706433 0x7f.1 0177.0.0.1 127.1 127.0.0.1. [::1] [::ffff:127.0.0.1] a.example@10.0.0.1',
  );
  expect(hosts.filter((host) => !isBarred(host))).toEqual([]);
  expect(['a.example', '11.0.0.1'].filter(isBarred)).toEqual([]);
});
