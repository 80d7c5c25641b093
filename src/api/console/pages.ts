import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { FastifyInstance } from 'fastify';
import { PaybatchError } from '../../domain/errors.js';
import { fastifyStatic } from '../web-libraries.js';

/** The same folder whether this file runs from src or from dist. */
const builtFolder = fileURLToPath(new URL('../../../dist/console', import.meta.url));

const contentSecurityPolicy = [
  "default-src 'none'",
  ...['script', 'style', 'font', 'img', 'connect'].map((kind) => `${kind}-src 'self'`),
  "base-uri 'self'",
  "form-action 'none'",
  "frame-ancestors 'none'",
  "require-trusted-types-for 'script'",
].join('; ');

const pageHeaders = {
  'content-type': 'text/html; charset=utf-8',
  'content-security-policy': contentSecurityPolicy,
  'cross-origin-opener-policy': 'same-origin',
  'referrer-policy': 'same-origin',
  'cache-control': 'no-cache',
};

function readPage(): Promise<string> {
  return readFile(join(builtFolder, 'index.html'), 'utf8').catch(() => {
    throw new PaybatchError('NOT_FOUND', 'The console has not been built. Run "npm run build".');
  });
}

/** Every address beneath /console gets the one page, which shows the screen that the address names. */
export async function registerConsolePages(app: FastifyInstance): Promise<void> {
  await app.register(fastifyStatic, {
    root: join(builtFolder, 'assets'),
    prefix: '/console/assets/',
    decorateReply: false,
    suppressWarning: true,
    // A file's name holds its hash.
    immutable: true,
    maxAge: '1y',
  });
  for (const path of ['/', '/console']) app.get(path, (_request, reply) => reply.redirect('/console/'));
  app.get('/console/*', async (request, reply) => {
    // A relative base is right under any proxy's prefix, and without one.
    const depth = request.url.replace(/\?.*/s, '').split('/').length - 3;
    const page = (await readPage()).replace('<base href="./"', `<base href="./${'../'.repeat(depth)}"`);
    return reply.headers(pageHeaders).send(page);
  });
}
