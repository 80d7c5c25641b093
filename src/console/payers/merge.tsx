import { type ReactNode, useState } from 'react';
import type { Job } from '../../domain/jobs.js';
import type { LikelyDuplicates } from '../../domain/payers/readable.js';
import { untilDone } from '../api/jobs.js';
import { useChange } from '../api/queries.js';
import { request } from '../api/request.js';
import { Dialog } from '../parts/dialog.js';
import { useAddress } from '../shell/address.js';
import { useBooks } from '../shell/books.js';
import { countOf } from '../words/figures.js';
import { PayerPicker, type PickedPayer } from './payer-picker.js';

interface Props {
  title: string;
  ids: string[];
  into: PickedPayer | undefined;
  children: ReactNode;
}

function MergeDialog({ title, ids, into, children }: Props): ReactNode {
  const { path } = useBooks();
  const address = useAddress();
  const merging = useChange(async (_: void, headers) => {
    const body = ids.filter((id) => id !== into?.id).map((id) => ({ id, intoId: into?.id }));
    const job = await untilDone(
      await request<Job>('POST', `${path}/payers/batch/merge`, { query: { atomic: true }, body, headers }),
    );
    address.set({ merge: null, unite: null, done: job.id }, { replace: true });
  });
  return (
    <Dialog
      title={title}
      confirm={into ? `Merge into ${into.name}` : 'Merge'}
      isReady={into !== undefined}
      change={merging}
      onConfirm={() => merging.mutate()}
      onClose={() => address.set({ merge: null, unite: null }, { replace: true })}
    >
      {children}
      <p className="quiet">
        All the payments go to the payer that you keep, and later files find it under either name. You can
        undo this.
      </p>
    </Dialog>
  );
}

export function MergeOne({ id, name }: PickedPayer): ReactNode {
  const [into, setInto] = useState<PickedPayer>();
  return (
    <MergeDialog title={`Merge ${name} into another payer`} ids={[id]} into={into}>
      <PayerPicker picked={into} onPick={setInto} except={id} />
    </MergeDialog>
  );
}

export function MergeGroup({ payers }: Pick<LikelyDuplicates, 'payers'>): ReactNode {
  const named = payers.map(({ id, displayName, count }) => ({ id, name: displayName ?? id, count }));
  const [into, setInto] = useState(named.toSorted((a, b) => b.count - a.count)[0]);
  return (
    <MergeDialog title="Which payer do you keep?" ids={named.map(({ id }) => id)} into={into}>
      <div className="picks" role="radiogroup" aria-label="The payer to keep">
        {named.map((payer) => (
          <label key={payer.id} className="tick">
            <input type="radio" name="kept" checked={payer.id === into?.id} onChange={() => setInto(payer)} />
            <span>{payer.name}</span>
            <span className="quiet small">{countOf(payer.count, 'payment')}</span>
          </label>
        ))}
      </div>
    </MergeDialog>
  );
}
