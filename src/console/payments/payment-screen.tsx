import type { ReactNode } from 'react';
import { Link } from 'wouter';
import type { Payment } from '../../domain/objects/objects.js';
import { useGet } from '../api/queries.js';
import { Done } from '../parts/done.js';
import { Card, Heading } from '../parts/heading.js';
import { Loaded } from '../parts/states.js';
import { useBooks } from '../shell/books.js';
import { formatDay, formatMoney } from '../words/figures.js';
import { History } from './history.js';
import { Reassign } from './reassign.js';

function Details({ payment }: { payment: Payment }): ReactNode {
  const details: Record<string, ReactNode> = {
    Payer: <Link href={`/payments?payer=${payment.payerId}`}>{payment.payerName ?? payment.payerId}</Link>,
    Customer: payment.customerName,
    Date: formatDay(payment.paymentDate),
    'Date processed': payment.processDate && formatDay(payment.processDate),
    Reference: payment.reference,
    Description: payment.description,
    Period: payment.periodId,
    'Payment ID': payment.externalId,
    'In paybatch': payment.id,
  };
  return (
    <Card title="Details">
      <dl className="details">
        {Object.entries(details).map(
          ([name, value]) =>
            value && (
              <div key={name}>
                <dt>{name}</dt>
                <dd>{value}</dd>
              </div>
            ),
        )}
      </dl>
    </Card>
  );
}

export function PaymentScreen({ id }: { id: string }): ReactNode {
  const path = `${useBooks().path}/payments/${encodeURIComponent(id)}`;
  const query = useGet<Payment>(path, { expand: 'names' });
  const payment = query.error ? undefined : query.data;
  const isRefund = payment?.amount.startsWith('-');
  return (
    <>
      <Heading
        title={payment ? formatMoney(payment.amount, payment.currency) : 'Payment'}
        above={<Link href="/payments">Payments</Link>}
        beneath={
          payment &&
          `${isRefund ? 'Refunded to' : 'From'} ${payment.payerName ?? payment.payerId}, ${formatDay(payment.paymentDate)}`
        }
      >
        {payment && <Reassign ids={[payment.id]} />}
      </Heading>
      <Done />
      <div className="halves">
        <Loaded query={query}>{(data) => <Details payment={data} />}</Loaded>
        <History path={path} currency={payment?.currency} />
      </div>
    </>
  );
}
