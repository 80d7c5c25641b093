import type { Kind } from '../../domain/kinds.js';

const common = { displayName: 'Name', description: 'Description' };
const dates = { startDate: 'Start date', endDate: 'End date' };

/** What a column can be taken as, in a bookkeeper's words and in the order of a menu. */
export const fieldsByKind: Record<Kind, Record<string, string>> = {
  payments: {
    payerId: 'Payer',
    paymentDate: 'Date',
    amount: 'Amount',
    currency: 'Currency',
    externalId: 'Payment ID',
    reference: 'Reference',
    customerId: 'Customer',
    processDate: 'Date processed',
    periodId: 'Period',
    moneyIn: 'Money in',
    moneyOut: 'Money out',
    direction: 'In or out',
    ...common,
  },
  payers: {
    externalId: 'Payer ID',
    ...common,
    resourceId: 'Person or company',
    customerId: 'Customer',
    bankAccountNumber: 'Bank account',
    bankRoutingNumber: 'Routing number',
    creditCardNumber: 'Card number',
    creditCardExpiration: 'Card expiry',
    usesCash: 'Pays in cash',
    usesActivity: 'Pays by activity',
    ...dates,
  },
  customers: {
    externalId: 'Customer ID',
    ...common,
    resourceId: 'Person or company',
    customerNumber: 'Customer number',
    activityId: 'Activity',
    ...dates,
  },
  resources: { externalId: 'ID', ...common },
};

const anyField: Record<string, string> = {
  genusType: 'Type',
  records: 'Further details',
  ...fieldsByKind.customers,
  ...fieldsByKind.payers,
  ...fieldsByKind.payments,
  externalId: 'ID',
};

export function fieldName(field: string, kind?: Kind): string {
  const names = { ...anyField, ...(kind && fieldsByKind[kind]) };
  return Object.hasOwn(names, field) ? (names[field] as string) : field;
}

/** For the middle of a sentence. */
export function fieldWord(field: string): string {
  return fieldName(field).replace(/^[A-Z](?![A-Z])/, (first) => first.toLowerCase());
}

/** One and many. */
export const kindWords: Record<Kind, [string, string]> = {
  payments: ['payment', 'payments'],
  payers: ['payer', 'payers'],
  customers: ['customer', 'customers'],
  resources: ['person or company', 'people and companies'],
};
