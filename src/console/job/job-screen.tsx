import type { ReactNode } from 'react';
import { Link, Redirect } from 'wouter';
import type { Job } from '../../domain/jobs.js';
import { isUnderWay, useJob, useSteps } from '../api/jobs.js';
import { consolePath, urlOf } from '../api/request.js';
import { Badge } from '../parts/badge.js';
import { Card, Heading } from '../parts/heading.js';
import { Warnings } from '../parts/notice.js';
import { Loaded } from '../parts/states.js';
import { Repair } from '../repair/repair.js';
import { useBooks } from '../shell/books.js';
import { formatInstant } from '../words/figures.js';
import { titleOf, verdictOf } from '../words/jobs.js';
import { standingSteps } from './file-story.js';
import { Reasons } from './left-out.js';
import { neededToRun, neededToUndo } from './needs.js';
import { Outcome } from './outcome.js';
import { Progress } from './progress.js';
import { Steps } from './steps.js';
import { Stopped } from './stopped.js';
import { Summary } from './summary.js';
import { Undo } from './undo.js';

function FileStory({ steps }: { steps: Job[] }): ReactNode {
  const { may } = useBooks();
  const [first, newest] = [steps[0], steps.at(-1)] as [Job, Job];
  const isBusy = isUnderWay(newest);
  const isUndo = newest.operation === 'undo';
  const mayRun = may(...(isUndo ? neededToUndo(first) : neededToRun(newest)));
  const current = standingSteps(steps);
  const reasons = current.flatMap(({ skipSummary }) => skipSummary);
  const canRepair =
    !isBusy &&
    !isUndo &&
    newest.retryFrom !== null &&
    (newest.state !== 'failed' || Boolean(newest.standing?.imported));
  return (
    <>
      <Heading
        title={titleOf(first)}
        above={<Link href="/jobs">Jobs</Link>}
        beneath={
          <>
            <Badge {...verdictOf(newest)} /> {formatInstant(first.createdAt)}
          </>
        }
      >
        {canRepair && newest.counts.failed > 0 && (
          <a
            className="button"
            href={urlOf(`/v1/jobs/${newest.id}/results`, { status: 'failed', format: 'csv' })}
            download
          >
            Download open rows
          </a>
        )}
        {!isBusy && <Undo steps={steps} />}
      </Heading>
      {isBusy ? (
        <Progress key={newest.id} job={newest} canCancel={mayRun} />
      ) : (
        <Stopped job={newest} canGoOn={mayRun} />
      )}
      {newest.standing && <Summary steps={steps} standing={newest.standing} />}
      <Warnings warnings={(isUndo ? [newest] : current).flatMap(({ warnings }) => warnings)} />
      {canRepair && !(newest.state === 'cancelled' && newest.counts.failed === 0) && (
        <Repair key={newest.id} job={newest} />
      )}
      {reasons.length > 0 && Boolean(newest.standing?.leftOut) && (
        <Card title="Left out" aside="On purpose, and not in the total">
          <Reasons reasons={reasons} />
        </Card>
      )}
      <Steps steps={steps} />
    </>
  );
}

function Rehearsal({ job }: { job: Job }): ReactNode {
  return (
    <>
      <Heading
        title={titleOf(job)}
        above={<Link href="/jobs">Jobs</Link>}
        beneath={formatInstant(job.createdAt)}
      />
      <Outcome job={job} />
    </>
  );
}

function RealJob({ id }: { id: string }): ReactNode {
  return <Loaded query={useSteps(id)}>{(steps) => <FileStory steps={steps} />}</Loaded>;
}

/** Any job of a file leads to the whole file, as it stands now. */
export function JobScreen({ id }: { id: string }): ReactNode {
  const { business } = useBooks();
  return (
    <Loaded query={useJob(id)}>
      {(job) => {
        if (job.businessId !== business.id)
          return <Redirect to={`~${consolePath}/b/${job.businessId}/jobs/${job.id}`} replace />;
        return job.options.dryRun ? <Rehearsal job={job} /> : <RealJob id={job.id} />;
      }}
    </Loaded>
  );
}
