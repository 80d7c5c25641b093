import type { ReactNode } from 'react';
import type { Job } from '../../domain/jobs.js';
import type { Cause, OpenLine } from '../../domain/repair/repairs.js';
import { RowTable } from '../parts/row-table.js';
import { fieldName } from '../words/fields.js';

const fewColumns = 8;

interface Props {
  job: Job;
  cause: Cause;
  lines: OpenLine[];
  /** Gives what stands in a cell, in place of its text. */
  editor?: (line: OpenLine, column: string) => ReactNode;
}

/** Whether the cells of a cause's rows may be in the wrong columns. */
export function hasSlipped({ code, field }: Cause): boolean {
  return code !== null && field === null;
}

/** Of a wide file, the columns that are read and filled. A row whose cells may have slipped needs them all. */
function columnsOf({ job, cause, lines }: Props): string[] {
  const all = [...new Set(lines.flatMap(({ cells }) => Object.keys(cells)))];
  if (all.length <= fewColumns || hasSlipped(cause)) return all;
  const isRead = (column: string): boolean =>
    column.startsWith('#') || Object.hasOwn(job.reading?.columns ?? { [column]: '' }, column);
  return all.filter(
    (column) => column === cause.column || (isRead(column) && lines.some(({ cells }) => cells[column])),
  );
}

export function OpenRows(props: Props): ReactNode {
  const { job, cause, lines, editor } = props;
  const columns = columnsOf(props);
  return (
    <RowTable
      label="Open rows"
      heads={columns.map((column) => (
        <th key={column}>{job.reading?.columns ? column : fieldName(column, job.kind)}</th>
      ))}
      rows={lines.map((line) => ({
        key: line.place,
        line: line.member ? `${line.member}, ${line.line}` : line.line,
        cells: columns.map((column) => (
          <td key={column} className={column === cause.column ? 'wrong' : undefined}>
            {editor?.(line, column) ?? <div className="clipped">{line.cells[column]}</div>}
          </td>
        )),
      }))}
    />
  );
}
