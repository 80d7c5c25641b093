import { type ReactNode, useEffect } from 'react';
import { Link } from 'wouter';
import type { Job } from '../../domain/jobs.js';
import type { Upload } from '../../domain/uploads.js';
import { useJob } from '../api/jobs.js';
import { Outcome } from '../job/outcome.js';
import { Notice, Warnings } from '../parts/notice.js';
import { Loaded } from '../parts/states.js';
import { useAddress } from '../shell/address.js';
import { plainly } from '../words/plain.js';
import { emptyDraft, useDraft, withAnswer } from './draft.js';
import { Finish } from './finish.js';
import { FirstRows } from './first-rows.js';
import { Questions } from './questions.js';
import { type Sample, useSample } from './sample.js';
import { Settings } from './settings.js';

/** This warning becomes a quiet note beneath the rows. */
const partWarning = 'This is a sample';

interface Props {
  upload: Upload;
  onImported: (job: Job) => void;
}

function Refusal({ job }: { job: Job }): ReactNode {
  if (!job.error || job.questions.length > 0) return null;
  return (
    <Notice tone="fault">
      <span>{plainly(job.error.message)}</span>
      <Link href="/import" className="button">
        Choose another file
      </Link>
    </Notice>
  );
}

function Read({ sample, isStale, ...props }: Props & { sample: Sample; isStale: boolean }): ReactNode {
  const draft = useDraft();
  const tried = useJob(draft.tried).data;
  useEffect(() => void (tried && window.scrollTo(0, 0)), [tried?.id]);
  // The whole file, once it has been tried, knows more than its first rows did.
  const { questions, warnings, error } = tried?.finishedAt ? tried : sample.job;
  const isPart = warnings.some((warning) => warning.startsWith(partWarning));
  return (
    <>
      <Refusal job={sample.job} />
      {tried && !(tried.error && questions.length > 0) && <Outcome job={tried} />}
      <Questions
        questions={questions}
        aside={
          error
            ? 'The file can be imported once these are settled'
            : 'You can also import now, and repair those rows afterwards'
        }
        isBusy={isStale}
        onAnswer={(added) => draft.setOptions(withAnswer(draft.options, added))}
      />
      <Warnings warnings={warnings.filter((warning) => !warning.startsWith(partWarning))} />
      <section className="card stack" aria-label="How it is read" aria-busy={isStale}>
        <Settings sample={sample} draft={draft} />
        <FirstRows sample={sample} draft={draft} isPart={isPart} />
      </section>
      <Finish {...props} sample={sample} draft={draft} isStale={isStale} />
    </>
  );
}

export function Reading(props: Props): ReactNode {
  const address = useAddress();
  const reading = useSample(props.upload.id, useDraft());
  return (
    <>
      <Loaded query={reading}>
        {(sample) => <Read {...props} sample={sample} isStale={reading.isPlaceholderData} />}
      </Loaded>
      {reading.error && address.get('options') && (
        <div className="actions">
          <button onClick={() => address.set(emptyDraft)}>Clear my choices</button>
        </div>
      )}
    </>
  );
}
