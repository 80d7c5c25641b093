import { randomUUID } from 'node:crypto';
import { closeSync, openSync, readSync, unlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export interface Extent {
  start: number;
  length: number;
}

/** Scratch space on disk for what grows with a job. The file has no name, so even a killed process leaves nothing. */
export class Spool {
  private file: number | undefined;
  private size = 0;

  append(bytes: Uint8Array): Extent {
    if (this.file === undefined) {
      const path = join(tmpdir(), `paybatch-${randomUUID()}`);
      this.file = openSync(path, 'wx+', 0o600);
      unlinkSync(path);
    }
    writeFileSync(this.file, bytes);
    this.size += bytes.length;
    return { start: this.size - bytes.length, length: bytes.length };
  }

  read({ start, length }: Extent): Buffer {
    const bytes = Buffer.alloc(length);
    readSync(this.file as number, bytes, 0, length, start);
    return bytes;
  }

  close(): void {
    if (this.file !== undefined) closeSync(this.file);
    this.file = undefined;
  }
}
