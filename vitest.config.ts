import { defineConfig } from 'vitest/config';

const unit = ['test/{domain,formats}/**/*.test.ts'];
/** These start browsers, proxies and servers of their own, and wait for them to fail and come back. */
const systems = ['test/{browser,faults,host}/**/*.test.ts', 'test/console/screens.test.ts'];
const globalSetup = 'test/support/servers.ts';

export default defineConfig({
  test: {
    testTimeout: 60_000,
    hookTimeout: 60_000,
    // Many tests wait for a server, so three keep two cores busy.
    maxWorkers: 3,
    // Loading the product again for each file took a fifth of the time. So a test must put back any global that it sets.
    projects: [
      { extends: true, test: { name: 'unit', include: unit, isolate: false } },
      {
        extends: true,
        test: {
          name: 'stack',
          include: ['test/**/*.test.ts'],
          exclude: [...unit, ...systems],
          globalSetup,
          isolate: false,
        },
      },
      { extends: true, test: { name: 'systems', include: systems, globalSetup } },
    ],
  },
});
