import { type ReactNode, useState } from 'react';
import type { OpenLine } from '../../domain/repair/repairs.js';
import { useGet } from '../api/queries.js';
import type { Page } from '../api/request.js';
import { Dialog } from '../parts/dialog.js';
import { Pager, useCursor } from '../parts/pager.js';
import { Loaded } from '../parts/states.js';
import { countOf } from '../words/figures.js';
import { plainly } from '../words/plain.js';
import type { Mending } from './cause-row.js';
import { OpenRows, hasSlipped } from './open-rows.js';

type Cells = Record<string, string>;

export function EditRows({ job, cause, retrying, send, close }: Mending): ReactNode {
  const query = { cause: cause.id, limit: 10, cursor: useCursor('rows') };
  const lines = useGet<Page<OpenLine>>(`/v1/jobs/${job.id}/open-lines`, query, !retrying.isPending);
  const [typed, setTyped] = useState<Record<number, Cells>>({});
  // A row whose cells may have slipped is mended only by giving all of them.
  const startOf = ({ cells }: OpenLine): Cells =>
    hasSlipped(cause)
      ? Object.fromEntries(Object.entries(cells).map(([column, cell]) => [column, cell ?? '']))
      : {};
  const editor = (line: OpenLine, column: string): ReactNode => (
    <input
      className={cause.column === null ? 'boxed' : undefined}
      aria-label={`${column}, line ${line.line}`}
      value={typed[line.place]?.[column] ?? line.cells[column] ?? ''}
      onChange={({ target }) =>
        setTyped({
          ...typed,
          [line.place]: { ...startOf(line), ...typed[line.place], [column]: target.value },
        })
      }
    />
  );
  const edit = Object.entries(typed).map(([place, values]) => ({ place: Number(place), values }));
  return (
    <Dialog
      title={`Edit ${countOf(cause.count, 'row')}`}
      confirm={edit.length > 0 ? `Save and retry ${countOf(edit.length, 'row')}` : 'Save and retry'}
      isReady={edit.length > 0}
      isWide
      change={retrying}
      onConfirm={() => send({ edit })}
      onClose={close}
    >
      <p className="quiet">
        {hasSlipped(cause)
          ? 'The cells of these rows may be in the wrong columns. Check each, and take out the mark <check>.'
          : plainly(cause.message)}
      </p>
      <Loaded query={lines}>
        {({ data, nextCursor }) => (
          <>
            <OpenRows job={job} cause={cause} lines={data} editor={editor} />
            <Pager next={nextCursor} name="rows" />
          </>
        )}
      </Loaded>
    </Dialog>
  );
}
