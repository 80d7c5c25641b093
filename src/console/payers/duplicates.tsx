import type { ReactNode } from 'react';
import { Link } from 'wouter';
import type { LikelyDuplicates } from '../../domain/payers/readable.js';
import { useGet } from '../api/queries.js';
import type { Page } from '../api/request.js';
import { Card } from '../parts/heading.js';
import { Money } from '../parts/money.js';
import { Failure } from '../parts/notice.js';
import { Pager, useCursor } from '../parts/pager.js';
import { useAddress } from '../shell/address.js';
import { useBooks } from '../shell/books.js';
import { countOf } from '../words/figures.js';
import { MergeGroup } from './merge.js';

const reasons = { account: 'The same bank account', name: 'Much the same name' };

function Group({ reason, payers }: LikelyDuplicates): ReactNode {
  const address = useAddress();
  const canMerge = useBooks().may('update', 'delete');
  const key = `${reason}-${payers[0]?.id}`;
  return (
    <li className="twins">
      <p className="quiet">{reasons[reason]}</p>
      <ul>
        {payers.map(({ id, displayName, count, totals }) => (
          <li key={id}>
            <Link href={`/payments?payer=${id}`}>{displayName ?? id}</Link>
            <span className="figure quiet">{countOf(count, 'payment')}</span>
            <span className="figure">
              <Money totals={totals} />
            </span>
          </li>
        ))}
      </ul>
      {canMerge && <button onClick={() => address.set({ unite: key })}>Merge these…</button>}
      {canMerge && address.get('unite') === key && <MergeGroup payers={payers} />}
    </li>
  );
}

export function Duplicates(): ReactNode {
  const cursor = useCursor('likely');
  const { data: page, error } = useGet<Page<LikelyDuplicates>>(`${useBooks().path}/payers/duplicates`, {
    limit: 5,
    cursor,
  });
  if (!page || (page.data.length === 0 && !cursor)) return <Failure error={error} />;
  return (
    <Card title="Likely duplicates" aside="Nothing is merged until you say so">
      <div className="stack">
        <ul className="rows">
          {page.data.map((group) => (
            <Group key={group.reason + group.payers[0]?.id} {...group} />
          ))}
        </ul>
        <Pager next={page.nextCursor} name="likely" />
      </div>
    </Card>
  );
}
