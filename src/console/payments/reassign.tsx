import { type ReactNode, useState } from 'react';
import type { Job } from '../../domain/jobs.js';
import { untilDone } from '../api/jobs.js';
import { useChange } from '../api/queries.js';
import { request } from '../api/request.js';
import { Dialog } from '../parts/dialog.js';
import { PayerPicker, type PickedPayer } from '../payers/payer-picker.js';
import { useAddress } from '../shell/address.js';
import { useBooks } from '../shell/books.js';
import { countOf } from '../words/figures.js';

function ReassignDialog({ ids }: { ids: string[] }): ReactNode {
  const { path, may } = useBooks();
  const address = useAddress();
  const [payer, setPayer] = useState<PickedPayer>();
  const moving = useChange(async (_: void, headers) => {
    const body = ids.map((id) => ({ id, payerId: payer?.id }));
    const query = { createMissing: payer?.isNew, atomic: true };
    return untilDone(await request<Job>('POST', `${path}/payments/batch/reassign`, { query, body, headers }));
  });
  return (
    <Dialog
      title={`Give ${ids.length === 1 ? 'this payment' : countOf(ids.length, 'payment')} to another payer`}
      confirm={payer ? `Give to ${payer.name}` : 'Give'}
      isReady={payer !== undefined}
      change={moving}
      onConfirm={() =>
        moving.mutate(undefined, {
          onSuccess: ({ id }) => address.set({ give: null, pick: null, done: id }, { replace: true }),
        })
      }
      onClose={() => address.set({ give: null }, { replace: true })}
    >
      <PayerPicker picked={payer} onPick={setPayer} canCreate={may('create')} />
    </Dialog>
  );
}

export function Reassign({ ids }: { ids: string[] }): ReactNode {
  const address = useAddress();
  if (!useBooks().may('update') || ids.length === 0) return null;
  return (
    <>
      <button onClick={() => address.set({ give: 1 })}>Give to another payer…</button>
      {address.get('give') && <ReassignDialog ids={ids} />}
    </>
  );
}
