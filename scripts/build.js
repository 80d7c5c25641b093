// Compiles src into dist. Plain JavaScript, since it runs before anything is built.
import { execFileSync } from 'node:child_process';
import { chmodSync, cpSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';

const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');

rmSync('dist', { recursive: true, force: true });
execFileSync(process.execPath, [tsc, '-p', 'tsconfig.build.json'], { stdio: 'inherit' });
for (const data of ['formats/table/words', 'formats/table/profiles']) {
  cpSync(`src/${data}`, `dist/${data}`, { recursive: true, filter: (path) => !path.includes('.sample') });
}
chmodSync('dist/cli/main.js', 0o755);
