import type { ReactNode } from 'react';
import type { Job } from '../../domain/jobs.js';
import type { Payer } from '../../domain/objects/objects.js';
import { useGet } from '../api/queries.js';
import type { Query } from '../api/request.js';
import { SearchBox } from '../parts/form.js';
import { payerName } from '../payers/payer-picker.js';
import { useAddress } from '../shell/address.js';
import { useBooks } from '../shell/books.js';
import { titleOf } from '../words/jobs.js';

/** The address's filter, in the words of the API. */
export function usePaymentFilter(): Record<string, string | undefined> {
  const { get } = useAddress();
  return { q: get('q'), from: get('from'), to: get('to'), payerId: get('payer'), fileOf: get('file') };
}

export function Filters(): ReactNode {
  const address = useAddress();
  const filter = usePaymentFilter();
  const { q, payerId, fileOf } = filter;
  const payer = useGet<Payer>(
    `${useBooks().path}/payers/${encodeURIComponent(payerId ?? '')}`,
    { expand: 'names' },
    Boolean(payerId),
  ).data;
  const job = useGet<Job>(`/v1/jobs/${encodeURIComponent(fileOf ?? '')}`, {}, Boolean(fileOf)).data;
  // What was ticked may not be among the payments of the next filter.
  const change = (changes: Query): void =>
    address.set({ ...changes, page: null, pick: null, done: null }, { replace: true });
  const chip = (name: string, text: string): ReactNode => (
    <button className="chip" title="Remove this filter" onClick={() => change({ [name]: null })}>
      <span className="clipped">{text}</span>
    </button>
  );
  const day = (name: string, label: string): ReactNode => (
    <label className="affixed">
      <span>{label}</span>
      <input
        type="date"
        max="9999-12-31"
        value={address.get(name) ?? ''}
        onChange={(event) => change({ [name]: event.target.value })}
      />
    </label>
  );
  return (
    <div className="actions filters">
      <SearchBox label="Search names and references" value={q} onSearch={(text) => change({ q: text })} />
      {day('from', 'From')}
      {day('to', 'To')}
      {payerId && chip('payer', `Payer: ${payer ? payerName(payer) : payerId}`)}
      {fileOf && chip('file', `File: ${job ? titleOf(job) : fileOf}`)}
      {Object.values(filter).some(Boolean) && (
        <button
          className="plain"
          onClick={() => change({ q: null, from: null, to: null, payer: null, file: null })}
        >
          Clear
        </button>
      )}
    </div>
  );
}
