import { findBusiness } from '../db/businesses.js';
import { findAgent } from '../db/access/keys.js';
import { PaybatchError, required } from '../domain/errors.js';
import { type Agent, demand, type Permission } from '../domain/permissions.js';
import type { BusinessRef } from '../domain/objects/stored-object.js';
import { isStorable, quote } from '../domain/text.js';
import type { Engine } from '../jobs/engine.js';
import type { Submitter } from '../jobs/submit/submit-job.js';

/** A key that was valid a moment ago. Each request and each library call gets a fresh one, so revoking acts at once. */
export interface Caller {
  engine: Engine;
  agent: Agent;
}

/** A caller within one of its businesses. */
export interface Access extends Caller {
  business: BusinessRef;
}

export async function authenticate(engine: Engine, secret: string): Promise<Caller> {
  const agent = await findAgent(engine.database, secret);
  if (agent) return { engine, agent };
  throw new PaybatchError(
    'PERMISSION_DENIED',
    'The API key is unknown or revoked. Check it, or ask for a new one.',
    { status: 401 },
  );
}

export async function enter(caller: Caller, businessId: string, ...needed: Permission[]): Promise<Access> {
  const id = String(required(businessId, 'businessId'));
  demand(caller.agent, id, ...needed);
  const business = isStorable(id) ? await findBusiness(caller.engine.database, id) : undefined;
  if (business) return { engine: caller.engine, agent: caller.agent, business };
  throw new PaybatchError(
    'NOT_FOUND',
    `There is no business ${quote(id)}. Create it first, or use "default".`,
  );
}

export function need({ agent, business }: Access, ...needed: Permission[]): void {
  demand(agent, business.id, ...needed);
}

export function submitterOf({ agent, business }: Access, idempotencyKey?: string): Submitter {
  return { business, keyId: agent.id, idempotencyKey };
}
