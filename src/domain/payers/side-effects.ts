import { formatCount } from '../job-wording.js';

// What forms did beside their own object, added up for their job.

export type PeerKind = 'payers' | 'customers' | 'resources';
export type PeersCreated = Record<PeerKind, number>;

const advice = {
  lookAlike: (count: number): string =>
    `${count > 1 ? `${formatCount(count)} new payers or customers look like others. ` : ''}Merge those that are the same, and pass the option matchNames to find peers by name.`,
  customerStays: (count: number): string =>
    `${count > 1 ? `${formatCount(count)} merged payers had another customer than their survivor. ` : ''}If the customers are the same too, merge them.`,
  catchAll: (): string => 'If that is not meant, undo this job and reassign its payments instead.',
};

/** Something that a form did as it was told, and that its sender may not have meant. */
export interface Remark {
  topic: keyof typeof advice;
  text: string;
}

/** Those of one form. They are not stored with its response. */
export interface FormEffects {
  made: PeerKind[];
  remarks: Remark[];
}

/** Those of a job. Each part is absent until there is something to count. */
export interface SideEffects {
  peers?: Partial<PeersCreated>;
  /** The first of each topic. */
  remarks?: (Remark & { count: number; firstIndex: number })[];
}

export function peersCreatedIn({ peers }: SideEffects): PeersCreated {
  return { payers: 0, customers: 0, resources: 0, ...peers };
}

/** Adds to `sum` in place. The order of adding does not matter. */
export function addEffects(sum: SideEffects, { peers = {}, remarks = [] }: SideEffects): SideEffects {
  for (const [kind, count] of Object.entries(peers) as [PeerKind, number][])
    (sum.peers ??= {})[kind] = (sum.peers[kind] ?? 0) + count;
  for (const remark of remarks) {
    const same = (sum.remarks ??= []).find(({ topic }) => topic === remark.topic);
    if (!same) sum.remarks.push({ ...remark });
    else
      Object.assign(same, same.firstIndex <= remark.firstIndex ? same : remark, {
        count: same.count + remark.count,
      });
  }
  return sum;
}

export function addFormEffects(sum: SideEffects, { made, remarks }: FormEffects, index: number): void {
  for (const kind of made) addEffects(sum, { peers: { [kind]: 1 } });
  addEffects(sum, { remarks: remarks.map((remark) => ({ ...remark, count: 1, firstIndex: index })) });
}

export function warningsAbout({ remarks = [] }: SideEffects): string[] {
  return remarks
    .toSorted((a, b) => a.firstIndex - b.firstIndex || a.topic.localeCompare(b.topic))
    .map(({ topic, text, count }) => `${text} ${advice[topic](count)}`);
}
