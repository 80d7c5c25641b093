import { listChunks } from '../../db/chunks.js';
import type { Reading, ZipMember } from '../../domain/reading.js';
import { memberHeader } from '../../formats/bank/entry-rows.js';
import type { FileSummary, Row } from '../../formats/contract.js';
import { readStaged } from '../staging/staged.js';
import type { Staging } from './staging.js';

/** A response finds its zip member by its index, so a job of only some of the rows must count them afresh. */
export async function withOwnMembers(
  { store, job }: Staging,
  { layout, reading }: FileSummary,
): Promise<Reading> {
  if (!reading.members || job.source.type === 'upload') return reading;
  const column = layout.headers.indexOf(memberHeader);
  const members: ZipMember[] = [];
  for (const { no } of await listChunks(store.sql, job.id)) {
    for (const { cells } of await readStaged<Row>(store, job, no)) {
      const [name, last] = [cells[column] ?? '', members.at(-1)];
      if (last?.name === name) last.count++;
      else members.push({ name, firstIndex: last ? last.firstIndex + last.count : 0, count: 1 });
    }
  }
  return { ...reading, members };
}
