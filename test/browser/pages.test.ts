import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { lacksProgram } from '../../harness/scratch-program.js';
import { waitFor } from '../../harness/wait.js';
import { startBehindNginx } from '../host/set-ups.js';
import { submitPayments } from '../support/payment-files.js';
import { adminKey, backends, startStack } from '../support/stack.js';
import { lacksChromium, launchChromium } from './chromium.js';

describe.skipIf(lacksChromium)('in Chromium', () => {
  let browser;
  beforeAll(async () => (browser = await launchChromium()));
  afterAll(() => browser.close());

  async function openPage(stack, options = {}) {
    const page = await (await browser.newContext(options)).newPage();
    // Bull Board asks for a web font.
    await page.route(
      (url) => url.origin !== new URL(stack.url).origin,
      (route) => route.abort(),
    );
    return page;
  }

  /** Makes the import wait before the given row, until the returned function is called. */
  async function holdAt({ engine }, externalId) {
    let release;
    await new Promise((held, failed) => {
      const holding = async (trx) => {
        await trx.run('select pg_advisory_xact_lock(hashtext($1), 99)', [externalId]);
        await new Promise((resolve) => held((release = resolve)));
      };
      engine.database.transaction(holding).catch(failed);
    });
    return release;
  }

  it.each(backends)(
    "Bull Board shows an import's progress rise, and its counts, on the %s queue",
    async (backend) => {
      const stack = await startStack({ backend, settings: { PAYBATCH_CHUNK_SIZE: '25' } });
      try {
        await stack.sql(`create function hold() returns trigger language plpgsql as
        $$ begin perform pg_advisory_xact_lock(hashtext(new.external_id), 99); return new; end $$`);
        await stack.sql('create trigger hold before insert on payments for each row execute function hold()');
        const gates = [await holdAt(stack, 'X-25'), await holdAt(stack, 'X-50'), await holdAt(stack, 'X-75')];
        const rows = Array.from(
          { length: 100 },
          (_, n) => `X-${n},Ada,2026-03-14,${n === 0 ? 'oops' : '10.00'}\n`,
        );
        const fileName = '<img src=x onerror=alert(1)>.csv';
        await stack.submit('payments', 'create', `id,Payer,Date,Amount\n${rows.join('')}`, {
          createMissing: true,
          currency: 'USD',
          fileName,
        });

        const stranger = await openPage(stack, { httpCredentials: { username: 'me', password: 'wrong' } });
        expect((await stranger.goto(`${stack.url}/admin/queues`)).status()).toBe(401);

        const page = await openPage(stack, { httpCredentials: { username: 'me', password: adminKey } });
        await page.goto(`${stack.url}/admin/queues/queue/batches?status=active`);
        await page.getByText(`create payments · ${fileName} · default`).waitFor();
        expect(await page.getByText('No workers').count()).toBe(0);
        for (const [step, release] of gates.entries()) {
          await page
            .getByText(`${25 * (step + 1)}%`)
            .first()
            .waitFor();
          release();
        }
        await page.goto(`${stack.url}/admin/queues/queue/batches?status=completed`);
        const shown = await waitFor('the counts', async () => {
          const text = await page.locator('body').innerText();
          return text.includes('succeeded') && text;
        });
        for (const figure of ['succeeded:99', 'failed:1', 'USD:"990.00"']) expect(shown).toContain(figure);
        expect(await page.locator('img[src="x"]').count()).toBe(0);
      } finally {
        await stack.close();
      }
    },
  );

  async function submitFromDocs(stack, url) {
    const page = await openPage({ url });
    await page.goto(`${url}/docs`);
    await page.getByRole('button', { name: 'Authorize' }).click();
    await page.locator('.modal-ux input').fill(adminKey);
    await page.locator('.modal-ux button.authorize').click();
    await page.locator('.modal-ux button.btn-done').click();
    const operation = page.locator('#operations-resources-createResources');
    await operation.locator('.opblock-summary-control').click();
    await operation.getByRole('button', { name: 'Try it out' }).click();
    await operation.getByRole('button', { name: 'Execute' }).click();
    const answer = await operation.locator('.live-responses-table tbody').innerText();

    expect(answer).toMatch(/^202/);
    expect(await stack.finish({ id: /job_\w+/.exec(answer)[0] })).toMatchObject({
      counts: { succeeded: 1 },
    });
  }

  it('/docs renders, and submits a job', async () => {
    const stack = await startStack();
    await submitFromDocs(stack, stack.url).finally(() => stack.close());
  });

  it.skipIf(lacksProgram('nginx'))("/docs and Bull Board work under a proxy's path prefix", async () => {
    const { stack, publicUrl } = await startBehindNginx();
    await submitFromDocs(stack, publicUrl);
    await stack.finish(await submitPayments(stack, 2, { fileName: 'march.csv' }));

    const page = await openPage(
      { url: publicUrl },
      { httpCredentials: { username: 'me', password: adminKey } },
    );
    await page.goto(`${publicUrl}/admin/queues/queue/batches?status=completed`);
    await page.getByText('create payments · march.csv · default').waitFor();
  });
});
