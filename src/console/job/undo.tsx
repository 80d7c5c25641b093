import type { ReactNode } from 'react';
import type { Job } from '../../domain/jobs.js';
import type { Totals } from '../../domain/money.js';
import { useChange } from '../api/queries.js';
import { request } from '../api/request.js';
import { Dialog } from '../parts/dialog.js';
import { useAddress } from '../shell/address.js';
import { useBooks } from '../shell/books.js';
import { kindWords } from '../words/fields.js';
import { countOf, formatTotals } from '../words/figures.js';
import { titleOf } from '../words/jobs.js';
import { jobToUndo, takenBackWith } from './file-story.js';
import { neededToUndo } from './needs.js';

function WhatWillGo({ job, count, money }: { job: Job; count: number; money: Totals }): ReactNode {
  const things = <strong>{countOf(count, ...kindWords[job.kind])}</strong>;
  const sum = formatTotals(money);
  if (job.operation !== 'create') return <p>{things} will be put back as before this job.</p>;
  return (
    <p>
      {things}
      {sum && (
        <>
          {' '}
          worth <strong>{sum}</strong>
        </>
      )}{' '}
      will be removed, repaired rows included. So will the payers and customers that were created for them,
      unless something else uses them.
    </p>
  );
}

export function Undo({ steps }: { steps: Job[] }): ReactNode {
  const address = useAddress();
  const { may } = useBooks();
  const job = jobToUndo(steps);
  const close = (): void => address.set({ undo: null }, { replace: true });
  const undoing = useChange((_: void, headers) =>
    request('POST', `/v1/jobs/${job?.id}/undo`, { query: { all: true }, headers }),
  );
  if (!job || job.erasedAt || !may(...neededToUndo(job))) return null;
  return (
    <>
      <button onClick={() => address.set({ undo: 1 })}>Undo…</button>
      {address.get('undo') && (
        <Dialog
          title={`Undo ${titleOf(job)}?`}
          confirm="Undo it all"
          isGrave
          change={undoing}
          onConfirm={() => void undoing.mutateAsync().then(close, () => undefined)}
          onClose={close}
        >
          <WhatWillGo job={job} {...takenBackWith(steps, job)} />
          <p className="quiet">Whatever has been changed since is left as it is, and you are told of it.</p>
        </Dialog>
      )}
    </>
  );
}
