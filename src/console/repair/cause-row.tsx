import type { ReactNode } from 'react';
import type { Job } from '../../domain/jobs.js';
import type { Cause } from '../../domain/repair/repairs.js';
import { Dialog } from '../parts/dialog.js';
import { Money } from '../parts/money.js';
import { useAddress } from '../shell/address.js';
import { countOf, formatTotals } from '../words/figures.js';
import { plainly } from '../words/plain.js';
import { ChoosePayer } from './choose-payer.js';
import { EditRows } from './edit-rows.js';
import { OpenRows } from './open-rows.js';
import { RemedyFor } from './remedies.js';
import type { Remedy, Retrying } from './retry.js';

/** What the dialogs of a cause share. */
export interface Mending {
  job: Job;
  cause: Cause;
  retrying: Retrying;
  /** Sends the remedy, and closes the dialog if it is taken. */
  send: (remedy: Remedy | (() => Promise<Remedy>)) => void;
  close: () => void;
}

function LeaveOut({ cause, retrying, send, close }: Mending): ReactNode {
  const money = formatTotals(cause.totals);
  return (
    <Dialog
      title={`Leave out ${countOf(cause.count, 'row')}?`}
      confirm="Leave them out"
      change={retrying}
      onConfirm={() => send({ leaveOut: [{ cause: cause.id }] })}
      onClose={close}
    >
      <p>{plainly(cause.message)}</p>
      <p className="quiet">
        They stop being open, and {money ? <strong>{money}</strong> : 'their money'} stays out of the total.
        To get them in later, undo the file and import it again.
      </p>
    </Dialog>
  );
}

const dialogs = { payer: ChoosePayer, cells: EditRows, out: LeaveOut };

function Controls({ job, cause, retrying }: Pick<Mending, 'job' | 'cause' | 'retrying'>): ReactNode {
  const address = useAddress();
  const open = (how: keyof typeof dialogs): void => {
    retrying.reset();
    address.set({ mend: `${how}-${cause.id}` });
  };
  const close = (): void => {
    retrying.reset();
    address.set({ mend: null, rows: null }, { replace: true });
  };
  // By the time that a remedy has been taken, this row is gone, and with it any callback of its own.
  const send: Mending['send'] = (remedy) => void retrying.mutateAsync(remedy).then(close, () => undefined);
  const Open = Object.entries(dialogs).find(([how]) => address.get('mend') === `${how}-${cause.id}`)?.[1];
  return (
    <>
      <fieldset className="remedy" disabled={retrying.isPending}>
        <RemedyFor job={job} cause={cause} send={send} onChoosePayer={() => open('payer')} />
        <div className="actions others">
          <button className="plain" onClick={() => open('cells')}>
            Edit rows
          </button>
          <button className="plain" onClick={() => open('out')}>
            Leave out
          </button>
        </div>
      </fieldset>
      {Open && <Open job={job} cause={cause} retrying={retrying} send={send} close={close} />}
    </>
  );
}

interface Props {
  job: Job;
  cause: Cause;
  isFirst: boolean;
  /** Undefined for a key that may only look. */
  retrying: Retrying | undefined;
}

export function CauseRow({ job, cause, isFirst, retrying }: Props): ReactNode {
  const [what, ...cure] = plainly(cause.message).split(/(?<=\.) (?=[A-Z][^“”]*$)/);
  return (
    <li className="cause">
      <div className="cause-size">
        <strong className="numbers">{countOf(cause.count, 'row')}</strong>
        <span className="quiet small">
          <Money totals={cause.totals} none="" />
        </span>
      </div>
      <div className="cause-text">
        <h3>{what}</h3>
        <p className="quiet small">{cure.join(' ')}</p>
      </div>
      {retrying && <Controls job={job} cause={cause} retrying={retrying} />}
      <details open={isFirst}>
        <summary>
          {cause.count > cause.examples.length
            ? 'A few of the rows'
            : cause.count > 1
              ? 'The rows'
              : 'The row'}
        </summary>
        <OpenRows job={job} cause={cause} lines={cause.examples} />
      </details>
    </li>
  );
}
