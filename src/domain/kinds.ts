import { limits } from './limits.js';

/** Each kind refers only to those before it. */
export const kinds = ['resources', 'customers', 'payers', 'payments'] as const;
export type Kind = (typeof kinds)[number];

export const operations = ['create', 'update', 'delete', 'alias', 'reassign', 'merge'] as const;
export type Operation = (typeof operations)[number];

/** Payments are reassigned, and all else is merged. */
export function operationsOf(kind: Kind): Operation[] {
  return operations.filter((operation) => operation !== (kind === 'payments' ? 'merge' : 'reassign'));
}

/** How a field's text is checked. A `name` is a key or a label; a `peer` names another object. */
export type Syntax =
  | 'name'
  | 'peer'
  | 'text'
  | 'records'
  | 'boolean'
  | 'amount'
  | 'currency'
  | 'date'
  | 'card'
  | 'expiration'
  | 'routing'
  | 'account';

export interface Field {
  name: string;
  label: string;
  syntax: Syntax;
  required: boolean;
  /** Set at creation and read-only after. */
  fixed: boolean;
  /** Encrypted when stored and masked when shown. */
  secret: boolean;
  maxLength: number;
  peer?: Kind;
}

export interface KindSpec {
  kind: Kind;
  singular: string;
  /** As it stands in a method's name. */
  title: string;
  idPrefix: string;
  fields: Field[];
  fieldsByName: Map<string, Field>;
  required: Field[];
  peers: (Field & { peer: Kind })[];
  /** Has a `startDate` and an `endDate`. */
  effective: boolean;
}

const maxLengths: Partial<Record<Syntax, number>> = {
  text: limits.maxTextLength,
  records: limits.maxFormBytes,
};

function field(name: string, label: string, syntax: Syntax, more: Partial<Field> = {}): Field {
  const secret = syntax === 'card' || syntax === 'account';
  const maxLength = maxLengths[syntax] ?? limits.maxNameLength;
  return { name, label, syntax, required: false, fixed: false, secret, maxLength, peer: undefined, ...more };
}

function describe(kind: Kind, singular: string, idPrefix: string, own: Field[]): KindSpec {
  const fields = [
    field('externalId', 'External id', 'name'),
    ...own,
    field('displayName', 'Display name', 'name'),
    field('description', 'Description', 'text'),
    field('genusType', 'Genus type', 'name'),
    field('records', 'Records', 'records'),
  ];
  const fieldsByName = new Map(fields.map((each) => [each.name, each]));
  const peers = fields.filter((each): each is Field & { peer: Kind } => each.peer !== undefined);
  const title = singular.charAt(0).toUpperCase() + singular.slice(1);
  return {
    kind,
    singular,
    title,
    idPrefix,
    fields,
    fieldsByName,
    required: fields.filter((each) => each.required),
    peers,
    effective: fieldsByName.has('endDate'),
  };
}

const resourceId = field('resourceId', 'Resource', 'peer', {
  peer: 'resources',
  required: true,
  fixed: true,
});
const effectiveDates = [field('startDate', 'Start date', 'date'), field('endDate', 'End date', 'date')];

/** The one description of each kind. Readers, rules, SQL, routes and OpenAPI all follow from it. */
export const specs: Record<Kind, KindSpec> = {
  resources: describe('resources', 'resource', 'res_', []),
  customers: describe('customers', 'customer', 'cus_', [
    resourceId,
    field('customerNumber', 'Customer number', 'name'),
    field('activityId', 'Activity', 'name'),
    ...effectiveDates,
  ]),
  payers: describe('payers', 'payer', 'pyr_', [
    resourceId,
    field('customerId', 'Customer', 'peer', { peer: 'customers' }),
    field('usesActivity', 'Pays by activity', 'boolean'),
    field('usesCash', 'Pays in cash', 'boolean'),
    field('creditCardNumber', 'Card number', 'card'),
    field('creditCardExpiration', 'Card expiry', 'expiration'),
    field('bankRoutingNumber', 'Bank routing number', 'routing'),
    field('bankAccountNumber', 'Bank account number', 'account'),
    ...effectiveDates,
  ]),
  payments: describe('payments', 'payment', 'pay_', [
    field('payerId', 'Payer', 'peer', { peer: 'payers', required: true, fixed: true }),
    field('customerId', 'Customer', 'peer', { peer: 'customers', fixed: true }),
    field('amount', 'Amount', 'amount', { required: true }),
    field('currency', 'Currency', 'currency', { required: true }),
    field('paymentDate', 'Payment date', 'date', { required: true }),
    field('processDate', 'Process date', 'date'),
    field('periodId', 'Period', 'name'),
    field('reference', 'Reference', 'text'),
  ]),
};

/** What replies add to an object. A form may carry them, as an edited export does, but cannot set them. */
export const replyFields = ['businessIds', 'aliases', 'version', 'jobId', 'createdAt', 'updatedAt'];

/** The fields of other kinds that point at this one. */
export function referrersOf(kind: Kind): { kind: Kind; field: string }[] {
  return kinds.flatMap((other) =>
    specs[other].peers.filter(({ peer }) => peer === kind).map(({ name }) => ({ kind: other, field: name })),
  );
}
