export interface Patience {
  /** How long a link, or a process that holds locks, may show no sign of life. */
  silenceSeconds: number;
  /** How long one statement of a transaction may take. */
  statementSeconds: number;
}

export const usualPatience: Patience = { silenceSeconds: 10, statementSeconds: 120 };

/** Signs of life are given, and looked for, this many times within `silenceSeconds`. */
export const beatsPerSilence = 5;

export function beatMillis({ silenceSeconds }: Patience): number {
  return (silenceSeconds * 1000) / beatsPerSilence;
}
