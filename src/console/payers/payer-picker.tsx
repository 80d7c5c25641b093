import { type ReactNode, useState } from 'react';
import type { Payer } from '../../domain/objects/objects.js';
import { useGet } from '../api/queries.js';
import type { Page } from '../api/request.js';
import { SearchBox } from '../parts/form.js';
import { Loaded } from '../parts/states.js';
import { useBooks } from '../shell/books.js';

/** A payer that exists or, with `isNew`, one to create under the name in `id`. */
export interface PickedPayer {
  id: string;
  name: string;
  /** What a file would call it. */
  key?: string;
  isNew?: boolean;
}

export function payerName({ displayName, resourceName, externalId, id }: Payer): string {
  return displayName ?? resourceName ?? externalId ?? id;
}

/** What tells two payers of one name apart. */
export function payerMarks(payer: Payer): string {
  const { externalId, bankAccountNumber, creditCardNumber } = payer;
  return [externalId !== payerName(payer) && externalId, bankAccountNumber ?? creditCardNumber]
    .filter(Boolean)
    .join(' · ');
}

const shownPayers = 6;

interface Props {
  picked: PickedPayer | undefined;
  onPick: (pick: PickedPayer) => void;
  /** Not offered. */
  except?: string;
  canCreate?: boolean;
  /** The name to offer for a new payer until another is typed. */
  newName?: string;
}

export function PayerPicker({ picked, onPick, except, canCreate, newName = '' }: Props): ReactNode {
  const [q, setQ] = useState('');
  const path = `${useBooks().path}/payers`;
  const payers = useGet<Page<Payer>>(path, { q, expand: 'names', limit: shownPayers });
  // Until something is typed, those that share the start of the unknown name come first.
  const start = [...newName].slice(0, 4).join('').trim();
  const alike = useGet<Page<Payer>>(
    path,
    { q: start, expand: 'names', limit: shownPayers },
    start !== '',
  ).data;
  const wanted = q || newName;
  const option = (pick: PickedPayer, label: string, marks?: string): ReactNode => (
    <label key={pick.id} className="tick">
      <input type="radio" name="payer" checked={picked?.id === pick.id} onChange={() => onPick(pick)} />
      <span>{label}</span>
      {marks && <span className="quiet small">{marks}</span>}
    </label>
  );
  return (
    <>
      <SearchBox label="Search payers" value={q} onSearch={setQ} />
      <Loaded query={payers}>
        {({ data, nextCursor }) => {
          const found = new Map(
            [...((q === '' && alike?.data) || []), ...data].map((payer) => [payer.id, payer]),
          );
          const offered = [...found.values()].filter(({ id }) => id !== except).slice(0, shownPayers);
          const isNew =
            canCreate &&
            wanted !== '' &&
            !payers.isPlaceholderData &&
            !offered.some((payer) => [payerName(payer), payer.externalId].includes(wanted));
          return (
            <div className="picks" role="radiogroup" aria-label="Payer">
              {offered.map((payer) =>
                option(
                  { id: payer.id, name: payerName(payer), key: payer.externalId ?? undefined },
                  payerName(payer),
                  payerMarks(payer),
                ),
              )}
              {isNew &&
                option({ id: wanted, name: wanted, isNew: true }, `Create “${wanted}”`, 'A new payer')}
              {offered.length === 0 && !isNew && <p className="quiet">No payer has that name.</p>}
              {nextCursor && <p className="quiet small">There are more. Search to narrow them down.</p>}
            </div>
          );
        }}
      </Loaded>
    </>
  );
}
