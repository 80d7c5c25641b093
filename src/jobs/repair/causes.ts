import { createHash } from 'node:crypto';
import type { Fault } from '../../domain/errors.js';
import { limits } from '../../domain/limits.js';
import { TotalsByCurrency } from '../../domain/money.js';
import { type Cause, mendingOptions, type OpenLine } from '../../domain/repair/repairs.js';
import type { OpenRow, OpenRows } from './open-rows.js';

const examplesPerCause = 3;
const untried = 'These rows were not reached, or were taken back. A retry takes them.';
const existsAlready =
  'It exists already, with other content. Use another externalId, or pass the option onExisting=update.';
const otherFaults = 'Other values fail in this field, too many to list. Each line has its own message.';

/** A stored fault has its advice only in its message, in which a quoted cell may hold any text. */
function optionFor(fault: Fault | undefined): Cause['option'] {
  const advice = fault?.message.replace(/"(?:[^"\\]|\\.)*"/g, '');
  return mendingOptions.find((name) => advice?.includes(`the option ${name}=`)) ?? null;
}

/** Says which cause each open line has. The same lines in the same order get the same ids. */
export class CauseSorter {
  private readonly known = new Map<string, Pick<Cause, 'id' | 'message'>>();

  /** A message quotes the value only where that is the cause. So each unknown payer is one, and all zeros are one. */
  sort({ fault }: OpenRow): Pick<Cause, 'id' | 'message'> {
    if (!fault) return this.named('', untried);
    const kind = `${fault.code} ${fault.field} `;
    // Each such message names its own object, but one option mends them all.
    if (fault.code === 'ALREADY_EXISTS' && optionFor(fault) === 'onExisting')
      return this.named(kind, existsAlready);
    const hasRoom = this.known.size < limits.maxCauses || this.known.has(kind + fault.message);
    return this.named(kind, hasRoom ? fault.message : otherFaults);
  }

  private named(kind: string, message: string): Pick<Cause, 'id' | 'message'> {
    let cause = this.known.get(kind + message);
    if (cause) return cause;
    cause = {
      id: `cause_${createHash('sha256')
        .update(kind + message)
        .digest('hex')
        .slice(0, 16)}`,
      message,
    };
    this.known.set(kind + message, cause);
    return cause;
  }
}

/** A copy, since a cell is a slice that would keep its whole chunk alive. */
function presentLine({ line, member, place, fault, content }: OpenRow, cause: string): OpenLine {
  const cells = content?.source.show(content.row) ?? {};
  return structuredClone({
    line,
    ...(member !== undefined && { member }),
    place,
    cause,
    message: fault?.message ?? untried,
    cells,
  });
}

function valueOf({ fault, content }: OpenRow): string | null {
  if (!fault?.field || !content || content.source.cells.isSecret(fault.field, content.row)) return null;
  return content.source.cells.read(fault.field, content.row) ?? null;
}

function columnOf({ fault, content }: OpenRow): string | null {
  if (!fault?.field || !content) return null;
  return content.source.keys[content.source.cells.columnOf(fault.field, content.row) ?? -1] ?? null;
}

function addMoney(totals: TotalsByCurrency, { content }: OpenRow): void {
  const { amount, currency } = content?.source.moneyOf(content.row) ?? {};
  totals.addIfReadable(currency, amount);
}

/** Largest first. Their counts add up to the file's open lines. */
export async function findCauses(open: OpenRows): Promise<Cause[]> {
  const sorter = new CauseSorter();
  const causes = new Map<string, Omit<Cause, 'totals'> & { totals: TotalsByCurrency }>();
  for await (const rows of open.read()) {
    for (const row of rows) {
      const [{ id, message }, value] = [sorter.sort(row), valueOf(row)];
      let cause = causes.get(id);
      if (!cause) {
        const { code = null, field = null } = row.fault ?? {};
        const told = structuredClone({
          id,
          code,
          field,
          column: columnOf(row),
          value,
          message,
          option: optionFor(row.fault),
        });
        causes.set(id, (cause = { ...told, count: 0, totals: new TotalsByCurrency(), examples: [] }));
      }
      if (cause.value !== value) cause.value = null;
      if (cause.count++ < examplesPerCause) cause.examples.push(presentLine(row, id));
      addMoney(cause.totals, row);
    }
  }
  return [...causes.values()]
    .map((cause) => ({ ...cause, totals: cause.totals.toJSON() }))
    .sort((a, b) => b.count - a.count);
}

/** The first `count` open lines after a place, in the file's order. */
export async function findOpenLines(
  open: OpenRows,
  cause: string | undefined,
  after: number,
  count: number,
): Promise<OpenLine[]> {
  const sorter = new CauseSorter();
  let first: OpenLine[] = [];
  for await (const rows of open.read()) {
    const before = first[count - 1]?.place ?? Infinity;
    const fitting = rows
      .map((row) => ({ row, id: sorter.sort(row).id }))
      .filter(({ row, id }) => row.place > after && row.place < before && id === (cause ?? id))
      .sort((a, b) => a.row.place - b.row.place);
    if (fitting.length === 0) continue;
    const added = fitting.slice(0, count).map(({ row, id }) => presentLine(row, id));
    first = [...first, ...added].sort((a, b) => a.place - b.place).slice(0, count);
  }
  return first;
}
