import type { ReactNode } from 'react';
import { Link } from 'wouter';
import type { HistoryEntry } from '../../domain/history/entries.js';
import type { Payer } from '../../domain/objects/objects.js';
import { useGet } from '../api/queries.js';
import type { Page } from '../api/request.js';
import { Card } from '../parts/heading.js';
import { Pager, useCursor } from '../parts/pager.js';
import { Loaded } from '../parts/states.js';
import { payerName } from '../payers/payer-picker.js';
import { useBooks } from '../shell/books.js';
import { fieldName } from '../words/fields.js';
import { formatDay, formatInstant, formatMoney } from '../words/figures.js';

const actionWords: Record<string, string> = {
  created: 'Recorded',
  updated: 'Changed',
  reverted: 'Change undone',
  reassigned: 'Given to another payer',
  merged: 'Its payer was merged',
  aliased: 'Given another ID',
  unaliased: 'An ID was removed',
  assigned: 'Shared with a business',
  unassigned: 'No longer shared',
};

/** A payer or customer that has since been merged or removed is found in its own history. */
function PeerName({ kind, id }: { kind: string; id: string }): ReactNode {
  const path = `${useBooks().path}/${kind}/${id}`;
  const now = useGet<Payer>(path, { expand: 'names' });
  const isGone = Boolean(now.error) || (now.data !== undefined && now.data.id !== id);
  const first = useGet<Page<HistoryEntry>>(`${path}/history`, { limit: 1 }, isGone).data?.data[0]?.changes;
  const then = first?.displayName?.to ?? first?.externalId?.to;
  if (isGone && typeof then === 'string') return then;
  return now.data ? payerName(now.data) : id;
}

function Value({ field, value, currency }: { field: string; value: unknown; currency?: string }): ReactNode {
  if (value === undefined) return 'not known';
  if (value === null || value === '') return 'empty';
  if (typeof value !== 'string')
    return Array.isArray(value) ? value.join(', ') || 'none' : JSON.stringify(value);
  if (field === 'payerId' || field === 'customerId')
    return <PeerName kind={field.replace('Id', 's')} id={value} />;
  if (field === 'amount' && currency) return formatMoney(value, currency);
  return field.endsWith('Date') && value.length === 10 ? formatDay(value) : value;
}

function Change({ field, from, to }: { field: string; from: ReactNode; to: ReactNode }): ReactNode {
  return (
    <div>
      <span className="quiet">{fieldName(field, 'payments')}:</span> <del>{from}</del> → <ins>{to}</ins>
    </div>
  );
}

function Entry({ entry, currency }: { entry: HistoryEntry; currency?: string }): ReactNode {
  const { action, at, jobId, fileName, member, line, changes, repairs = [] } = entry;
  const changed = ['created', 'deleted', 'restored'].includes(action) ? [] : Object.entries(changes);
  const source = fileName
    ? [fileName, member, line !== null && `line ${line}`].filter(Boolean).join(', ')
    : 'See the job';
  const shownIn = changes.currency ? undefined : currency;
  return (
    <li>
      <div>
        <strong>{actionWords[action] ?? action.charAt(0).toUpperCase() + action.slice(1)}</strong>
        {changed.map(([field, { from, to }]) => (
          <Change
            key={field}
            field={field}
            from={<Value field={field} value={from} currency={shownIn} />}
            to={<Value field={field} value={to} currency={shownIn} />}
          />
        ))}
        {repairs.map(({ field, from, to }) => (
          <Change
            key={field}
            field={field}
            from={from || 'empty'}
            to={/^pyr_\w+$/.test(to ?? '') ? <Value field={field} value={to} /> : to || 'empty'}
          />
        ))}
        <div className="quiet small facts">
          <span>{formatInstant(at)}</span>
          {jobId && <Link href={`/jobs/${jobId}`}>{source}</Link>}
        </div>
      </div>
    </li>
  );
}

export function History({ path, currency }: { path: string; currency?: string }): ReactNode {
  const history = useGet<Page<HistoryEntry>>(`${path}/history`, { limit: 25, cursor: useCursor() });
  return (
    <Card title="History">
      <Loaded query={history}>
        {({ data, nextCursor }) => (
          <div className="stack">
            <ol className="timeline">
              {data.map((entry, place) => (
                <Entry key={place} entry={entry} currency={currency} />
              ))}
            </ol>
            <Pager next={nextCursor} />
          </div>
        )}
      </Loaded>
    </Card>
  );
}
