import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { Link } from '../../harness/link.js';
import { lacksProgram } from '../../harness/scratch-program.js';
import { waitFor } from '../../harness/wait.js';
import { lacksChromium, launchChromium } from '../browser/chromium.js';
import { start, startBehindNginx } from '../host/set-ups.js';
import { openBooks, shareStack } from '../support/books.js';
import { closedAfterTest, folderForTest } from '../support/processes.js';
import { startStack } from '../support/stack.js';
import { holdPayments } from '../support/triggers.js';
import { visit } from './visit.js';

const header = 'Payer,Date,Amount,Currency\n';

describe.skipIf(lacksChromium)('the console, in Chromium', { timeout: 120_000 }, () => {
  const stack = shareStack();
  let browser;
  beforeAll(async () => (browser = await launchChromium()));
  afterAll(() => browser.close());

  /** New books, with a payment for each of these rows, and a browser on one of their screens. */
  async function open(screen, rows, options = {}) {
    const books = await openBooks(stack);
    if (rows) await books.pay(header + rows, { createMissing: true, fileName: 'earlier.csv' });
    const home = `/console/b/${books.id}`;
    return { books, home, ...(await visit(browser, stack, `${home}/${screen}`, options)) };
  }

  it("imports a provider's export with no option, once for a double click", async () => {
    const { books, page, button, click, follow, drop, sees, standsAt, isAccessible } = await open('jobs');
    const stripe = { 'stripe.csv': readFileSync('examples/stripe-balance.csv', 'utf8') };
    await sees('Try a sample file');
    await isAccessible();
    await drop({ 'report.pdf': '%PDF-1.7\n' });
    await page.getByRole('alert').getByText(/PDF/).waitFor();
    await follow('Choose another file');
    await drop(stripe);
    await sees('Recognised as Stripe');
    await page.getByLabel('The bank’s total in USD').fill('1,685.00');
    await click('Rehearse');
    await sees("The bank's total is $1,685.00, but the file adds up to $1,685.50.");
    await page.getByLabel('The bank’s total in USD').fill('1,685.50');
    await click('Rehearse');
    await sees('The file adds up to the bank’s total');
    await isAccessible();
    await button('Import').dblclick();

    await sees('Complete');
    await standsAt('3 imported, 2 left out, 0 open');
    await sees('$1,685.50');
    expect(await books.totals()).toEqual({ count: 3, totals: { USD: '1685.50' } });
    expect(await stack.listAll('/v1/jobs', { businessId: books.id, dryRun: false })).toHaveLength(1);
    await follow('Import');
    await drop(stripe);
    await click('Import');
    await sees('imported before');
  });

  it('asks about one file, and reads the next such file by the saved profile', async () => {
    const { books, page, dialog, click, drop, sees, isAccessible } = await open(
      'import',
      'Ada,2026-01-01,1.00,USD\n',
    );
    const rent = (paid) => `Tenant,Date,Amount,Amount Paid,Currency\nAda,2026-03-14,300.00,${paid},USD\n`;
    await drop({ 'march.csv': rent('100.00'), 'april.csv': rent('20.00') });
    await sees('Which column holds the amount received?');
    await isAccessible();
    await page.getByRole('button', { name: /^Amount Paid/ }).click();
    await sees('$100.00');
    await page.reload();
    await click('Save profile…');
    await dialog.getByLabel('Name').fill('Rent');
    await page.keyboard.press('Enter');
    await sees('Saved as Rent');
    await click('Import');

    await sees('Recognised as Rent');
    expect(await page.getByRole('region', { name: 'Questions' }).count()).toBe(0);
    await click('Import');
    await page.getByRole('row', { name: /april\.csv.*Complete.*\$20\.00/ }).waitFor();
    await page.getByRole('row', { name: /march\.csv.*Complete.*\$100\.00/ }).waitFor();
    expect(await books.totals()).toEqual({ count: 3, totals: { USD: '121.00' } });
    await isAccessible();
  });

  it('counts a line once when a corrected file has overwritten its payment', async () => {
    const { books, home, page, dialog, click, sees } = await open('jobs');
    const file = `externalId,${header}A,Ada,2026-03-14,1.00,USD\nB,Ada,2026-03-14,2.00,USD\n`;
    const { id } = await books.pay(file, { createMissing: true });
    const results = await stack.call('GET', `/v1/jobs/${id}/results`, { query: { format: 'csv' } });
    await books.pay(results.replace(',2.00,', ',20.00,'), { onExisting: 'update' });
    expect(await books.totals()).toEqual({ count: 2, totals: { USD: '21.00' } });
    await page.goto(`${stack.url}${home}/jobs/${id}`);
    await sees('Corrected file');
    await page.locator('.headline').getByText('$21.00').waitFor({ timeout: 20_000 });
    await click('Undo…');
    expect(await dialog.textContent()).toContain('2 payments will be removed');
  });

  it('puts five causes right in five actions, and undoes it all', async () => {
    const { books, page, dialog, click, follow, drop, sees, standsAt, isAccessible } = await open(
      'import',
      'Ada,2026-01-01,1.00,USD\n',
    );
    const rows = [
      [80, 'Ada,2026-03-14,0.10,USD'],
      [6, 'Adda,2026-03-14,10.00,USD'],
      [5, 'Ada,2026-02-30,100.00,USD'],
      [4, 'Ada,2026-03-14,-2.50,USD'],
      [3, 'Ada,2026-03-14,0.00,USD'],
      [1, 'Ada,2026-03-14,see invoice,USD'],
    ];
    await drop({ 'year.csv': header + rows.map(([count, row]) => `${row}\n`.repeat(count)).join('') });
    await click('Import');
    await sees('19 rows to repair, from 5 causes');
    await isAccessible();
    const largest = page.locator('.cause').first();
    const download = page.waitForEvent('download');
    await follow('Download open rows');
    expect(
      readFileSync(await (await download).path(), 'utf8')
        .trim()
        .split('\n'),
    ).toHaveLength(20);

    await click('Choose or create the payer…');
    await dialog.getByLabel('Ada', { exact: true }).check();
    await click('Import 6 rows for Ada');
    await sees('13 rows to repair, from 4 causes');
    await page.getByLabel('Replace “2026-02-30” with').fill('2026-02-28');
    await page.keyboard.press('Enter');
    await sees('8 rows to repair, from 3 causes');
    await click('Take them as refunds');
    await sees('4 rows to repair, from 2 causes');
    await click('Leave out', largest);
    await click('Leave them out');
    await sees('1 row to repair, from 1 cause');
    await click('Edit rows');
    await dialog.getByLabel('Amount, line 100').fill('7.25');
    await isAccessible();
    await click('Save and retry 1 row');

    await standsAt('96 imported, 3 left out, 0 open');
    await page.locator('.headline').getByText('$565.25').waitFor();
    expect(await books.totals()).toEqual({ count: 97, totals: { USD: '566.25' } });
    await click('Undo…');
    await dialog.getByText('96 payments worth $565.25 will be removed').waitFor();
    await click('Undo it all');
    await sees('nothing of it is left in the books');
    expect(await books.totals()).toEqual({ count: 1, totals: { USD: '1.00' } });
  });

  it('resumes an upload that was cut, also after a reload, and says when one has expired', async () => {
    const link = closedAfterTest(await Link.open(stack.url));
    const { books, page, click, sees, standsAt } = await open('import', '', {
      url: new URL(link.url).origin,
    });
    const [file, other] = ['long.csv', 'other.csv'].map((name) => join(folderForTest(), name));
    writeFileSync(
      file,
      `Payer,Date,Amount,Currency,Memo\n${`Ada,2026-03-14,1.00,USD,${'m'.repeat(900)}\n`.repeat(1000)}`,
    );
    writeFileSync(other, header);
    const offset = async () =>
      (await stack.listAll('/v1/uploads')).find(({ fileName }) => fileName === 'long.csv')?.offset;
    const chooser = page.locator('input[type=file]');
    await chooser.waitFor({ state: 'attached' });
    link.bytesPerSecond = 100_000;
    await chooser.setInputFiles(file);
    await sees('Uploading…');
    await waitFor(
      'some bytes to arrive',
      async () => (link.cutAll(), await page.waitForTimeout(300), offset()),
    );
    link.refusing = true;
    link.cutAll();
    await sees('The connection was lost');
    const address = page.url();
    await page.goto('about:blank');
    link.refusing = false;
    link.heal();
    await page.goto(address);
    await sees('The upload was cut off');
    await chooser.setInputFiles(other);
    await sees('That is another file');
    const resumed = page.waitForRequest((request) => request.method() === 'PATCH');
    await chooser.setInputFiles(file);

    expect(Number((await resumed).headers()['upload-offset'])).toBeGreaterThan(0);
    await click('Import');
    await standsAt('1,000 imported, 0 left out, 0 open');
    expect(await books.totals()).toEqual({ count: 1000, totals: { USD: '1000.00' } });
    await stack.sql("update uploads set expires_at = now() - interval '1 second'");
    await page.goto(address);
    await sees('This upload has expired');
  });

  it('follows a job through a reload, and through a restart of the server', async () => {
    const settings = { DATABASE_URL: stack.environment.DATABASE_URL };
    const server = await startStack({ settings, workers: false });
    const { page, click, sees, standsAt, isAccessible } = await open('import', '', { url: server.url });
    await click('Try a sample file');
    await sees('Goes in');
    const hold = await holdPayments(stack);
    try {
      await click('Import');
      await hold.reached();
      await sees('Importing…');
      await page.reload();
      await sees('0 of 8 rows');
      await isAccessible();
      await server.close();
      await sees('The server cannot be reached');
    } finally {
      await hold.release();
    }
    await start({ ...settings, PORT: new URL(server.url).port }, { workers: false });
    await standsAt('5 imported, 0 left out, 3 open');
    expect(await page.getByText('The server cannot be reached').count()).toBe(0);
  });

  it('gives an unidentified payment to its payer, merges two payers, and shows the history', async () => {
    const rows =
      'Ada Ltd,2026-01-14,10.00,EUR\nADA LIMITED,2026-02-14,200.00,EUR\nADA LIMITED,2026-02-15,3000.00,EUR\nunidentified,2026-03-14,12345678901234567.89,EUR\n';
    const { books, page, dialog, click, follow, sees, isAccessible } = await open('payers', rows, {
      locale: 'de-DE',
    });
    await sees('1 payment worth 12.345.678.901.234.567,89 € waits');
    await sees('Much the same name');
    await isAccessible();
    await follow('See them');
    await page.getByLabel('Select this page').check();
    await isAccessible();
    await click('Give to another payer…');
    await dialog.getByLabel('Search payers').fill('ada ltd');
    await dialog.getByLabel('Ada Ltd').check();
    await click('Give to Ada Ltd');
    await sees('Moved 1 payment');
    await follow('Payers');
    await click('Merge these…');
    await dialog.getByLabel('ADA LIMITED').check();
    await click('Merge into ADA LIMITED');
    await page.getByRole('row', { name: /ADA LIMITED 4 12\.345\.678\.901\.237\.777,89/ }).waitFor();
    expect((await books.list('payers')).map(({ externalId }) => externalId)).toEqual([
      'ADA LIMITED',
      'unidentified',
    ]);

    await follow('Payments');
    await follow('ADA LIMITED');
    for (const told of [
      'earlier.csv, line 5',
      'Payer: unidentified → Ada Ltd',
      'Payer: Ada Ltd → ADA LIMITED',
    ])
      await sees(told);
    await isAccessible();
  });

  it('shows markup as text, offers a lookup-only key no change, and notices that it is revoked', async () => {
    const markup = (what) => `<img src=x onerror=alert('${what}')>`;
    const { id, key } = await stack.call('POST', '/v1/keys', { body: { permissions: ['lookup'] } });
    const { books, home, page, click, follow, sees, isAccessible } = await open('jobs', '', { key: null });
    const file = `Payer,Date,Amount,Currency,Memo\n${markup('payer')},2026-03-14,1.00,USD,${markup('memo')}\nAda,${markup('cell')},1.00,USD,\n`;
    const job = await books.pay(file, { createMissing: true, fileName: markup('file') });
    await page.getByLabel('API key').fill('pb_wrong');
    await click('Sign in');
    await sees('unknown or revoked');
    await isAccessible();
    await page.getByLabel('API key').fill(key);
    await click('Sign in');

    const changes = /Import|Undo|Replace|Edit|Leave|Merge|Give|Create|Select/;
    for (const [link, text] of [
      [markup('file'), markup('cell')],
      ['Payers', markup('payer')],
      ['Payments', markup('memo')],
      [markup('payer'), `${markup('file')}, line 2`],
    ]) {
      await follow(link);
      await sees(text);
      expect(await page.locator('main img').count()).toBe(0);
      for (const role of ['button', 'link', 'checkbox', 'textbox'])
        expect(await page.getByRole(role, { name: changes }).count()).toBe(0);
    }
    const undo = (jobId) =>
      fetch(`/v1/jobs/${jobId}/undo`, { method: 'POST', headers: { 'paybatch-console': '1' } }).then(
        ({ status }) => status,
      );
    expect(await page.evaluate(undo, job.id)).toBe(403);
    expect(await page.evaluate(() => JSON.stringify([localStorage, sessionStorage, document.cookie]))).toBe(
      '[{},{},""]',
    );
    await page.goto(`${stack.url}${home}/import`);
    await sees('no such page for this key');
    await stack.call('DELETE', `/v1/keys/${id}`);
    await follow('Payers');
    await sees('Your key has been revoked');
  });

  it('lets a page of another origin change nothing', async () => {
    const link = closedAfterTest(await Link.open(stack.url));
    const { books, page, sees } = await open('jobs', 'Ada,2026-01-01,1.00,USD\n');
    await sees('earlier.csv');
    const [job] = await stack.listAll('/v1/jobs', { businessId: books.id });
    // Another port of the same host is the hard case: the browser sends it the cookie.
    const other = await page.context().newPage();
    await other.goto(`${link.url}healthz`);
    const answered = other.waitForResponse(/undo/);
    await other.evaluate(async (url) => {
      await fetch(url, { method: 'POST', credentials: 'include', mode: 'no-cors' }).catch(() => undefined);
      await fetch(url, {
        method: 'POST',
        credentials: 'include',
        headers: { 'paybatch-console': '1' },
      }).catch(() => undefined);
    }, `${stack.url}/v1/jobs/${job.id}/undo`);

    expect((await answered).status()).toBe(403);
    expect(await stack.listAll('/v1/jobs', { businessId: books.id })).toHaveLength(1);
  });

  it.skipIf(lacksProgram('nginx'))("works under a proxy's prefix, and past its limit of 1 MB", async () => {
    const { stack: behind, publicUrl } = await startBehindNginx();
    const { page, click, drop, sees, standsAt } = await visit(browser, behind, '/', { url: publicUrl });
    await drop({
      'long.csv': `Payer,Date,Amount,Currency,Memo\n${`Ada,2026-03-14,1.00,USD,${'m'.repeat(900)}\n`.repeat(1500)}`,
    });
    await click('Import');
    await sees('Complete');
    await page.reload();

    await standsAt('1,500 imported, 0 left out, 0 open');
    expect(page.url()).toMatch(/\/billing\/console\/b\/default\/jobs\/job_\w+$/);
    expect((await page.context().cookies())[0].path).toBe('/billing/');
    await click('Sign out');
    await sees('Sign in to paybatch');
  });
});
