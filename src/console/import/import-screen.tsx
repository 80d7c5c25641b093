import type { ReactNode } from 'react';
import { Link, useLocation } from 'wouter';
import type { Job } from '../../domain/jobs.js';
import type { Upload } from '../../domain/uploads.js';
import { useChange } from '../api/queries.js';
import { Card, Heading } from '../parts/heading.js';
import { Failure, Notice } from '../parts/notice.js';
import { Loaded } from '../parts/states.js';
import { useAddress } from '../shell/address.js';
import { formatInstant, formatSize } from '../words/figures.js';
import { emptyDraft } from './draft.js';
import { DropZone } from './drop-zone.js';
import { Reading } from './reading.js';
import { Uploading } from './uploading.js';
import { removeUpload, useUploads } from './uploads.js';

function nameOf(upload: Upload | undefined): string {
  return upload?.fileName ?? 'A file';
}

function Waiting({ uploads }: { uploads: Upload[] }): ReactNode {
  const removing = useChange(removeUpload);
  const waiting = uploads.filter(({ jobId }) => jobId === null);
  if (waiting.length === 0) return null;
  return (
    <Card title="Uploaded, and not imported yet">
      <Failure error={removing.error} />
      <ul className="rows">
        {waiting.map((upload) => (
          <li key={upload.id}>
            <div>
              <Link href={`/import?upload=${upload.id}`}>{nameOf(upload)}</Link>
              <div className="quiet small">
                {upload.offset === upload.length ? '' : 'Cut off at '}
                {formatSize(upload.offset)} · kept until {formatInstant(upload.expiresAt)}
              </div>
            </div>
            <button aria-label={`Remove ${nameOf(upload)}`} onClick={() => removing.mutate(upload.id)}>
              Remove
            </button>
          </li>
        ))}
      </ul>
    </Card>
  );
}

/** The first of the address's uploads is on the screen, and the others follow it. */
function Files({ uploads }: { uploads: Upload[] }): ReactNode {
  const address = useAddress();
  const [, navigate] = useLocation();
  const [id, ...next] = address.all('upload');
  const started = address.get('started');
  const upload = uploads.find((each) => each.id === id);
  const goOn = (job?: Job): void => {
    if (next.length > 0) address.set({ ...emptyDraft, upload: next, started: job?.id });
    else navigate(job && !started ? `/jobs/${job.id}` : '/jobs');
  };
  const skip = next.length > 0 && <button onClick={() => goOn()}>Skip this file</button>;
  if (!upload)
    return (
      <>
        <Heading title="Import" beneath="Bring in payments from a file.">
          {skip}
        </Heading>
        {id && (
          <Notice tone="heed">
            This upload has expired or was removed. Nothing is lost: choose the file again.
          </Notice>
        )}
        <DropZone />
        <Waiting uploads={uploads} />
      </>
    );
  const nextNames = next.map((other) => nameOf(uploads.find((each) => each.id === other)));
  return (
    <>
      <Heading
        title={nameOf(upload)}
        above={<Link href="/import">Import</Link>}
        beneath={`${formatSize(upload.length ?? upload.offset)}${next.length > 0 ? ` · then ${nextNames.join(', ')}` : ''}`}
      >
        {skip}
      </Heading>
      {started && (
        <Notice tone="good">
          <span>
            The file before this one has been sent in.{' '}
            <Link href={`/jobs/${started}`}>See how it stands</Link>
          </span>
        </Notice>
      )}
      {upload.offset === upload.length ? (
        <Reading key={upload.id} upload={upload} onImported={goOn} />
      ) : (
        <Uploading key={upload.id} upload={upload} />
      )}
    </>
  );
}

export function ImportScreen(): ReactNode {
  const uploads = useUploads();
  return <Loaded query={uploads}>{(data) => <Files uploads={data} />}</Loaded>;
}
