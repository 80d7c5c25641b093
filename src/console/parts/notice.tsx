import type { ReactNode } from 'react';
import { plainly } from '../words/plain.js';

export function Notice({
  tone,
  children,
}: {
  tone: 'good' | 'heed' | 'fault';
  children: ReactNode;
}): ReactNode {
  return (
    <div className={`notice ${tone}`} role={tone === 'fault' ? 'alert' : 'status'}>
      {children}
    </div>
  );
}

export function Failure({ error }: { error: { message: string } | null | undefined }): ReactNode {
  return error && <Notice tone="fault">{plainly(error.message)}</Notice>;
}

export function Warnings({ warnings }: { warnings: string[] }): ReactNode {
  if (warnings.length === 0) return null;
  return (
    <Notice tone="heed">
      <ul className="warnings">
        {[...new Set(warnings)].map((warning) => (
          <li key={warning}>{plainly(warning)}</li>
        ))}
      </ul>
    </Notice>
  );
}
