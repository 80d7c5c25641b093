import { type ReactNode, useState } from 'react';
import type { Job } from '../../domain/jobs.js';
import type { Profile } from '../../domain/profiles.js';
import { useChange } from '../api/queries.js';
import { request } from '../api/request.js';
import { Badge } from '../parts/badge.js';
import { Dialog } from '../parts/dialog.js';
import { Notice } from '../parts/notice.js';
import { useBooks } from '../shell/books.js';

export function SaveProfile({ job, profiles }: { job: Job; profiles: Profile[] }): ReactNode {
  const { path } = useBooks();
  const [name, setName] = useState<string>();
  const wanted = name?.trim() ?? '';
  const saving = useChange(async () => {
    await request('PUT', `${path}/profiles/${encodeURIComponent(wanted)}`, { body: { fromJob: job.id } });
    setName(undefined);
    return { name: wanted, jobId: job.id };
  });
  if (saving.data?.jobId === job.id)
    return (
      <span role="status">
        <Badge tone="good" text={`Saved as ${saving.data.name}`} />
      </span>
    );
  return (
    <>
      <button onClick={() => setName('')}>Save profile…</button>
      {name !== undefined && (
        <Dialog
          title="Save as a profile"
          confirm="Save the profile"
          isReady={wanted !== ''}
          change={saving}
          onConfirm={() => saving.mutate()}
          onClose={() => setName(undefined)}
        >
          <p>The next file with these columns is read the same way, with no questions.</p>
          <label className="field">
            Name
            <input
              value={name}
              maxLength={64}
              placeholder="Monthly rent list"
              onChange={(event) => setName(event.target.value)}
            />
          </label>
          {profiles.some((profile) => profile.name === wanted) && (
            <Notice tone="heed">This replaces the profile that has that name now.</Notice>
          )}
        </Dialog>
      )}
    </>
  );
}
