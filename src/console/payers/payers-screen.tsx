import type { ReactNode } from 'react';
import { Link } from 'wouter';
import type { Totals } from '../../domain/money.js';
import type { Payer } from '../../domain/objects/objects.js';
import { useGet } from '../api/queries.js';
import type { Page } from '../api/request.js';
import { Done } from '../parts/done.js';
import { SearchBox } from '../parts/form.js';
import { Heading } from '../parts/heading.js';
import { Money } from '../parts/money.js';
import { Notice } from '../parts/notice.js';
import { Pager, useCursor } from '../parts/pager.js';
import { Empty, Loaded } from '../parts/states.js';
import { useAddress } from '../shell/address.js';
import { useBooks } from '../shell/books.js';
import { countOf, formatCount, formatTotals } from '../words/figures.js';
import { Duplicates } from './duplicates.js';
import { MergeOne } from './merge.js';
import { payerMarks, payerName } from './payer-picker.js';

/** The payer of payments that name none. */
const unidentified = 'unidentified';

function useSumOf(payerId: string): { count: number; totals: Totals } | undefined {
  return useGet<{ count: number; totals: Totals }>(`${useBooks().path}/payments/totals`, { payerId }).data;
}

function Unidentified(): ReactNode {
  const sum = useSumOf(unidentified);
  if (!sum?.count) return null;
  return (
    <Notice tone="heed">
      <span>
        <strong>
          {countOf(sum.count, 'payment')} worth {formatTotals(sum.totals)}
        </strong>{' '}
        {sum.count === 1 ? 'waits' : 'wait'} under “{unidentified}”, with no known payer.
      </span>
      <Link className="button" href={`/payments?payer=${unidentified}`}>
        See them
      </Link>
    </Notice>
  );
}

function PayerRow({ payer, canMerge }: { payer: Payer; canMerge: boolean }): ReactNode {
  const address = useAddress();
  const sum = useSumOf(payer.id);
  const name = payerName(payer);
  return (
    <tr>
      <td className="lead">
        <Link href={`/payments?payer=${payer.id}`}>{name}</Link>{' '}
        <span className="quiet small marks">{payerMarks(payer)}</span>
      </td>
      <td className="figure quiet wide-only">{sum && formatCount(sum.count)}</td>
      <td className="figure last">{sum && <Money totals={sum.totals} />}</td>
      {canMerge && (
        <td className="figure row-action">
          {payer.externalId !== unidentified && (
            <button
              className="plain"
              aria-label={`Merge ${name}`}
              onClick={() => address.set({ merge: payer.id })}
            >
              Merge…
            </button>
          )}
          {address.get('merge') === payer.id && <MergeOne id={payer.id} name={name} />}
        </td>
      )}
    </tr>
  );
}

function PayerTable({ payers }: { payers: Payer[] }): ReactNode {
  const canMerge = useBooks().may('update', 'delete');
  return (
    <table className="list">
      <thead>
        <tr>
          <th>Payer</th>
          <th className="figure">Payments</th>
          <th className="figure">Total</th>
          {canMerge && (
            <th>
              <span className="unseen">Action</span>
            </th>
          )}
        </tr>
      </thead>
      <tbody>
        {payers.map((payer) => (
          <PayerRow key={payer.id} payer={payer} canMerge={canMerge} />
        ))}
      </tbody>
    </table>
  );
}

export function PayersScreen(): ReactNode {
  const address = useAddress();
  const q = address.get('q');
  const payers = useGet<Page<Payer>>(`${useBooks().path}/payers`, {
    q,
    expand: 'names',
    limit: 20,
    cursor: useCursor(),
  });
  return (
    <>
      <Heading title="Payers" />
      <Done />
      <Unidentified />
      <Duplicates />
      <div className="card flush" aria-busy={payers.isPlaceholderData}>
        <div className="toolbar">
          <h2>All payers</h2>
          <SearchBox
            label="Search names"
            value={q}
            onSearch={(text) => address.set({ q: text, page: null }, { replace: true })}
          />
        </div>
        <Loaded query={payers}>
          {({ data, nextCursor }) => (
            <>
              {data.length > 0 ? (
                <PayerTable payers={data} />
              ) : (
                <Empty title={q ? 'No payer has that name' : 'There are no payers yet'}>
                  {!q && <p>They come with the first file of payments.</p>}
                </Empty>
              )}
              <Pager next={nextCursor} />
            </>
          )}
        </Loaded>
      </div>
    </>
  );
}
