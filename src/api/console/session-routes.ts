import type { FastifyInstance, FastifyReply } from 'fastify';
import { z } from 'zod';
import { endSession, issuePass, passSeconds, spendLink } from '../../db/access/console-passes.js';
import { PaybatchError } from '../../domain/errors.js';
import { label, parseArguments } from '../../domain/options.js';
import type { Engine } from '../../jobs/engine.js';
import type { Front } from '../front.js';
import type { Gate } from '../sign-in.js';
import { demandOwnOrigin } from './session-cookie.js';

const linkHeader = z.object({ 'paybatch-link': label.optional() });

async function keyOfLink({ database }: Engine, link: string): Promise<string> {
  const keyId = await spendLink(database, link);
  if (keyId) return keyId;
  throw new PaybatchError(
    'PERMISSION_DENIED',
    'This link has been used or has expired. Sign in with a key, or get a new link from "paybatch console".',
    { status: 401 },
  );
}

/** Signing in and out. A session or a link is given only for a key, so neither can prolong itself. */
export function registerSessionRoutes(app: FastifyInstance, engine: Engine, gate: Gate, front: Front): void {
  async function setCookie(reply: FastifyReply, secret: string, seconds: number): Promise<void> {
    // The browser's own address says whether it came through the proxy, and over TLS.
    const { origin = '' } = reply.request.headers;
    const path = `${front.publicUrl && new URL(front.publicUrl).origin === origin ? front.prefix : ''}/`;
    const secure = origin.startsWith('https:') ? '; Secure' : '';
    const attributes = `Path=${path}; Max-Age=${seconds}; HttpOnly; SameSite=Strict${secure}`;
    reply.header('set-cookie', `${await gate.cookie.name()}=${secret}; ${attributes}`);
  }

  app.post('/console/links', async (request, reply) => {
    const link = await issuePass(engine.database, 'link', (await gate.signInByKey(request)).agent.id);
    // A browser sends no fragment, so no log can hold the link.
    const url = `${front.publicUrl ?? `${request.protocol}://${request.host}`}/console/#link=${link}`;
    return reply.code(201).send({ url, expiresInSeconds: passSeconds.link });
  });

  app.get('/console/session', async (request, reply) => {
    const caller = await gate.cookie.callerOf(request);
    return reply.header('cache-control', 'no-store').send({ key: caller?.agent ?? null });
  });

  app.post('/console/session', async (request, reply) => {
    demandOwnOrigin(request);
    const link = parseArguments(linkHeader, request.headers)['paybatch-link'];
    const keyId = link ? await keyOfLink(engine, link) : (await gate.signInByKey(request)).agent.id;
    await setCookie(reply, await issuePass(engine.database, 'session', keyId), passSeconds.session);
    return reply.code(204).send();
  });

  app.delete('/console/session', async (request, reply) => {
    demandOwnOrigin(request);
    await endSession(engine.database, (await gate.cookie.read(request)) ?? '');
    await setCookie(reply, '', 0);
    return reply.code(204).send();
  });
}
