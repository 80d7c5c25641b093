// The rules of the OSID model, applied one form at a time to plain objects. It shares no code with the engine.

export const peersOf = {
  resources: {},
  customers: { resourceId: 'resources' },
  payers: { resourceId: 'resources', customerId: 'customers' },
  payments: { payerId: 'payers', customerId: 'customers' },
};
const fixed = {
  resources: [],
  customers: ['resourceId'],
  payers: ['resourceId'],
  payments: ['payerId', 'customerId'],
};
const required = {
  resources: [],
  customers: ['resourceId'],
  payers: ['resourceId'],
  payments: ['payerId', 'amount'],
};

/**
 * An object is `{ id, version, aliases, values }`. Its peers are objects; its id is null until the engine gives one.
 * `inherited` has the aliases that a merge gave it, and `former` its values before each reassignment.
 */
export const emptyModel = () => ({ resources: [], customers: [], payers: [], payments: [] });

const failure = (code, object) => ({ verdict: code, object });
const success = (object, action) => ({ verdict: 'succeeded', object, action });

function find(model, kind, name) {
  return model[kind].find(
    ({ id, values, aliases }) => id === name || values.externalId === name || aliases.includes(name),
  );
}

function insert(model, kind, values) {
  const object = { id: null, version: 1, aliases: [], inherited: [], former: [], values };
  model[kind].push(object);
  return object;
}

function obtain(model, kind, name, customer) {
  const known = find(model, kind, name);
  if (known) return known;
  const values = { externalId: name, displayName: name };
  if (kind !== 'resources') values.resourceId = obtain(model, 'resources', name);
  if (kind === 'payers') values.customerId = customer ?? obtain(model, 'customers', name);
  return insert(model, kind, values);
}

/** Known peers become objects; the others stay names. */
function withPeers(model, kind, values) {
  const found = Object.entries(peersOf[kind])
    .filter(([field]) => typeof values[field] === 'string')
    .map(([field, peer]) => [field, find(model, peer, values[field]) ?? values[field]]);
  return { ...values, ...Object.fromEntries(found) };
}

const lacksPeer = (kind, values) =>
  Object.keys(peersOf[kind]).some((field) => typeof values[field] === 'string');

function makePeers(model, kind, values) {
  for (const [field, peer] of Object.entries(peersOf[kind]).sort(([a], [b]) => a.localeCompare(b))) {
    if (typeof values[field] === 'string')
      values[field] = obtain(model, peer, values[field], values.customerId);
  }
}

function differs(one, other, fields = Object.keys({ ...one, ...other })) {
  return fields.some((field) => (one[field] ?? null) !== (other[field] ?? null));
}

function change(model, kind, object, given, options) {
  const values = { ...object.values, ...withPeers(model, kind, given) };
  if (lacksPeer(kind, values) && !options.createMissing) return failure('NOT_FOUND', object);
  if (differs(values, object.values, fixed[kind])) return failure('NO_ACCESS', object);
  const renamed = values.externalId && values.externalId !== object.values.externalId;
  if (renamed && find(model, kind, values.externalId)) return failure('ALREADY_EXISTS', object);
  if (!differs(values, object.values))
    return options.onExisting ? { verdict: 'skipped', object } : success(object);
  makePeers(model, kind, values);
  Object.assign(object, { values, version: object.version + 1 });
  return success(object, 'updated');
}

/** A peer that the payment once had stands for the one that it has now. */
function corrected(model, payment, form) {
  const kept = Object.entries(peersOf.payments).filter(([field, peer]) =>
    payment.former.some(
      (had) =>
        form[field] && had[field] && find(model, peer, had[field].id) === find(model, peer, form[field]),
    ),
  );
  return { ...form, ...Object.fromEntries(kept.map(([field]) => [field, payment.values[field] ?? null])) };
}

function create(model, kind, given, options) {
  const holder = given.externalId && find(model, kind, given.externalId);
  if (holder?.inherited.includes(given.externalId)) return { verdict: 'skipped', object: holder };
  const isRepeat = holder && holder.values.externalId === given.externalId;
  const form = isRepeat && kind === 'payments' ? corrected(model, holder, given) : given;
  if (isRepeat && options.onExisting) return change(model, kind, holder, form, options);
  const implied =
    options.createMissing && 'resourceId' in peersOf[kind] ? { resourceId: form.externalId } : {};
  const values = withPeers(model, kind, { ...implied, ...form });
  if (required[kind].some((field) => !values[field])) return failure('NULL_ARGUMENT');
  if (lacksPeer(kind, values) && !options.createMissing) return failure('NOT_FOUND');
  if (holder) {
    const content = kind === 'payments' ? { customerId: holder.values.customerId, ...values } : values;
    const isSame = isRepeat && !differs(content, holder.values);
    return isSame ? { verdict: 'skipped', object: holder } : failure('ALREADY_EXISTS', holder);
  }
  makePeers(model, kind, values);
  if (kind === 'payments') values.customerId ??= values.payerId.values.customerId;
  return success(insert(model, kind, values), 'created');
}

function remove(model, kind, object) {
  const isUsed = Object.values(model).some((all) =>
    all.some(({ values }) => Object.values(values).includes(object)),
  );
  if (isUsed) return failure('ILLEGAL_STATE', object);
  model[kind] = model[kind].filter((each) => each !== object);
  return success(object);
}

function alias(model, kind, object, name) {
  const holder = find(model, kind, name);
  if (holder && !holder.aliases.includes(name))
    return holder === object ? success(object) : failure('ALREADY_EXISTS', object);
  if (holder === object) return success(object);
  for (const list of holder ? ['aliases', 'inherited'] : [])
    holder[list] = holder[list].filter((each) => each !== name);
  object.aliases.push(name);
  return success(object);
}

function reassign(model, payment, { payerId, customerId }, options) {
  const values = withPeers(model, 'payments', { payerId, customerId });
  if (lacksPeer('payments', values) && !options.createMissing) return failure('NOT_FOUND', payment);
  makePeers(model, 'payments', values);
  values.customerId ??= (
    values.payerId === payment.values.payerId ? payment : values.payerId
  ).values.customerId;
  if (!differs(values, payment.values, fixed.payments)) return success(payment);
  payment.former.push(payment.values);
  Object.assign(payment, { values: { ...payment.values, ...values }, version: payment.version + 1 });
  return success(payment);
}

function merge(model, kind, object, name, intoId) {
  const survivor = find(model, kind, intoId);
  if (!survivor) return failure('NOT_FOUND', object);
  if (object.inherited.includes(name))
    return survivor === object ? { verdict: 'skipped', object } : failure('ILLEGAL_STATE', object);
  if (survivor === object) return failure('INVALID_ARGUMENT', object);
  for (const referrer of Object.values(model).flat()) {
    const field = Object.keys(referrer.values).find((each) => referrer.values[each] === object);
    if (field)
      Object.assign(referrer, {
        values: { ...referrer.values, [field]: survivor },
        version: referrer.version + 1,
      });
  }
  const names = [object.id, object.values.externalId, ...object.aliases].filter(Boolean);
  survivor.aliases.push(...names);
  survivor.inherited.push(...names);
  return remove(model, kind, object);
}

export function applyForm(model, kind, operation, form, options) {
  if (form.amount === 'oops') return failure('INVALID_ARGUMENT');
  if (operation === 'create') return create(model, kind, form, options);
  if (operation === 'reassign' && !form.payerId) return failure('NULL_ARGUMENT');
  const { id, externalId, aliasId, intoId, ...fields } = form;
  const object = find(model, kind, id ?? externalId);
  if (!object) return failure('NOT_FOUND');
  if (operation === 'delete') return remove(model, kind, object);
  if (operation === 'reassign') return reassign(model, object, fields, options);
  if (operation === 'merge') return merge(model, kind, object, id ?? externalId, intoId);
  if (operation === 'alias') return alias(model, kind, object, aliasId);
  return change(
    model,
    kind,
    object,
    id && externalId !== undefined ? { externalId, ...fields } : fields,
    options,
  );
}
