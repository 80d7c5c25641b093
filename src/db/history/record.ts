import type { Author, Edit } from '../../domain/history/edits.js';
import type { RepairedCell } from '../../domain/history/entries.js';
import type { Kind } from '../../domain/kinds.js';
import { anyOf, idArray } from '../encoding/array-text.js';
import type { Sql, Transaction } from '../database.js';
import { writeBlocks } from './block-rows.js';
import { writeRanges } from './id-ranges.js';

// Every function of `db/objects` that writes an object or a link calls one of these, in the same transaction. An
// operation that keeps to those functions has history and shows in the feed. SQL of its own must call `recordEdits`.

/** A transaction, and who is at work in it. A job's scope is one. */
export interface Writer extends Author {
  sql: Transaction;
}

/** The ids of changed objects, by the business that holds them. */
export class ChangedIds {
  private readonly byBusiness = new Map<number, number[]>();

  add(businessNo: number, id: number): void {
    const ids = this.byBusiness.get(businessNo);
    if (ids) ids.push(id);
    else this.byBusiness.set(businessNo, [id]);
  }

  /** One row for each business. It takes no lock, so writers never wait for each other here. */
  async announce(sql: Sql, kind: Kind): Promise<void> {
    for (const [businessNo, ids] of this.byBusiness) {
      const { text, size } = writeRanges(ids);
      await sql.run('insert into changes (business_no, kind, size, ids) values ($1, $2, $3, $4)', [
        businessNo,
        kind,
        size,
        text,
      ]);
    }
    this.byBusiness.clear();
  }
}

function homeOf({ state, homeNo }: Edit): number | undefined {
  return state?.businessNo ?? homeNo;
}

/** The businesses that hold each object, apart from the homes that the edits name themselves. */
async function loadHolders(sql: Sql, kind: Kind, edits: readonly Edit[]): Promise<Map<number, number[]>> {
  return new Map(
    await sql.tuples<[number, number[]]>(
      `select id, array_agg(business_no) from (
         select object_id as id, business_no from ${kind}_links
         where object_id = ${anyOf('$1', 'bigint')} and not is_alias and exists (select from ${kind}_links where not is_alias)
         union all select id, business_no from ${kind} where id = any($2::bigint[])
       ) as held group by id`,
      [edits, edits.filter((edit) => homeOf(edit) === undefined)].map((some) =>
        idArray(some.map(({ id }) => id)),
      ),
    ),
  );
}

function holdersOf(edit: Edit, others?: number[]): number[] {
  const home = homeOf(edit);
  const holders = home === undefined ? [] : [home];
  if (!others && !edit.added && !edit.removed) return holders;
  const add = (businessNo: number): unknown => holders.includes(businessNo) || holders.push(businessNo);
  others?.forEach(add);
  for (const ties of [edit.added, edit.removed]) ties?.forEach(([businessNo]) => add(businessNo));
  return holders;
}

/** Puts changes into their objects' history, in this order, and into the feed of every business that holds them. */
export async function recordEdits(writer: Writer, kind: Kind, edits: readonly Edit[]): Promise<void> {
  if (edits.length === 0) return;
  const { sql } = writer;
  const held = await loadHolders(sql, kind, edits);
  const changed = new ChangedIds();
  await writeBlocks(sql, writer, kind, edits, (edit) => {
    const holders = holdersOf(edit, held.get(edit.id));
    if (edit.action !== 'repaired') for (const businessNo of holders) changed.add(businessNo, edit.id);
    return holders;
  });
  await changed.announce(sql, kind);
}

/** Call it in the chunk's transaction, after its forms are applied, for the rows that went in with repaired cells. */
export function recordRepairs(
  writer: Writer,
  kind: Kind,
  rows: readonly { id: number; line: number; repairs: RepairedCell[] }[],
): Promise<void> {
  return recordEdits(
    writer,
    kind,
    rows.map(({ id, line, repairs }) => ({ id, line, repairs, action: 'repaired' })),
  );
}

/** Says who made new objects, and for which line each, in one row. A job's responses say it of the job's own kind. */
export async function recordOrigins(writer: Writer, lineById: ReadonlyMap<number, number>): Promise<void> {
  if (lineById.size === 0) return;
  const ids = [...lineById.keys()].sort((a, b) => a - b);
  const lines = writer.jobId === null ? null : idArray(ids.map((id) => lineById.get(id) as number));
  await writer.sql.run('insert into origins (ids, business_no, key_id, lines) values ($1, $2, $3, $4)', [
    writeRanges(ids).text,
    writer.business.no,
    writer.keyId,
    lines,
  ]);
}
