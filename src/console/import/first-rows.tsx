import type { ReactNode } from 'react';
import type { Column, PreviewRow } from '../../domain/preview.js';
import { Badge } from '../parts/badge.js';
import { RowTable } from '../parts/row-table.js';
import { useAddress } from '../shell/address.js';
import { fieldName, fieldsByKind } from '../words/fields.js';
import { countOf, formatDay, formatMoney } from '../words/figures.js';
import { plainly } from '../words/plain.js';
import { type Draft, withColumn } from './draft.js';
import { type Sample, sampleRows } from './sample.js';

/** With no more than this, the unused columns are shown too. */
const fewColumns = 7;
const figureFields = ['amount', 'moneyIn', 'moneyOut'];

function Becomes({ row }: { row: PreviewRow }): ReactNode {
  if (row.status === null) return <span className="quiet">Not read yet</span>;
  const { amount, currency, paymentDate } = row.values;
  if (row.status === 'succeeded')
    return (
      <>
        <Badge tone="good" text="Goes in" />
        {amount && currency && paymentDate && (
          <span className="numbers">
            {formatMoney(amount, currency)} <span className="quiet">on {formatDay(paymentDate)}</span>
          </span>
        )}
      </>
    );
  const why = plainly(row.error?.message ?? row.reason ?? '');
  return (
    <>
      {row.error ? <Badge tone="heed" text="To repair" /> : <Badge tone="still" text="Left out" />}
      <span className="quiet clipped" title={why}>
        {why}
      </span>
    </>
  );
}

function RowCells({
  row,
  columns,
  isRead,
}: {
  row: PreviewRow;
  columns: (Column & { at: number })[];
  isRead: boolean;
}): ReactNode {
  return (
    <>
      {isRead && (
        <td>
          <div className="becomes">
            <Becomes row={row} />
          </div>
        </td>
      )}
      {columns.map(({ at, field, decides }) => (
        <td
          key={at}
          className={[
            figureFields.includes(field ?? '') && 'figure',
            !field && !decides && isRead && 'quiet',
            field && field === row.error?.field && (row.cells[at] || !row.values[field]) && 'wrong',
          ]
            .filter(Boolean)
            .join(' ')}
        >
          <div className="clipped" title={row.cells[at] ?? undefined}>
            {row.cells[at]}
          </div>
        </td>
      ))}
    </>
  );
}

function ColumnHead({
  column,
  fields,
  draft,
}: {
  column: Column;
  fields: string[];
  draft: Draft;
}): ReactNode {
  const { name, key, field, decides } = column;
  const offered = Object.keys(fieldsByKind[draft.kind]).filter((each) => fields.includes(each));
  if (fields.length === 0) return <th>{fieldName(name, draft.kind)}</th>;
  return (
    <th className={figureFields.includes(field ?? '') ? 'figure' : undefined}>
      <div className="clipped">{name || key}</div>
      <select
        aria-label={`Take ${name || key} as`}
        className={(field ?? decides) ? 'taken' : undefined}
        value={field ?? 'ignore'}
        onChange={(event) => draft.setOptions(withColumn(draft.options, key, event.target.value))}
      >
        <option value="ignore">{decides && !field ? 'Which rows count' : 'Not used'}</option>
        {[...new Set([...offered, ...(field ? [field] : [])])].map((each) => (
          <option key={each} value={each}>
            {fieldName(each, draft.kind)}
          </option>
        ))}
      </select>
    </th>
  );
}

export function FirstRows({
  sample,
  draft,
  isPart,
}: {
  sample: Sample;
  draft: Draft;
  isPart: boolean;
}): ReactNode {
  const { job, preview } = sample;
  const address = useAddress();
  const all = preview.columns.map((column, at) => ({ ...column, at }));
  if (all.length === 0) return null;
  const used = all.filter(({ field, decides, cells }) => (field ?? decides) && cells.length > 0);
  const canFold = all.length > fewColumns && used.length < all.length && !job.error;
  const isFolded = canFold && !address.get('columns');
  // Of a wide file, who paid what and when should be in view without scrolling.
  const order = Object.keys(fieldsByKind[draft.kind]);
  const rank = ({ field }: Column): number =>
    order.includes(field ?? '') ? order.indexOf(field ?? '') : order.length;
  const columns = isFolded ? used.toSorted((a, b) => rank(a) - rank(b)) : all;
  return (
    <>
      <RowTable
        label="The first rows"
        heads={
          <>
            {!job.error && <th>Becomes</th>}
            {columns.map((column) => (
              <ColumnHead key={column.at} column={column} fields={preview.fields} draft={draft} />
            ))}
          </>
        }
        rows={preview.rows.map((row) => ({
          key: row.index,
          line: row.line,
          cells: <RowCells row={row} columns={columns} isRead={!job.error} />,
        }))}
      />
      <div className="card-head quiet small">
        <p>
          {isPart
            ? `Only the first ${sampleRows} rows have been looked at. Rehearse to try them all.`
            : 'Nothing has been imported yet.'}
        </p>
        {canFold && (
          <button
            className="plain"
            onClick={() => address.set({ columns: isFolded ? 'all' : null }, { replace: true })}
          >
            {isFolded ? `Show ${countOf(all.length - used.length, 'more column')}` : 'Hide unused columns'}
          </button>
        )}
      </div>
    </>
  );
}
