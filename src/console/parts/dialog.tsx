import { type ReactNode, useId, useLayoutEffect, useRef } from 'react';
import { Form } from './form.js';
import { Failure } from './notice.js';

interface Props {
  title: string;
  /** Names what will happen. */
  confirm: string;
  isReady?: boolean;
  isGrave?: boolean;
  isWide?: boolean;
  change: { isPending: boolean; error: Error | null };
  onConfirm: () => void;
  onClose: () => void;
  children: ReactNode;
}

/** Asks before a change. The browser's own dialog keeps the focus within, and closes on Escape. */
export function Dialog(props: Props): ReactNode {
  const { title, confirm, isReady = true, isGrave, change, onConfirm, onClose, children } = props;
  const dialog = useRef<HTMLDialogElement>(null);
  const titleId = useId();
  useLayoutEffect(() => {
    const element = dialog.current;
    element?.showModal();
    // Closing it, rather than just removing it, gives the focus back to the button that opened it.
    return () => element?.close();
  }, []);
  return (
    <dialog
      ref={dialog}
      className={props.isWide ? 'wide' : undefined}
      aria-labelledby={titleId}
      onCancel={onClose}
    >
      <Form className="stack" onSubmit={onConfirm}>
        <h2 id={titleId}>{title}</h2>
        {children}
        <Failure error={change.error} />
        <div className="actions end">
          <button type="button" onClick={onClose}>
            Go back
          </button>
          <button className={isGrave ? 'grave' : 'primary'} disabled={!isReady || change.isPending}>
            {change.isPending ? 'Working…' : confirm}
          </button>
        </div>
      </Form>
    </dialog>
  );
}
