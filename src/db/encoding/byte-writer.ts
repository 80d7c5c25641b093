/** Text that is written as bytes directly: joining a million rows as strings costs several times as much. */
export class ByteWriter {
  protected bytes = Buffer.allocUnsafe(16 * 1024);
  protected length = 0;

  protected makeRoom(more: number): void {
    if (this.length + more <= this.bytes.length) return;
    const larger = Buffer.allocUnsafe(2 * (this.length + more));
    this.bytes.copy(larger, 0, 0, this.length);
    this.bytes = larger;
  }

  /** Make room first. False, with nothing written, unless the text is all printable ASCII but for `barred`. */
  protected putAscii(text: string, barred = 0): boolean {
    const { bytes, length } = this;
    for (let place = 0; place < text.length; place++) {
      const code = text.charCodeAt(place);
      if (code < 32 || code > 126 || code === barred) return false;
      bytes[length + place] = code;
    }
    this.length += text.length;
    return true;
  }

  toBuffer(): Buffer {
    return this.bytes.subarray(0, this.length);
  }

  /** The rows so far, which are then forgotten. */
  take(): Buffer {
    const taken = Buffer.from(this.toBuffer());
    this.length = 0;
    return taken;
  }
}
