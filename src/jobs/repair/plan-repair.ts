import type { Sql } from '../../db/database.js';
import type { JobRow, NewJob } from '../../db/jobs.js';
import { insertRepair } from '../../db/repair/repairs.js';
import { namesLine, type RepairCounts, type Repairs } from '../../domain/repair/repairs.js';
import { listOf, quote } from '../../domain/text.js';
import { isBroken } from '../../formats/repair/repair-cells.js';
import { checkMark } from '../../formats/results/csv-writer.js';
import type { Engine } from '../engine.js';
import { packSealed } from '../staging/packing.js';
import { refuse } from '../submit/follow-up.js';
import { CauseSorter, findCauses } from './causes.js';
import type { Mend, StoredRepair } from './kept-repairs.js';
import { NamedLines, refuseRepair } from './named-lines.js';
import { NamedValues } from './named-values.js';
import { type OpenRow, OpenRows } from './open-rows.js';

/** A repair that has found its lines. */
export interface PlannedRepair extends RepairCounts {
  sealed: Buffer;
}

/** Gathers each line's mend. Equal mends are kept once, and neighbouring lines as one run. */
class MendList {
  readonly counts: RepairCounts = { changed: 0, leftOut: 0 };
  private readonly numbers = new Map<string, number>();
  private readonly runs: StoredRepair['runs'] = [];

  add(place: number, mend: Mend): void {
    this.counts['leaveOut' in mend ? 'leftOut' : 'changed']++;
    const text = JSON.stringify(mend);
    if (!this.numbers.has(text)) this.numbers.set(text, this.numbers.size);
    const [number, last] = [this.numbers.get(text) as number, this.runs.at(-1)];
    if (last && last[0] + last[1] === place && last[2] === number) last[1]++;
    else this.runs.push([place, 1, number]);
  }

  toJSON(): StoredRepair {
    const mends = [...this.numbers.keys()].map((text) => JSON.parse(text) as Mend);
    return { mends, runs: this.runs.sort((a, b) => a[0] - b[0]) };
  }
}

/** The causes to leave out, by id. A field with a null value stands for that field's one cause without a value. */
async function causesNamed(open: OpenRows, leaveOut: NonNullable<Repairs['leaveOut']>): Promise<Set<string>> {
  const entries = leaveOut.filter(({ cause, value }) => cause !== undefined || value === null);
  const causes = entries.length > 0 ? await findCauses(open) : [];
  const ids = entries.map(({ cause, field }) => {
    const [found, other] = causes.filter((each) =>
      cause ? each.id === cause : each.field === field && each.value === null,
    );
    if (found && !other) return found.id;
    const problem = found
      ? `Several causes in ${quote(field ?? '')} have no single value`
      : 'No open row has that cause';
    throw refuseRepair(
      'leaveOut',
      `${problem}. Give a cause by its id, from the job's causes as they are now.`,
    );
  });
  return new Set(ids);
}

/** The cells to write. One that is sent back as it was shown is no change, and may be a masked number. */
function checkedValues(
  { line, content }: OpenRow,
  given: Record<string, string>,
  field: string,
): Record<string, string> {
  if (!content) throw refuseRepair(field, `Line ${line} has no stored cells to change.`);
  const { row, source } = content;
  const { cells, keys } = source;
  const names = Object.keys(given);
  const unknown = names.find((name) => cells.columnOf(name, row) === undefined);
  if (unknown !== undefined)
    throw refuseRepair(
      field,
      `The file has no one column for ${quote(unknown)}. Its columns are ${listOf(keys.slice(0, 30).map(quote))}.`,
    );
  const lacking = isBroken(row) ? cells.lacking(names, row) : [];
  if (lacking.length > 0 || Object.values(given).some((value) => value.startsWith(checkMark))) {
    const rest =
      lacking.length > 0 ? `, also ${listOf(lacking.map((column) => quote(keys[column] ?? '')))}` : '';
    throw refuseRepair(
      field,
      `The cells of line ${line} may be in the wrong columns. Give every column in use${rest}, without ${checkMark}.`,
    );
  }
  const shown = field === 'edit' && !isBroken(row) ? source.show(row) : {};
  const isSame = (name: string): boolean =>
    (cells.isSecret(name, row) || cells.isFixed(name, row)) &&
    given[name] === (shown[keys[cells.columnOf(name, row) as number] as string] ?? '');
  const changed = names.filter((name) => !isSame(name));
  const fixed = changed.find((name) => cells.isFixed(name, row));
  if (fixed !== undefined)
    throw refuseRepair(field, `The column ${quote(fixed)} cannot be changed. Leave it out of the repair.`);
  return Object.fromEntries(changed.map((name) => [name, given[name] as string]));
}

/** Finds the open lines that each entry means, and refuses the whole repair if one means none. */
export async function planRepair(
  engine: Engine,
  job: JobRow,
  { replace = [], edit = [], leaveOut = [] }: Repairs,
): Promise<PlannedRepair> {
  const open = job.operation === 'undo' ? undefined : await OpenRows.of(engine, job);
  if (!open) throw refuse(job, 'has no rows of a file to repair. Retry it with options alone.');
  const replaced = new NamedValues(
    'replace',
    replace.map((entry) => [entry, entry.from]),
  );
  const edited = await NamedLines.of(engine.database, job, 'edit', edit);
  const linesOut = await NamedLines.of(engine.database, job, 'leaveOut', leaveOut.filter(namesLine));
  const valuesOut = new NamedValues(
    'leaveOut',
    leaveOut.flatMap(({ field, value }): [{ field: string }, string][] =>
      field && typeof value === 'string' ? [[{ field }, value]] : [],
    ),
  );
  const causesOut = await causesNamed(open, leaveOut);
  for (const values of [replaced, valuesOut]) await values.noteFailedAmounts(open);

  const [list, sorter] = [new MendList(), new CauseSorter()];
  for await (const rows of open.read()) {
    for (const row of rows) {
      const changes = [
        ...replaced.take(row).map(({ field, to }) => checkedValues(row, { [field]: to }, 'replace')),
        ...edited.take(row).map(({ values }) => checkedValues(row, values, 'edit')),
      ];
      const reasons = linesOut.take(row).length + valuesOut.take(row).length;
      if (causesOut.has(sorter.sort(row).id) || reasons > 0) list.add(row.place, { leaveOut: true });
      else if (changes.length > 0)
        list.add(row.place, { values: Object.assign({}, ...changes) as Record<string, string> });
    }
  }
  for (const named of [replaced, edited, linesOut, valuesOut]) named.check();
  return { ...list.counts, sealed: await packSealed(engine.keyring, JSON.stringify(list)) };
}

/** Stores a repair in the transaction that admits its retry. */
export async function withRepair(
  sql: Sql,
  retry: NewJob,
  { sealed, ...counts }: PlannedRepair,
): Promise<NewJob> {
  const { source } = retry;
  if (source.type !== 'retry')
    throw refuseRepair('replace', 'The file must be read before its rows can be repaired.');
  const id = await insertRepair(sql, retry.fileId as number, sealed);
  return { ...retry, source: { ...source, repair: { id, ...counts } } };
}
