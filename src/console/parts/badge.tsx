import type { ReactNode } from 'react';
import type { Verdict } from '../words/jobs.js';

export function Badge({ tone, text }: Verdict): ReactNode {
  return <span className={`badge ${tone}`}>{text}</span>;
}
