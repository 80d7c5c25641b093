import { promisify } from 'node:util';
import { brotliCompress, brotliDecompress } from 'node:zlib';
import type { Keyring } from '../../db/access/keyring.js';
import { quickBrotli } from '../../db/encoding/quick-brotli.js';
import { statuses } from '../../domain/jobs.js';
import type { Outcome } from '../../domain/outcomes.js';

// How a chunk's forms, responses and undo data are stored: compressed, and encrypted unless it is responses, which
// hold no secret. Released databases hold this format, so it can only be added to.

const compress = promisify(brotliCompress);
const decompress = promisify(brotliDecompress);
const chunkSize = 128 * 1024;
const quick = { chunkSize, params: quickBrotli };

async function unpack(packed: Buffer): Promise<string> {
  return (await decompress(packed, { chunkSize })).toString();
}

export async function packSealed(keyring: Keyring, text: string | Buffer): Promise<Buffer> {
  return keyring.seal(await compress(text, quick));
}

export function unpackSealed(keyring: Keyring, sealed: Buffer): Promise<string> {
  return unpack(keyring.open(sealed));
}

type Details = Pick<
  Outcome,
  'formId' | 'fault' | 'reason' | 'updated' | 'rolledBack' | 'kind' | 'twinOf' | 'heldBy'
>;
/** The line and the id are steps from those before, which are mostly 1. */
type PackedOutcome = [
  line: number,
  status: number,
  id: number | null,
  externalId: string | null,
  details?: Details,
];

export function packOutcomes(outcomes: Outcome[]): Promise<Buffer> {
  let [lastLine, lastId] = [0, 0];
  const packed = outcomes.map((outcome): PackedOutcome => {
    const { line, status, id, externalId, formId, fault, reason, updated, rolledBack, kind } = outcome;
    const lineStep = line - lastLine;
    const idStep = id === null ? null : id - lastId;
    lastLine = line;
    lastId = id ?? lastId;
    if (status === 'succeeded' && !formId && !updated && !kind) return [lineStep, 0, idStep, externalId];
    return [
      lineStep,
      statuses.indexOf(status),
      idStep,
      externalId,
      { formId, fault, reason, updated, rolledBack, kind, twinOf: outcome.twinOf, heldBy: outcome.heldBy },
    ];
  });
  return compress(JSON.stringify(packed), quick);
}

export async function unpackOutcomes(packed: Buffer): Promise<Outcome[]> {
  let [line, id] = [0, 0];
  return (JSON.parse(await unpack(packed)) as PackedOutcome[]).map(
    ([lineStep, status, idStep, externalId, details]) => ({
      line: (line += lineStep),
      status: statuses[status] as Outcome['status'],
      id: idStep === null ? null : (id += idStep),
      externalId,
      ...details,
    }),
  );
}
