import { findFamily } from '../db/businesses.js';
import { findJob, listJobsOfFile } from '../db/jobs.js';
import type { Filter } from '../db/lookups.js';
import { findNames } from '../db/names.js';
import { findTypeFamily } from '../db/types.js';
import { dayOf, startsAfterEnd } from '../domain/dates.js';
import { PaybatchError } from '../domain/errors.js';
import { parseJobId, parseObjectId } from '../domain/ids.js';
import { type Kind, specs } from '../domain/kinds.js';
import { can } from '../domain/permissions.js';
import type { BusinessRef } from '../domain/objects/stored-object.js';
import { quote } from '../domain/text.js';
import { type Access, need } from './access.js';
import type { LookupQuery } from '../domain/lookup-query.js';

/** Matches no row. In the comparative view an unknown name leaves a list empty rather than failing it. */
const nothing = 0;

interface Scope {
  access: Access;
  /** The session's own business first. */
  businesses: BusinessRef[];
  plenary: boolean;
}

export function unknownName({ business }: Access, kind: Kind, name: string, plenary = false): PaybatchError {
  const cure = plenary
    ? 'The plenary view takes primary ids only.'
    : 'Check the spelling, the business and the views.';
  return new PaybatchError(
    'NOT_FOUND',
    `No ${specs[kind].singular} is known as ${quote(name)} in business "${business.id}". ${cure}`,
  );
}

async function openScope(access: Access, query: LookupQuery): Promise<Scope> {
  const { engine, agent, business } = access;
  const plenary = query.view === 'plenary';
  const family = query.scope === 'federated' ? await findFamily(engine.replica, business.no) : [business];
  const businesses = family.filter(({ id }) => can(agent, 'lookup', id));
  if (plenary && businesses.length < family.length) {
    throw new PaybatchError(
      'PERMISSION_DENIED',
      'This key may not read every business beneath this one. Use the comparative view.',
    );
  }
  return { access, businesses, plenary };
}

/** The id for each name. This business's own name wins; one that only others use must mean one object. */
async function resolveNames(
  { access, businesses, plenary }: Scope,
  kind: Kind,
  names: string[],
): Promise<number[]> {
  const found = new Map<string, number>();
  let open = plenary ? [] : [...new Set(names)];
  for (const { no } of businesses) {
    for (const [name, { id }] of await findNames(access.engine.replica, kind, no, open)) {
      if ((found.get(name) ?? id) !== id) {
        const message = `${quote(name)} names different ${kind} in businesses beneath this one. Use the primary id.`;
        throw new PaybatchError('INVALID_ARGUMENT', message);
      }
      found.set(name, id);
    }
    if (no === access.business.no) open = open.filter((name) => !found.has(name));
  }
  return names.map((name) => {
    const id = found.get(name) ?? parseObjectId(kind, name);
    if (id === undefined && plenary) throw unknownName(access, kind, name, plenary);
    return id ?? nothing;
  });
}

function checkRange(kind: Kind, { from, to }: LookupQuery, timeZone: string): void {
  if (from === undefined || to === undefined) return;
  if (kind === 'payments' ? dayOf(from) > dayOf(to) : startsAfterEnd(from, to, timeZone)) {
    throw new PaybatchError('INVALID_ARGUMENT', `from (${from}) is after to (${to}). Swap them.`, {
      field: 'from',
    });
  }
}

async function genusTypesOf(
  { engine }: Access,
  { genusType, parentGenusType }: LookupQuery,
): Promise<string[] | undefined> {
  if (parentGenusType === undefined) return genusType === undefined ? undefined : [genusType];
  const family = await findTypeFamily(engine.replica, parentGenusType);
  return family.filter((type) => genusType === undefined || type === genusType);
}

async function narrowToJob({ engine }: Access, kind: Kind, filter: Filter, jobId: string): Promise<Filter> {
  const id = parseJobId(jobId) ?? nothing;
  const job = kind === 'payments' ? await findJob(engine.replica, id) : undefined;
  const first = job?.firstObjectId ?? nothing;
  const idRange: Filter['idRange'] = kind === 'payments' ? [first, first + (job?.total ?? 0) - 1] : undefined;
  return { ...filter, equal: { ...filter.equal, jobId: id }, idRange };
}

async function narrowToFile({ engine }: Access, jobId: string): Promise<Partial<Filter>> {
  const job = await findJob(engine.replica, parseJobId(jobId) ?? nothing);
  const jobs = job?.fileId ? await listJobsOfFile(engine.replica, job.fileId) : [];
  const writers = jobs.filter(({ firstObjectId, options }) => firstObjectId !== null && !options.dryRun);
  const ends = writers.flatMap(({ firstObjectId: first, total }) => [
    first ?? 0,
    (first ?? 0) + (total ?? 0),
  ]);
  return {
    jobIds: writers.map(({ id }) => id),
    idRange: writers.length > 0 ? [Math.min(...ends), Math.max(...ends)] : [nothing, nothing],
  };
}

/** Checks permission, applies the views and resolves every name. `filter.ids` follows `query.id` one for one. */
export async function resolveFilter(access: Access, kind: Kind, query: LookupQuery): Promise<Filter> {
  need(access, 'lookup', ...(query.reveal ? (['reveal'] as const) : []));
  const { timeZone } = access.business;
  checkRange(kind, query, timeZone);
  const scope = await openScope(access, query);
  const equal: Record<string, string | number> = {};
  for (const { name, peer } of specs[kind].peers) {
    const given = query[name as 'payerId'];
    if (given !== undefined) [equal[name] = nothing] = await resolveNames(scope, peer, [given]);
  }
  for (const name of ['periodId', 'customerNumber'] as const)
    if (query[name] !== undefined) equal[name] = query[name];
  const filter: Filter = {
    businessNos: scope.businesses.map(({ no }) => no),
    timeZone,
    ids: query.id && (await resolveNames(scope, kind, query.id)),
    equal,
    genusTypes: await genusTypesOf(access, query),
    recordType: query.recordType,
    from: query.from,
    to: query.to,
    effectiveNow: query.effective,
    text: query.q,
    newestFirst: query.order === 'newest',
    ...(query.fileOf !== undefined && (await narrowToFile(access, query.fileOf))),
  };
  return query.jobId === undefined ? filter : narrowToJob(access, kind, filter, query.jobId);
}
