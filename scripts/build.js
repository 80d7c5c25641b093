// Compiles src into dist. Plain JavaScript, since it runs before anything is built.
import { execFileSync } from 'node:child_process';
import { appendFileSync, chmodSync, cpSync, readFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { build } from 'vite';

const { resolve } = createRequire(import.meta.url);
const tsc = resolve('typescript/bin/tsc');

/** src/api/web-libraries.ts says why. What the package depends on anyway stays outside the bundle. */
async function bundleWebLibraries() {
  const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
  await build({
    configFile: false,
    logLevel: 'warn',
    ssr: { noExternal: true, external: Object.keys(dependencies) },
    build: {
      ssr: 'src/api/web-libraries.ts',
      outDir: 'dist/api',
      emptyOutDir: false,
      license: { fileName: 'web-libraries.licenses.md' },
      rolldownOptions: { checks: { pluginTimings: false } },
    },
  });
  // Swagger UI serves ../static, as seen from its code.
  const swaggerFiles = join(dirname(resolve('@fastify/swagger-ui')), 'static');
  cpSync(swaggerFiles, 'dist/static', { recursive: true });
}

rmSync('dist', { recursive: true, force: true });
execFileSync(process.execPath, [tsc, '-p', 'tsconfig.build.json'], { stdio: 'inherit' });
for (const data of ['formats/table/words', 'formats/table/profiles']) {
  cpSync(`src/${data}`, `dist/${data}`, { recursive: true, filter: (path) => !path.includes('.sample') });
}
await build({ root: 'src/console' });
// Vite lists the licences of the code that it bundles, but not that of a font.
const fontLicence = readFileSync(resolve('@fontsource-variable/inter/LICENSE'), 'utf8');
appendFileSync('dist/console/licenses.md', `\n## Inter (OFL-1.1)\n\n${fontLicence}`);
await bundleWebLibraries();
chmodSync('dist/cli/main.js', 0o755);
