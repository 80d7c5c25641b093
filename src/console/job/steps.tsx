import type { ReactNode } from 'react';
import type { Job } from '../../domain/jobs.js';
import { urlOf } from '../api/request.js';
import { Card } from '../parts/heading.js';
import { Money } from '../parts/money.js';
import { formatInstant } from '../words/figures.js';
import { stepOf } from '../words/jobs.js';
import { describeStep } from './file-story.js';

export function Steps({ steps }: { steps: Job[] }): ReactNode {
  return (
    <Card title="What was done">
      <ol className="timeline">
        {steps.map((job) => (
          <li key={job.id}>
            <div>
              <strong>{stepOf(job)}</strong>: {describeStep(job)}
              <div className="quiet small facts">
                <span>{formatInstant(job.createdAt)}</span>
                <span>{job.id}</span>
                {job.finishedAt && Boolean(job.counts.total) && (
                  <a href={urlOf(`/v1/jobs/${job.id}/results`, { format: 'csv' })} download>
                    Download results
                  </a>
                )}
              </div>
            </div>
            {job.operation !== 'undo' && job.kind === 'payments' && job.counts.succeeded > 0 && (
              <span className="figure">
                <Money totals={job.totals} />
              </span>
            )}
          </li>
        ))}
      </ol>
    </Card>
  );
}
