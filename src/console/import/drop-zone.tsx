import { type ReactNode, useState } from 'react';
import { useLocation } from 'wouter';
import { useChange } from '../api/queries.js';
import { type Page, request, searchOf } from '../api/request.js';
import { Failure } from '../parts/notice.js';
import { useBooks } from '../shell/books.js';
import { sampleFile } from './sample-file.js';
import { addFiles } from './uploads.js';

export function FileButton(props: {
  label: string;
  isMany?: boolean;
  onChoose: (files: File[]) => void;
}): ReactNode {
  return (
    <label className="button primary">
      {props.label}
      <input
        type="file"
        className="unseen"
        multiple={props.isMany}
        onChange={({ target }) => {
          props.onChoose([...(target.files ?? [])]);
          target.value = '';
        }}
      />
    </label>
  );
}

export function DropZone(): ReactNode {
  const [, navigate] = useLocation();
  const [isOver, setOver] = useState(false);
  const { path, may } = useBooks();
  const adding = useChange(async (files: File[]) => {
    const payers = may('lookup')
      ? await request<Page<unknown>>('GET', `${path}/payers`, { query: { limit: 1 } })
      : undefined;
    // Books with no payers have none that a new one could double, so there is nothing to ask.
    const options = payers?.data.length === 0 ? JSON.stringify({ createMissing: true }) : undefined;
    return { upload: await addFiles(files), options };
  });
  const add = (files: File[]): void => {
    if (files.length > 0 && !adding.isPending)
      adding.mutate(files, { onSuccess: (draft) => navigate(`/import${searchOf(draft)}`) });
  };
  return (
    <>
      <Failure error={adding.error} />
      <div
        className={isOver ? 'drop over' : 'drop'}
        onDragOver={() => setOver(true)}
        onDragLeave={() => setOver(false)}
        onDrop={({ dataTransfer }) => {
          setOver(false);
          add([...dataTransfer.files]);
        }}
      >
        <svg viewBox="0 0 40 40" aria-hidden="true">
          <path d="M23 5H11a3 3 0 0 0-3 3v24a3 3 0 0 0 3 3h18a3 3 0 0 0 3-3V14zM23 5v9h9M20 29V19m-4 4 4-4 4 4" />
        </svg>
        <h2>Drop one file or several here</h2>
        <p className="quiet">
          A spreadsheet, a provider’s export or a bank statement. You see how it is read before anything is
          imported.
        </p>
        <div className="actions">
          <FileButton label="Choose files" isMany onChoose={add} />
          <button onClick={() => add([sampleFile()])}>Try a sample file</button>
        </div>
        <p className="quiet small">CSV · Excel · JSON · camt · MT940 · OFX · BAI2 · NACHA</p>
      </div>
    </>
  );
}
