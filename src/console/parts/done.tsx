import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { useJob } from '../api/jobs.js';
import { useAddress } from '../shell/address.js';
import { kindWords } from '../words/fields.js';
import { countOf } from '../words/figures.js';
import { doneOf } from '../words/jobs.js';
import { Notice } from './notice.js';

/** Confirms the action that the address names, and leads to where it can be undone. */
export function Done(): ReactNode {
  const job = useJob(useAddress().get('done')).data;
  if (!job) return null;
  return (
    <Notice tone="good">
      <span>
        {doneOf(job)} {countOf(job.counts.succeeded, ...kindWords[job.kind])}.
      </span>
      <Link href={`/jobs/${job.id}`}>Review or undo</Link>
    </Notice>
  );
}
