// The library and the routes behind one face: a kind's three sessions as one object, with X for the kind's name
// in each method, and with lists read to their end.
import { specs } from '../../src/domain/kinds.js';

export const sessionTypes = ['BatchAdmin', 'Lookup', 'BusinessAssignment'];

export function openSessions(billing, kind, business) {
  return Promise.all(sessionTypes.map((type) => billing[`get${specs[kind].title}${type}Session`](business)));
}

async function readOut(result) {
  if (!result?.toArray) return result;
  const items = await result.toArray();
  return result.wait ? { ...(await result.wait()), responses: items } : items;
}

/** Adds the name of each method that it calls to `reached`. */
export async function libraryClient(billing, kind, business, reached) {
  const sessions = await openSessions(billing, kind, business);
  const method = (generic) => {
    const name = generic.replace('X', specs[kind].title);
    reached.add(`${kind}.${name}`);
    return async (...args) => readOut(await sessions.find((session) => name in session)[name](...args));
  };
  return new Proxy({}, { get: (_target, name) => (name === 'then' ? undefined : method(name)) });
}

function asForm({ formId, ...values }, metadata) {
  const { id = null, ...peers } = values;
  return {
    id: formId,
    objectId: id,
    peerIds: id ? {} : peers,
    values,
    metadata,
    isForUpdate: () => id !== null,
    toJSON: () => ({ formId, ...values }),
    set(changes) {
      Object.assign(values, changes);
      return this;
    },
  };
}

function adminRoutes(stack, kind, business, key) {
  const base = `/v1/businesses/${business}`;
  const call = (method, path, body, query) =>
    stack.call(method, `${base}/${kind}${path}`, { body, query, key });
  const job = (operation, body, options) => stack.run(kind, operation, body, { business, key, ...options });
  const may = (permission) => async () =>
    (await stack.call('GET', `${base}/permissions`, { key })).permissions.includes(permission);
  const issue = async (request) => {
    const { forms, metadata } = await call('POST', '/forms', request);
    return forms.map((form) => asForm(form, metadata));
  };
  const isOfKind = (id) =>
    stack.request('GET', `/v1/types/${id}`, { key }).then(({ body }) => body.kind === kind);
  return {
    getXFormsForCreate: (peers, recordTypes) => issue({ operation: 'create', peers, recordTypes }),
    getXFormsForUpdate: (ids) => issue({ operation: 'update', ids }),
    getXFormForCreate: async (peer, recordTypes) =>
      (await issue({ operation: 'create', peers: [peer], recordTypes }))[0],
    getXFormForUpdate: async (id) => (await issue({ operation: 'update', ids: [id] }))[0],
    createXs: (forms, options) => job('create', forms, { force: Boolean(forms?.[0]?.toJSON), ...options }),
    mergeXs: (requests) => job('merge', requests),
    canMergeXs: async () => (await may('update')()) && may('delete')(),
    reassignXs: (requests) => job('reassign', requests),
    updateXs: (forms, options) => job('update', forms, options),
    deleteXs: (ids) =>
      job(
        'delete',
        ids?.map((id) => ({ id })),
      ),
    aliasXs: (requests) => job('alias', requests),
    importXs: (file, { operation = 'create', ...options } = {}) => job(operation, file, options),
    deleteAllXs: () => job('delete-matching', { all: true }),
    deleteXsForResource: (resourceId) => job('delete-matching', { resourceId }),
    deleteXsForPayer: (payerId) => job('delete-matching', { payerId }),
    deleteXsForCustomer: (customerId) => job('delete-matching', { customerId }),
    deleteIneffectiveXsByDate: (ineffectiveBefore) => job('delete-matching', { ineffectiveBefore }),
    createX: (form, options) => call('POST', '', form, options),
    updateX: (form, options) => call('PATCH', `/${form.objectId ?? form.id}`, form, options),
    deleteX: (id) => call('DELETE', `/${id}`),
    aliasX: (id, aliasId) => call('PUT', `/${id}/aliases/${aliasId}`),
    assignXToBusiness: (id, otherId) => call('PUT', `/${id}/businesses/${otherId}`),
    unassignXFromBusiness: (id, otherId) => call('DELETE', `/${id}/businesses/${otherId}`),
    canCreateXs: may('create'),
    canCreateXWithRecordTypes: async (ids) =>
      (await may('create')()) && (await Promise.all(ids.map(isOfKind))).every(Boolean),
    canUpdateXs: may('update'),
    canDeleteXs: may('delete'),
    canManageXAliases: may('alias'),
    canAssignXs: may('update'),
    canLookupXs: may('lookup'),
  };
}

function lookupRoutes(stack, kind, business, key) {
  const views = {};
  const use = (view) => async () => void Object.assign(views, view);
  const list = (filters) => stack.list(kind, { business, key, ...views, ...filters });
  const get = (path, query) =>
    stack.call('GET', `/v1/businesses/${business}/${kind}/${path}`, { key, query: { ...views, ...query } });
  const by = (filter) => (name, from, to) => list({ [filter]: name, from, to });
  return {
    useComparativeXView: use({ view: 'comparative' }),
    usePlenaryXView: use({ view: 'plenary' }),
    useIsolatedBusinessView: use({ scope: 'isolated' }),
    useFederatedBusinessView: use({ scope: 'federated' }),
    useAnyEffectiveXView: use({ effective: false }),
    useEffectiveXView: use({ effective: true }),
    getX: get,
    getXs: list,
    getXTotals: (filters) => get('totals', filters),
    getXTotalsBy: async (groupBy) => (await get('totals', { groupBy })).groups,
    getXDuplicates: async () => (await get('duplicates')).data,
    getXsOnDate: (from, to) => list({ from, to }),
    getXsByIds: by('id'),
    getXsByGenusType: by('genusType'),
    getXsByParentGenusType: by('parentGenusType'),
    getXsByRecordType: by('recordType'),
    getXsByNumber: by('customerNumber'),
    getXsByPeriod: by('periodId'),
    getXsByResource: by('resourceId'),
    getXsByResourceOnDate: by('resourceId'),
    getXsByCustomer: by('customerId'),
    getXsByCustomerOnDate: by('customerId'),
    getXsForCustomer: by('customerId'),
    getXsForCustomerOnDate: by('customerId'),
    getXsForPayer: by('payerId'),
    getXsForPayerOnDate: by('payerId'),
  };
}

export function routeClient(stack, kind, business, key) {
  return { ...adminRoutes(stack, kind, business, key), ...lookupRoutes(stack, kind, business, key) };
}
