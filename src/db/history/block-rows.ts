import { brotliCompressSync, brotliDecompressSync } from 'node:zlib';
import {
  cutIntoBlocks,
  fromBlockText,
  type KeptEdit,
  maxEditsPerBlock,
  toBlockText,
} from '../../domain/history/blocks.js';
import { type Author, type Edit, losersOf } from '../../domain/history/edits.js';
import { type Kind, specs } from '../../domain/kinds.js';
import { externalIdOf } from '../../domain/objects/stored-object.js';
import { arrayText, idArray } from '../encoding/array-text.js';
import { CopyText } from '../encoding/copy-text.js';
import type { Sql, Transaction } from '../database.js';
import { quickBrotli } from '../encoding/quick-brotli.js';
import { writeRanges } from './id-ranges.js';

// The rows of `history`, each a block of changes. They are found by `bucketOf` and `lostName`, so neither can change.

const blocksAtOnce = 50;

export function bucketOf(id: number): number {
  return Math.floor(id / 64);
}

/** The key under which a business finds an object that it has lost. */
export function lostName(businessNo: number, externalId: string): string {
  return `${businessNo} ${externalId}`;
}

function lostNamesIn(block: Edit[]): string | null {
  const names: string[] = [];
  for (const edit of block) {
    const name = edit.removed && edit.state && externalIdOf(edit.state);
    if (name) for (const businessNo of losersOf(edit)) names.push(lostName(businessNo, name));
  }
  return names.length > 0 ? arrayText(names) : null;
}

const columns = 'job_id business_no key_id kind has_ties ids buckets lost_names edits'.split(' ');

export async function writeBlocks(
  trx: Transaction,
  { jobId, business, keyId }: Author,
  kind: Kind,
  edits: readonly Edit[],
  holdersOf: (edit: Edit) => number[],
): Promise<void> {
  const text = new CopyText();
  for (const block of cutIntoBlocks(edits)) {
    const ids = block.map(({ id }) => id);
    const packed = brotliCompressSync(toBlockText(specs[kind], block, holdersOf), { params: quickBrotli });
    text.add(jobId).add(business.no);
    text.add(jobId === null ? keyId : null).add(kind);
    text.add(block.some(({ added, removed }) => added ?? removed));
    text.add(writeRanges(ids).text).add(idArray([...new Set(ids.map(bucketOf))]));
    text.add(lostNamesIn(block));
    text.add(`\\x${packed.toString('hex')}`).endRow();
  }
  await trx.copy('history', columns, text.toBuffer());
}

/** Who made a change, in which business, and for which line. */
export interface Source {
  businessNo: number;
  jobId: number | null;
  keyId: string | null;
  line: number | null;
}

/** One change. Its number rises from block to block, and with its place in its own. */
export interface HistoryRow extends Source, KeptEdit {
  no: number;
  at: string;
  kind: Kind;
}

type BlockRow = Omit<HistoryRow, keyof KeptEdit> & { edits: Buffer };

export interface BlockSearch {
  /** SQL, whose parameters start at $2. */
  condition: string;
  values: unknown[];
  /** Which of a block's changes are wanted. */
  wants: (edit: KeptEdit) => boolean;
  afterNo?: number;
  newestFirst?: boolean;
}

function rowsOf({ no, edits, ...source }: BlockRow, wants: BlockSearch['wants']): HistoryRow[] {
  return fromBlockText(brotliDecompressSync(edits).toString()).flatMap((edit, place) => {
    if (!wants(edit)) return [];
    const line = source.jobId === null ? null : edit.line;
    return { ...source, ...edit, line, no: no * maxEditsPerBlock + place };
  });
}

export async function* searchBlocks(sql: Sql, search: BlockSearch): AsyncGenerator<HistoryRow> {
  const { condition, values, wants, afterNo = 0, newestFirst } = search;
  for (let [first, end] = [Math.floor(afterNo / maxEditsPerBlock), Number.MAX_SAFE_INTEGER]; ;) {
    const blocks = await sql.rows<BlockRow>(
      `select no, at, kind, business_no as "businessNo", job_id as "jobId", key_id as "keyId", edits from history
       where ${condition} and no <@ $1::int8range order by no ${newestFirst ? 'desc' : ''} limit ${blocksAtOnce}`,
      [`[${first},${end})`, ...values],
    );
    for (const block of blocks) {
      const rows = rowsOf(block, wants).filter(({ no }) => no > afterNo);
      yield* newestFirst ? rows.reverse() : rows;
      if (newestFirst) end = block.no;
      else first = block.no + 1;
    }
    if (blocks.length < blocksAtOnce) return;
  }
}
