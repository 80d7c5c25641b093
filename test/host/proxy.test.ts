import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { Link } from '../../harness/link.js';
import { lacksProgram } from '../../harness/scratch-program.js';
import { Client } from '../../src/cli/client.js';
import { limits } from '../../src/domain/limits.js';
import { importPath, paymentsCsv, totalsOf } from '../support/payment-files.js';
import { closedAfterTest, folderForTest, launch } from '../support/processes.js';
import { adminKey, httpClient } from '../support/stack.js';
import { start, startBehindNginx } from './set-ups.js';

/** The status of a request from that loopback address. */
async function statusFrom(localAddress, url, headers) {
  const [response] = await once(request(url, { localAddress, headers }).end(), 'response');
  return response.resume().statusCode;
}

describe.skipIf(lacksProgram('nginx'))('behind nginx', () => {
  it.each([true, false])(
    'gives a Location that leads back (the prefix is taken off: %s)',
    async (takesPrefixOff) => {
      const { stack, publicUrl } = await startBehindNginx({ takesPrefixOff });
      const { headers, body } = await httpClient(publicUrl).request('POST', importPath, {
        body: paymentsCsv(2),
      });

      expect(headers.get('location')).toBe(`${publicUrl}/v1/jobs/${body.id}`);
      expect(await httpClient(headers.get('location')).call('GET', '')).toMatchObject({ id: body.id });
      expect((await fetch(`${publicUrl}/`)).url).toBe(`${publicUrl}/console/`);
      await stack.finish(body);
    },
  );

  it("imports from the command line, also a file over the proxy's limit", async () => {
    const { stack, publicUrl } = await startBehindNginx();
    const [small, large] = [3, 100_000].map((count) => {
      const file = join(folderForTest(), 'payments.csv');
      writeFileSync(file, paymentsCsv(count));
      return launch(['import', 'payments', file, '--create-missing'], {
        PAYBATCH_URL: publicUrl,
        PAYBATCH_API_KEY: adminKey,
      });
    });

    expect([await small.exited, await large.exited]).toEqual([0, 0]);
    expect(await stack.totals()).toEqual(totalsOf(100_003));
    await expect(
      new Client(publicUrl, adminKey).json('POST', importPath, { bytes: Buffer.alloc(1_100_000) }),
    ).rejects.toThrow(/^A proxy .* too large .*client_max_body_size/);
  });

  it('gives a tus client a Location under the prefix', async () => {
    const { publicUrl } = await startBehindNginx();
    const headers = { 'tus-resumable': '1.0.0' };
    const created = await httpClient(publicUrl).request('POST', '/v1/uploads', {
      headers: { ...headers, 'upload-length': '5' },
    });
    const asked = await httpClient(created.headers.get('location')).request('HEAD', '', { headers });

    expect(created.headers.get('location')).toBe(`${publicUrl}/v1/uploads/${created.body.id}`);
    expect(asked.headers.get('upload-length')).toBe('5');
  });

  it("counts wrong keys by the caller's address, as only a trusted proxy may give it", async () => {
    const { stack, publicUrl } = await startBehindNginx({
      settings: { PAYBATCH_TRUSTED_PROXIES: '127.0.0.1/32, ::1' },
    });
    const wrong = { authorization: 'Bearer wrong' };
    for (let count = 0; count < limits.maxFailedSignIns; count++)
      await statusFrom('127.0.0.2', `${publicUrl}/v1/jobs`, wrong);
    const claiming = { ...wrong, 'x-forwarded-for': '127.0.0.9' };

    expect(await statusFrom('127.0.0.2', `${publicUrl}/v1/jobs`, claiming)).toBe(429);
    expect(await statusFrom('127.0.0.2', `${stack.url}/v1/jobs`, claiming)).toBe(429);
    expect(await statusFrom('127.0.0.3', `${publicUrl}/v1/jobs`, wrong)).toBe(401);
  });
});

it('asks for a body only once the request has passed its checks', async () => {
  const stack = await start({ PAYBATCH_MAX_UPLOAD_BYTES: '1000' }, { workers: false });
  async function send(path, key, body) {
    const headers = { authorization: `Bearer ${key}`, expect: '100-continue', 'content-length': body.length };
    const sending = request(stack.url + path, { method: 'POST', headers });
    const seen = [];
    sending.on('error', () => undefined).on('continue', () => (seen.push(100), sending.end(body)));
    const [response] = await once(sending, 'response');
    sending.destroy();
    return [...seen, response.statusCode];
  }

  expect(await send(importPath, 'wrong', paymentsCsv(2))).toEqual([401]);
  expect(await send(importPath.replace('default', 'missing'), adminKey, paymentsCsv(2))).toEqual([404]);
  expect(await send(importPath, adminKey, paymentsCsv(100))).toEqual([413]);
  expect(await send(importPath, adminKey, paymentsCsv(2))).toEqual([100, 202]);
  expect(await send('/v1/businesses', adminKey, '{"id": "north"}')).toEqual([100, 201]);
});

it('does not leave a command waiting for ever on a server that has gone silent', async () => {
  const stack = await start({}, { workers: false });
  const link = closedAfterTest(await Link.open(stack.url));
  link.goSilent();

  await expect(new Client(link.url, adminKey, 0.2).json('GET', '/v1/jobs')).rejects.toThrow(
    'silent for 0.2 s',
  );
});
