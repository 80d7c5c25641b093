import { type ReactNode, useState } from 'react';
import { Problem, request } from '../api/request.js';
import { Dialog } from '../parts/dialog.js';
import { PayerPicker, type PickedPayer } from '../payers/payer-picker.js';
import { useBooks } from '../shell/books.js';
import { countOf } from '../words/figures.js';
import type { Mending } from './cause-row.js';
import type { Remedy } from './retry.js';

/** This one payer alone, where the option createMissing would create every unknown name of the file. */
async function createPayer(path: string, name: string): Promise<void> {
  const body = { externalId: name, displayName: name, resourceId: name, customerId: name };
  await request('POST', `${path}/payers`, { query: { createMissing: true }, body }).catch(
    (error: unknown) => {
      if (!(error instanceof Problem && error.code === 'ALREADY_EXISTS')) throw error;
    },
  );
}

export function ChoosePayer({ cause: { value, count }, retrying, send, close }: Mending): ReactNode {
  const { path, may } = useBooks();
  const [payer, setPayer] = useState<PickedPayer>();
  const remedy = async ({ id, key = id, isNew }: PickedPayer): Promise<Remedy> => {
    if (isNew) await createPayer(path, id);
    if (value === null) return { defaultPayer: key };
    return key === value ? {} : { replace: [{ field: 'payerId', from: value, to: key }] };
  };
  return (
    <Dialog
      title={value ? `Who is “${value}”?` : 'Who paid these?'}
      confirm={`Import ${countOf(count, 'row')}${payer ? ` for ${payer.name}` : ''}`}
      isReady={payer !== undefined}
      change={retrying}
      onConfirm={() => payer && send(() => remedy(payer))}
      onClose={close}
    >
      <PayerPicker picked={payer} onPick={setPayer} canCreate={may('create')} newName={value ?? undefined} />
    </Dialog>
  );
}
