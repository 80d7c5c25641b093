import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { expect, onTestFinished } from 'vitest';
import { adminKey } from '../support/stack.js';

const axeSource = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');

/** A browser of its own, signed in by a link. The test fails on any script error, refused content or outside request. */
export async function visit(browser, stack, path, { key = adminKey, url = stack.url, ...options } = {}) {
  const context = await browser.newContext({ locale: 'en-US', reducedMotion: 'reduce', ...options });
  const page = await context.newPage();
  const faults = [];
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('dialog', (dialog) => faults.push(`A script ran: ${dialog.message()}`));
  page.on(
    'console',
    (line) => /Content.Security.Policy|Trusted/.test(line.text()) && faults.push(line.text()),
  );
  page.on('request', (request) => request.url().startsWith(url) || faults.push(request.url()));
  onTestFinished(async () => {
    await context.close();
    expect(faults).toEqual([]);
  });
  const link = key ? new URL((await stack.call('POST', '/console/links', { key })).url).hash : '';
  await page.goto(`${url}${path}${link}`);

  const button = (name, within = page) => within.getByRole('button', { name, exact: true });
  return {
    page,
    button,
    dialog: page.getByRole('dialog'),
    click: (name, within) => button(name, within).click(),
    follow: (name) => page.getByRole('link', { name, exact: true }).first().click(),
    sees: (text) => page.getByText(text).first().waitFor(),
    standsAt: (counts) => page.getByRole('img', { name: counts, exact: true }).waitFor(),

    /** Drops files, given as text by name, as from a file manager. */
    async drop(files) {
      const dataTransfer = await page.evaluateHandle((texts) => {
        const transfer = new DataTransfer();
        for (const [name, text] of Object.entries(texts))
          transfer.items.add(new File([text], name, { lastModified: 1 }));
        return transfer;
      }, files);
      await page.locator('.drop').dispatchEvent('drop', { dataTransfer });
    },

    /** No serious axe violation in the light at full width, nor in the dark at 400 px, where nothing may stick out. */
    async isAccessible() {
      await page.waitForFunction(() => !document.querySelector('.loading, [aria-busy=true]'));
      if (await page.evaluate(() => !('axe' in window))) await page.evaluate(axeSource);
      for (const [colorScheme, width] of [
        ['dark', 400],
        ['light', 1280],
      ]) {
        await page.emulateMedia({ colorScheme });
        await page.setViewportSize({ width, height: 720 });
        const found = await page.evaluate(async () => {
          const { violations } = await window.axe.run({ resultTypes: ['violations'], preload: false });
          const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
          const tooWide = document.documentElement.scrollWidth > window.innerWidth ? ['too wide'] : [];
          return [
            ...tooWide,
            ...serious.map(({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`),
          ];
        });
        expect(found).toEqual([]);
      }
    },
  };
}
