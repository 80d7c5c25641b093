import { Readable } from 'node:stream';
import { crc32, createInflateRaw } from 'node:zlib';
import yauzl from 'yauzl';
import { PaybatchError } from '../../domain/errors.js';
import { inSmallPieces } from './byte-source.js';
import type { ByteSource } from '../contract.js';
import { foreignFile } from './foreign-files.js';
import { inflate, inflatedPieceBytes, tooLarge } from './inflation.js';

const maxEntries = 10_000;
const maxListBytes = 4 * 1024 * 1024;
const windowBytes = 1024 * 1024;
const [stored, deflated] = [0, 8];

export function damagedWorkbook(): PaybatchError {
  return new PaybatchError('INVALID_ARGUMENT', 'The workbook is damaged or cut short. Save it again.');
}

/** Serves yauzl's many small reads from one window of the source. */
class WindowReader extends yauzl.RandomAccessReader {
  /** Kept so that a failure of the source is not blamed on the file. */
  sourceFailure: { error: unknown } | undefined;
  private window: Buffer = Buffer.alloc(0);
  private windowStart = 0;

  constructor(private readonly source: ByteSource) {
    super();
  }

  override _readStreamForRange(start: number, end: number): Readable {
    return Readable.from(this.range(start, end), { objectMode: false });
  }

  private async *range(start: number, end: number): AsyncGenerator<Buffer> {
    if (start < this.windowStart || end > this.windowStart + this.window.length) await this.load(start, end);
    yield this.window.subarray(start - this.windowStart, end - this.windowStart);
  }

  private async load(start: number, end: number): Promise<void> {
    const pieces: Buffer[] = [];
    const stop = Math.min(Math.max(end, start + windowBytes), this.source.size);
    try {
      if (start < stop) for await (const piece of this.source.read(start, stop)) pieces.push(piece);
    } catch (error) {
      this.sourceFailure = { error };
      throw error;
    }
    [this.window, this.windowStart] = [Buffer.concat(pieces), start];
  }

  /** Runs a step of yauzl. */
  async attempt<Result>(step: () => Promise<Result>): Promise<Result> {
    try {
      return await step();
    } catch {
      throw this.sourceFailure ? this.sourceFailure.error : damagedWorkbook();
    }
  }
}

export interface ZipArchive {
  /** Names are in lower case, as a workbook's parts match whatever their case. */
  names: string[];
  read(name: string): AsyncIterable<Buffer>;
}

async function withKnownSize(source: ByteSource): Promise<ByteSource> {
  if (Number.isFinite(source.size)) return source;
  let size = 0;
  for await (const piece of source.read()) size += piece.length;
  return { size, read: (start, end) => source.read(start, end) };
}

/** Holds an entry to its declared size and checksum: a changed digit must not pass as an amount. */
async function* verified(pieces: AsyncIterable<Buffer>, entry: yauzl.Entry): AsyncGenerator<Buffer> {
  let [size, checksum] = [0, 0];
  for await (const piece of inSmallPieces(pieces)) {
    size += piece.length;
    if (size > entry.uncompressedSize) throw damagedWorkbook();
    checksum = crc32(piece, checksum);
    yield piece;
  }
  if (size !== entry.uncompressedSize || checksum !== entry.crc32) throw damagedWorkbook();
}

export async function openZip(given: ByteSource, maxBytes: number): Promise<ZipArchive> {
  const source = await withKnownSize(given);
  const reader = new WindowReader(source);
  const zip = await reader.attempt(() =>
    yauzl.fromRandomAccessReaderPromise(reader, source.size, { autoClose: false }),
  );
  if (zip.entryCount > maxEntries)
    throw foreignFile(`a zip file of over ${maxEntries} parts`, 'Save it as CSV.');
  const entries = new Map<string, yauzl.Entry>();
  await reader.attempt(async () => {
    let listBytes = 0;
    for await (const entry of zip.eachEntry()) {
      listBytes += entry.fileNameLength + entry.extraFieldLength + entry.fileCommentLength;
      if (listBytes > maxListBytes) throw damagedWorkbook();
      entries.set(entry.fileName.toLowerCase(), entry);
    }
  });
  const declared = [...entries.values()].reduce((sum, entry) => sum + entry.uncompressedSize, 0);
  if (declared > maxBytes) throw tooLarge(maxBytes);

  async function* read(name: string): AsyncGenerator<Buffer> {
    const entry = entries.get(name);
    if (!entry || entry.isEncrypted() || ![stored, deflated].includes(entry.compressionMethod))
      throw damagedWorkbook();
    const { fileDataStart } = await reader.attempt(() =>
      zip.readLocalFileHeaderPromise(entry, { minimal: true }),
    );
    const packed = source.read(fileDataStart, fileDataStart + entry.compressedSize);
    const unpacked =
      entry.compressionMethod === stored
        ? packed
        : inflate(packed, createInflateRaw({ chunkSize: inflatedPieceBytes }), damagedWorkbook);
    yield* verified(unpacked, entry);
  }

  return { names: [...entries.keys()], read };
}
