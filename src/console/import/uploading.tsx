import { type ReactNode, useState } from 'react';
import type { Upload } from '../../domain/uploads.js';
import { useStore } from '../api/store.js';
import { Failure, Notice } from '../parts/notice.js';
import { formatSize } from '../words/figures.js';
import { FileButton } from './drop-zone.js';
import { isOf, send, sendings } from './uploads.js';

/** After a reload the page may no longer read the file, so its owner has to choose it again. */
function CutOff({ upload }: { upload: Upload }): ReactNode {
  const [isWrong, setWrong] = useState(false);
  return (
    <>
      <p>
        The upload was cut off. What has arrived is kept: choose the same file, and it carries on from there.
      </p>
      {isWrong && (
        <Notice tone="fault">
          That is another file, or it has changed since. Choose “{upload.fileName}” as it was, or start a new
          import.
        </Notice>
      )}
      <div className="actions">
        <FileButton
          label="Choose the file again"
          onChoose={([file]) => (file && isOf(upload, file) ? send(upload, file) : setWrong(true))}
        />
      </div>
    </>
  );
}

export function Uploading({ upload }: { upload: Upload }): ReactNode {
  const sending = useStore(sendings)[upload.id];
  const [sent, length] = [sending?.sent ?? upload.offset, upload.length ?? 0];
  return (
    <section className="card stack" aria-label="Upload">
      <div>
        <h2>{sending && !sending.error ? 'Uploading…' : 'The upload has stopped'}</h2>
        <p className="quiet numbers">
          {formatSize(sent)} of {formatSize(length)}
        </p>
      </div>
      <progress aria-label="Bytes uploaded" max={length} value={sent} />
      {!sending && <CutOff upload={upload} />}
      {sending?.isStalled && (
        <Notice tone="heed">
          The connection was lost. What has arrived is kept, and the upload carries on by itself.
        </Notice>
      )}
      {sending?.error && (
        <>
          <Failure error={sending.error} />
          <div className="actions">
            <button className="primary" onClick={() => send(upload, sending.file)}>
              Carry on
            </button>
          </div>
        </>
      )}
    </section>
  );
}
