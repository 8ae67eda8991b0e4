const MINUS = 0x2d;
const ZERO = 0x30;

/** Text that is built as UTF-8, so that a column's strings are copied and never decoded. */
export class ByteWriter {
  length = 0;
  private buffer = Buffer.allocUnsafe(1024);

  /** Makes room for `count` more bytes. The caller may fill them in, and then moves `length` past them. */
  reserve(count: number): Buffer {
    if (this.length + count > this.buffer.length) {
      const larger = Buffer.allocUnsafe(Math.max(this.length + count, this.buffer.length * 2));
      this.buffer.copy(larger, 0, 0, this.length);
      this.buffer = larger;
    }
    return this.buffer;
  }

  byte(value: number): void {
    this.reserve(1)[this.length++] = value;
  }

  /** For short text that is known to be ASCII. */
  ascii(text: string): void {
    const buffer = this.reserve(text.length);
    let end = this.length;
    for (let i = 0; i < text.length; i++) buffer[end++] = text.charCodeAt(i);
    this.length = end;
  }

  text(text: string): void {
    const buffer = this.reserve(Buffer.byteLength(text));
    this.length += buffer.write(text, this.length);
  }

  bytes(source: Uint8Array, start = 0, end = source.length): void {
    const buffer = this.reserve(end - start);
    let next = this.length;
    for (let i = start; i < end; i++) buffer[next++] = source[i];
    this.length = next;
  }

  int32(value: number): void {
    const buffer = this.reserve(11);
    if (value < 0) buffer[this.length++] = MINUS;
    let rest = Math.abs(value);
    let end = this.length + 1;
    for (let power = 10; power <= rest; power *= 10) end++;
    for (let place = end - 1; place >= this.length; place--) {
      const tens = (rest / 10) | 0;
      buffer[place] = ZERO + rest - tens * 10;
      rest = tens;
    }
    this.length = end;
  }

  /** Empties the writer, and gives a view of what it held that lasts until the next write. */
  drain(): Buffer {
    const written = this.buffer.subarray(0, this.length);
    this.length = 0;
    return written;
  }
}
