import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

const executablePath = ['chromium', 'chromium-browser', 'google-chrome']
  .flatMap((name) => process.env.PATH.split(delimiter).map((folder) => join(folder, name)))
  .find((path) => existsSync(path));

export const lacksChromium = !executablePath;
if (lacksChromium && process.env.PAYBATCH_REQUIRE_CHROMIUM)
  throw new Error('Chromium is required but not on the PATH.');
if (lacksChromium) console.warn('Chromium is not on the PATH, so the tests in a browser are skipped.');

export const launchChromium = () => chromium.launch({ executablePath, args: ['--disable-quic'] });
