import { z } from 'zod';
import * as db from '../db/access/keys.js';
import { isoTime } from '../domain/dates.js';
import { PaybatchError } from '../domain/errors.js';
import { label } from '../domain/options.js';
import { type ApiKey, demandEverywhere, demandPermissions, permissions } from '../domain/permissions.js';
import { quote } from '../domain/text.js';
import { type Caller, enter } from './access.js';
import { businessId } from './businesses.js';
import { type Page, type PageQuery, readPage } from './paging.js';

export const newKey = z.strictObject({
  name: label.optional().describe('What the key is for'),
  businessIds: z
    .array(businessId)
    .min(1)
    .max(1000)
    .nullish()
    .describe('The businesses that it holds; all if not given'),
  permissions: z.array(z.enum(permissions)).min(1),
});

function present({ createdAt, revokedAt, ...key }: ApiKey): ApiKey {
  return {
    ...key,
    createdAt: isoTime(createdAt),
    revokedAt: isoTime(revokedAt),
  };
}

/** A key can hand on only what it has. The secret is shown this once; only its hash is kept. */
export async function createKey(
  caller: Caller,
  given: z.infer<typeof newKey>,
): Promise<ApiKey & { key: string }> {
  demandPermissions(caller.agent, 'admin');
  const granted = [...new Set(given.permissions)];
  const businessIds = given.businessIds ? [...new Set(given.businessIds)] : null;
  if (!businessIds) for (const permission of granted) demandEverywhere(caller.agent, permission);
  for (const id of businessIds ?? []) await enter(caller, id, ...granted);
  const key = db.newSecret();
  const stored = await db.insertKey(caller.engine.database, key, {
    name: given.name ?? 'unnamed',
    businessIds,
    permissions: granted,
  });
  return { ...present(stored), key };
}

export async function pageOfKeys(caller: Caller, query: PageQuery): Promise<Page<ApiKey>> {
  demandPermissions(caller.agent, 'admin');
  const { engine, agent } = caller;
  const page = await readPage(
    query,
    label,
    (after = '', count) => db.listKeys(engine.database, agent.businessIds, after, count),
    ({ id }) => id,
  );
  return { ...page, data: page.data.map(present) };
}

export async function revokeKey(caller: Caller, id: string): Promise<void> {
  demandPermissions(caller.agent, 'admin');
  if (await db.revokeKey(caller.engine.database, caller.agent.businessIds, id)) return;
  throw new PaybatchError(
    'NOT_FOUND',
    `There is no key ${quote(id.startsWith('key_') ? id : '…')}. Give its id from the list of keys, not its secret.`,
  );
}
