import { required } from '../../domain/errors.js';
import type { LookupQuery } from '../../domain/lookup-query.js';
import type { BillingObject } from '../../domain/objects/objects.js';
import { parseArguments } from '../../domain/options.js';
import type { Access } from '../access.js';
import { groupBy, lookupSchema } from '../lookup-schema.js';
import { lookUpAll, lookUpOne, totalPayments } from '../lookups.js';
import { allPages } from '../paging.js';
import { pageOfDuplicates } from '../payers/duplicates.js';
import { totalPaymentsBy } from '../payers/grouped-totals.js';
import { listed, nameOf, withDays } from './arguments.js';
import { listOfPages } from './lists.js';
import type * as types from './lookup-types.js';
import type { DateInput, List } from './session-types.js';
import type { SessionCore } from './session.js';

type Filters = Omit<LookupQuery, 'from' | 'to'> & { from?: DateInput; to?: DateInput };

export function lookupMethods({ kind, access, can }: SessionCore): object {
  const views: LookupQuery = {};
  const schema = lookupSchema(kind);
  const use = (view: LookupQuery) => (): void => void Object.assign(views, view);
  const inViews = (filters: Filters): Filters => ({ ...views, ...required(filters, 'filters') });
  /** Only the business's time zone says which day a Date is. */
  const open = async (filters: Filters): Promise<[Access, LookupQuery]> => {
    const own = await access();
    return [own, parseArguments(schema, withDays(own.business.timeZone, filters))];
  };

  /** The views are those in force now. A wrong argument fails the list when it is read, like any other error. */
  const list = (filters: () => Filters): List<BillingObject> => {
    const asked = new Promise<Filters>((resolve) => resolve(inViews(filters())));
    asked.catch(() => undefined);
    return listOfPages(async () => {
      const [own, query] = await open(await asked);
      return lookUpAll(own, kind, query);
    });
  };
  // Copies, since a loop over months may move its Date before the list is read.
  const copied = (date: DateInput): DateInput => (date instanceof Date ? new Date(date) : date);
  const range = (from: DateInput, to: DateInput): Filters => ({
    from: copied(required(from, 'from')),
    to: copied(required(to, 'to')),
  });
  const by = (filter: keyof LookupQuery) => (name: string) =>
    list(() => ({ [filter]: required(name, filter) }));
  const byOnDate = (filter: keyof LookupQuery) => (name: string, from: DateInput, to: DateInput) =>
    list(() => ({ [filter]: required(name, filter), ...range(from, to) }));
  const onDate = (from: DateInput, to: DateInput): List<BillingObject> => list(() => range(from, to));

  const common: types.LookupMethods<BillingObject> = {
    canLookupXs: () => can('lookup'),
    useComparativeXView: use({ view: 'comparative' }),
    usePlenaryXView: use({ view: 'plenary' }),
    useIsolatedBusinessView: use({ scope: 'isolated' }),
    useFederatedBusinessView: use({ scope: 'federated' }),
    getX: async (id, options = {}) => {
      const [own, query] = await open(inViews(options));
      return lookUpOne(own, kind, nameOf(id, 'id'), query);
    },
    getXsByIds: (ids) => list(() => ({ id: [...listed(ids, 'ids')] })),
    getXsByGenusType: by('genusType'),
    getXsByParentGenusType: by('parentGenusType'),
    getXsByRecordType: by('recordType'),
    getXs: (filters = {}) => list(() => filters),
  };
  const effective: types.EffectiveLookupMethods<BillingObject> = {
    useAnyEffectiveXView: use({ effective: false }),
    useEffectiveXView: use({ effective: true }),
    getXsOnDate: onDate,
    getXsByResource: by('resourceId'),
    getXsByResourceOnDate: byOnDate('resourceId'),
  };
  const customers: types.CustomerLookupMethods<BillingObject> = { getXsByNumber: by('customerNumber') };
  const payers: types.PayerLookupMethods<BillingObject> = {
    getXDuplicates: () =>
      listOfPages(async () => {
        const own = await access();
        return allPages((page) => pageOfDuplicates(own, page));
      }),
    getXsByCustomer: by('customerId'),
    getXsByCustomerOnDate: byOnDate('customerId'),
  };
  const payments: types.PaymentLookupMethods<BillingObject> = {
    getXsOnDate: onDate,
    getXsForPayer: by('payerId'),
    getXsForPayerOnDate: byOnDate('payerId'),
    getXsForCustomer: by('customerId'),
    getXsForCustomerOnDate: byOnDate('customerId'),
    getXsByPeriod: by('periodId'),
    getXTotals: async (filters = {}) => totalPayments(...(await open(inViews(filters)))),
    getXTotalsBy: (by, filters = {}) => {
      const asked = { ...views, ...filters };
      return listOfPages(async () => {
        const [own, query] = await open(asked);
        const grouping = parseArguments(groupBy, required(by, 'groupBy'));
        return allPages(async (page) => {
          const { groups, nextCursor } = await totalPaymentsBy(own, grouping, { ...query, ...page });
          return { data: groups, nextCursor };
        });
      });
    },
  };
  const own = {
    resources: {},
    customers: { ...effective, ...customers },
    payers: { ...effective, ...payers },
    payments,
  };
  return { ...common, ...own[kind] };
}
