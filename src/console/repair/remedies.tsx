import { type ReactNode, useState } from 'react';
import type { Cause } from '../../domain/repair/repairs.js';
import { Form } from '../parts/form.js';
import { useBooks } from '../shell/books.js';
import { fieldWord } from '../words/fields.js';
import { currencyChoices } from '../words/figures.js';
import type { Mending } from './cause-row.js';

type Props = Pick<Mending, 'cause' | 'send'>;

function Replace({ cause, field, from, send }: Props & { field: string; from: string }): ReactNode {
  const [to, setTo] = useState('');
  return (
    <Form className="replace" onSubmit={() => send({ replace: [{ field, from, to: to.trim() }] })}>
      <input
        required
        aria-label={from ? `Replace “${from}” with` : `Fill in the ${fieldWord(field)}`}
        placeholder={`The right ${fieldWord(field)}`}
        value={to}
        onChange={(event) => setTo(event.target.value)}
      />
      <button>
        {from ? 'Replace' : 'Fill in'}
        {cause.count > 1 && ' all'}
      </button>
    </Form>
  );
}

function GiveCurrency({ send }: Props): ReactNode {
  const [currency, setCurrency] = useState('');
  return (
    <Form className="replace" onSubmit={() => send({ currency })}>
      <select
        required
        aria-label="Their currency"
        value={currency}
        onChange={(event) => setCurrency(event.target.value)}
      >
        {Object.entries({ '': 'Their currency', ...currencyChoices() }).map(([code, name]) => (
          <option key={code} value={code}>
            {name}
          </option>
        ))}
      </select>
      <button>Use it</button>
    </Form>
  );
}

function wantsPayer({ field, code, column, value }: Cause): boolean {
  return field === 'payerId' && (value !== null || (code === 'NULL_ARGUMENT' && column === null));
}

/** The one action that puts a whole cause right, if there is one. */
export function RemedyFor(props: Props & Pick<Mending, 'job'> & { onChoosePayer: () => void }): ReactNode {
  const { job, cause, send, onChoosePayer } = props;
  const { may } = useBooks();
  const { code, field, column, value, option } = cause;
  if (code === null) return <button onClick={() => send({})}>Try these rows</button>;
  if (wantsPayer(cause) && may('lookup'))
    return <button onClick={onChoosePayer}>Choose or create the payer…</button>;
  if (option === 'negatives')
    return <button onClick={() => send({ negatives: 'refund' })}>Take them as refunds</button>;
  if (option === 'onExisting' && may('update') && job.operation === 'create')
    return <button onClick={() => send({ onExisting: 'update' })}>Overwrite what is there</button>;
  if (field === 'currency' && column === null) return <GiveCurrency cause={cause} send={send} />;
  return field !== null && value !== null && <Replace cause={cause} field={field} from={value} send={send} />;
}
