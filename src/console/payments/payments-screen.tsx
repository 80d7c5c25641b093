import type { ReactNode } from 'react';
import { Link } from 'wouter';
import type { Payment } from '../../domain/objects/objects.js';
import { useGet } from '../api/queries.js';
import { type Page, urlOf } from '../api/request.js';
import { Done } from '../parts/done.js';
import { Heading } from '../parts/heading.js';
import { Pager, useCursor } from '../parts/pager.js';
import { Empty, Loaded } from '../parts/states.js';
import { useAddress } from '../shell/address.js';
import { useBooks } from '../shell/books.js';
import { countOf, formatDay, formatMoney } from '../words/figures.js';
import { FilterTotal } from './filter-total.js';
import { Filters, usePaymentFilter } from './filters.js';
import { Reassign } from './reassign.js';

function PaymentTable({ payments }: { payments: Payment[] }): ReactNode {
  const address = useAddress();
  const canPick = useBooks().may('update');
  const picked = address.all('pick');
  const tick = (label: string, ids: string[]): ReactNode => {
    const isOn = ids.every((id) => picked.includes(id));
    const others = picked.filter((id) => !ids.includes(id));
    const toggle = (): void => address.set({ pick: isOn ? others : [...others, ...ids] }, { replace: true });
    return <input type="checkbox" aria-label={label} checked={isOn} onChange={toggle} />;
  };
  return (
    <table className="list payments">
      <thead>
        <tr>
          {canPick && (
            <td className="pick">
              {tick(
                'Select this page',
                payments.map(({ id }) => id),
              )}
            </td>
          )}
          <th>Date</th>
          <th>Payer</th>
          <th>Reference</th>
          <th className="figure">Amount</th>
        </tr>
      </thead>
      <tbody>
        {payments.map(
          ({ id, payerName, payerId, paymentDate, reference, description, externalId, amount, currency }) => (
            <tr key={id}>
              {canPick && (
                <td className="pick">
                  {tick(`Select ${formatMoney(amount, currency)} from ${payerName ?? payerId}`, [id])}
                </td>
              )}
              <td className="numbers quiet day">{formatDay(paymentDate)}</td>
              <td className="lead">
                <Link href={`/payments/${id}`}>{payerName ?? payerId}</Link>
              </td>
              <td className="quiet wide-only">
                <div className="clipped">{reference ?? description ?? externalId}</div>
              </td>
              <td className="figure last">{formatMoney(amount, currency)}</td>
            </tr>
          ),
        )}
      </tbody>
    </table>
  );
}

export function PaymentsScreen(): ReactNode {
  const { path, may } = useBooks();
  const address = useAddress();
  const filter = usePaymentFilter();
  const isFiltered = Object.values(filter).some(Boolean);
  const query = { ...filter, expand: 'names', order: 'newest' };
  const payments = useGet<Page<Payment>>(`${path}/payments`, { ...query, limit: 25, cursor: useCursor() });
  const picked = may('update') ? address.all('pick') : [];
  const hasRows = Boolean(payments.data?.data.length);
  return (
    <>
      <Heading title="Payments">
        {hasRows && (
          <a className="button" href={urlOf(`${path}/payments`, { ...query, format: 'csv' })} download>
            Export as CSV
          </a>
        )}
      </Heading>
      <Done />
      <Filters />
      {hasRows && !payments.error && <FilterTotal filter={filter} isFiltered={isFiltered} />}
      <div className="card flush" aria-busy={payments.isPlaceholderData}>
        <Loaded query={payments}>
          {({ data, nextCursor }) => (
            <>
              {data.length > 0 && <PaymentTable payments={data} />}
              {data.length === 0 && (
                <Empty title={isFiltered ? 'No payment fits this filter' : 'There are no payments yet'}>
                  {!isFiltered && may('create') && (
                    <Link href="/import" className="button primary">
                      Import a file, or try a sample
                    </Link>
                  )}
                </Empty>
              )}
              <Pager next={nextCursor} />
            </>
          )}
        </Loaded>
      </div>
      {picked.length > 0 && (
        <div className="card finish selection">
          <strong>{countOf(picked.length, 'payment')} selected</strong>
          <div className="actions">
            <button onClick={() => address.set({ pick: null }, { replace: true })}>Deselect</button>
            <Reassign ids={picked} />
          </div>
        </div>
      )}
    </>
  );
}
