import { useQuery } from '@tanstack/react-query';
import { type ReactNode, useEffect, useRef } from 'react';
import type { Job } from '../../domain/jobs.js';
import type { JobOptions } from '../../domain/options.js';
import type { Question } from '../../domain/questions.js';
import type { Cause } from '../../domain/repair/repairs.js';
import { type Page, request } from '../api/request.js';
import { withAnswer } from '../import/draft.js';
import { Questions } from '../import/questions.js';
import { neededToRun } from '../job/needs.js';
import { Failure } from '../parts/notice.js';
import { Pager, useCursor } from '../parts/pager.js';
import { Loaded } from '../parts/states.js';
import { useAddress } from '../shell/address.js';
import { useBooks } from '../shell/books.js';
import { countOf } from '../words/figures.js';
import { CauseRow } from './cause-row.js';
import { type Remedy, useRetry } from './retry.js';

/** These are answered at their causes. */
function isOfItsOwn({ answers }: Question): boolean {
  return !answers.some(({ options }) => options.negatives ?? options.createMissing ?? options.currency);
}

/** A retry replaces a list, so an answer's entries go with those that the job has. */
function remedyOf(job: Job, added: JobOptions): Remedy {
  const merged = Object.entries(withAnswer(job.options, added));
  return {
    ...Object.fromEntries(merged.filter(([name]) => name in added)),
    ...(added.map && { map: added.map }),
  };
}

export function Repair({ job }: { job: Job }): ReactNode {
  const address = useAddress();
  const { may } = useBooks();
  const retrying = useRetry(job);
  const query = { limit: 10, cursor: useCursor(job.id) };
  const causes = useQuery({
    queryKey: ['causes', job.id, query],
    queryFn: ({ signal }) => request<Page<Cause>>('GET', `/v1/jobs/${job.id}/causes`, { query, signal }),
    // They change only with a new job, and cannot be read while that runs.
    meta: { isFixed: true },
  });
  const heading = useRef<HTMLHeadingElement>(null);
  // The button that made the last repair has gone, and the keyboard would start again from the top.
  useEffect(() => void (job.retryOf && heading.current?.focus({ preventScroll: true })), []);
  const canMend = may(...neededToRun(job)) && !job.erasedAt;
  const unknown = causes.data?.data.filter(
    ({ code, field }) => code === 'NOT_FOUND' && /^(payer|customer|resource)Id$/.test(field ?? ''),
  );
  const canCreateAll =
    canMend && may('create') && unknown?.some(({ field }, place) => place > 0 || field !== 'payerId');
  return (
    <>
      <Questions
        questions={canMend ? job.questions.filter(isOfItsOwn) : []}
        aside="An answer is used for all the open rows"
        isBusy={retrying.isPending}
        onAnswer={(added) => retrying.mutate(remedyOf(job, added))}
      />
      <section className="card" aria-label="Repair" aria-busy={retrying.isPending}>
        <div className="card-head">
          <h2 ref={heading} tabIndex={-1}>
            {countOf(job.standing?.open ?? 0, 'row')} to repair
            {causes.data &&
              !causes.data.nextCursor &&
              !query.cursor &&
              `, from ${countOf(causes.data.data.length, 'cause')}`}
          </h2>
          {canCreateAll && (
            <button disabled={retrying.isPending} onClick={() => retrying.mutate({ createMissing: true })}>
              Create all the new payers and customers
            </button>
          )}
        </div>
        {!address.get('mend') && <Failure error={retrying.error} />}
        <Loaded query={causes}>
          {({ data, nextCursor }) => (
            <>
              <ul>
                {data.map((cause, place) => (
                  <CauseRow
                    key={cause.id}
                    job={job}
                    cause={cause}
                    isFirst={place === 0}
                    retrying={canMend ? retrying : undefined}
                  />
                ))}
              </ul>
              <Pager next={nextCursor} name={job.id} />
            </>
          )}
        </Loaded>
      </section>
    </>
  );
}
