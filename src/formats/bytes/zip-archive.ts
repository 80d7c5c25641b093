import { Readable } from 'node:stream';
import { crc32, createInflateRaw } from 'node:zlib';
import yauzl from 'yauzl';
import { PaybatchError } from '../../domain/errors.js';
import { inSmallPieces, unpackedSource } from './byte-source.js';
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

function damagedZip(): PaybatchError {
  return new PaybatchError(
    'INVALID_ARGUMENT',
    'The workbook or zip archive is damaged or cut short. Save or fetch it again.',
  );
}

function damagedMember(): PaybatchError {
  return new PaybatchError('INVALID_ARGUMENT', 'The file is damaged or cut short. Fetch the zip again.');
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

  /** A small entry comes from the window, so that thousands of them do not each cost a query. */
  bytes(start: number, end: number): AsyncIterable<Buffer> {
    return end - start > windowBytes ? this.source.read(start, end) : this.range(start, end);
  }

  private async *range(start: number, end: number): AsyncGenerator<Buffer> {
    const isHeld = start >= this.windowStart && end <= this.windowStart + this.window.length;
    const from = isHeld ? this.window.subarray(start - this.windowStart) : await this.load(start, end);
    yield from.subarray(0, end - start);
  }

  private async load(start: number, end: number): Promise<Buffer> {
    const pieces: Buffer[] = [];
    const stop = Math.min(Math.max(end, start + windowBytes), this.source.size);
    try {
      if (start < stop) for await (const piece of this.source.read(start, stop)) pieces.push(piece);
    } catch (error) {
      this.sourceFailure = { error };
      throw error;
    }
    [this.window, this.windowStart] = [Buffer.concat(pieces), start];
    return this.window;
  }

  /** Runs a step of yauzl. */
  async attempt<Result>(step: () => Promise<Result>, damaged = damagedZip): Promise<Result> {
    try {
      return await step();
    } catch {
      throw this.sourceFailure ? this.sourceFailure.error : damaged();
    }
  }
}

export interface ZipFile {
  name: string;
  /** Every read unpacks from the start. */
  source: ByteSource;
}

export interface ZipArchive {
  /** Every entry in the archive's order, even two of one name. */
  files: ZipFile[];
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
async function* verified(
  pieces: AsyncIterable<Buffer>,
  entry: yauzl.Entry,
  damaged: () => PaybatchError,
): AsyncGenerator<Buffer> {
  let [size, checksum] = [0, 0];
  for await (const piece of inSmallPieces(pieces)) {
    size += piece.length;
    if (size > entry.uncompressedSize) throw damaged();
    checksum = crc32(piece, checksum);
    yield piece;
  }
  if (size !== entry.uncompressedSize || checksum !== entry.crc32) throw damaged();
}

function listEntries(zip: yauzl.ZipFile, reader: WindowReader): Promise<yauzl.Entry[]> {
  if (zip.entryCount > maxEntries)
    throw foreignFile(`a zip file of over ${maxEntries} parts`, 'Split it, or save a workbook as CSV.');
  return reader.attempt(async () => {
    const entries: yauzl.Entry[] = [];
    let listBytes = 0;
    for await (const entry of zip.eachEntry()) {
      listBytes += entry.fileNameLength + entry.extraFieldLength + entry.fileCommentLength;
      if (listBytes > maxListBytes) throw damagedZip();
      entries.push(entry);
    }
    return entries;
  });
}

export async function openZip(given: ByteSource, maxBytes: number): Promise<ZipArchive> {
  const source = await withKnownSize(given);
  const reader = new WindowReader(source);
  const zip = await reader.attempt(() =>
    yauzl.fromRandomAccessReaderPromise(reader, source.size, { autoClose: false }),
  );
  const entries = await listEntries(zip, reader);
  const declared = entries.reduce((sum, entry) => sum + entry.uncompressedSize, 0);
  if (declared > maxBytes) throw tooLarge(maxBytes);

  async function* unpack(
    entry: yauzl.Entry | undefined,
    damaged: () => PaybatchError,
  ): AsyncGenerator<Buffer> {
    if (!entry) throw damaged();
    if (entry.isEncrypted() || ![stored, deflated].includes(entry.compressionMethod))
      throw foreignFile(
        'packed with a password or an unusual method',
        'Unpack it, or pack it as a plain zip.',
      );
    const { fileDataStart } = await reader.attempt(
      () => zip.readLocalFileHeaderPromise(entry, { minimal: true }),
      damaged,
    );
    const packed = reader.bytes(fileDataStart, fileDataStart + entry.compressedSize);
    const unpacked =
      entry.compressionMethod === stored
        ? packed
        : inflate(packed, createInflateRaw({ chunkSize: inflatedPieceBytes }), damaged);
    yield* verified(unpacked, entry, damaged);
  }

  const byName = new Map(entries.map((entry) => [entry.fileName.toLowerCase(), entry]));
  return {
    files: entries.map((entry) => ({
      name: entry.fileName,
      source: unpackedSource(() => unpack(entry, damagedMember)),
    })),
    names: [...byName.keys()],
    read: (name) => unpack(byName.get(name), damagedWorkbook),
  };
}
