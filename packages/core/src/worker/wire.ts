// State on its way between the threads. One function lists a member's state for both ends: the worker's wire takes
// each value, and the page's gives it. So the two cannot disagree about the layout.

export type Values = Int32Array | Float32Array | Float64Array

export interface Wire {
  /** Returns the worker's value, at either end. */
  number(value: number): number
  /** Gives the page's array the worker's values, unless a change that is still on its way has given it another length. */
  copy(values: Values): void
}

/** Every entry starts on a multiple of 8 bytes. */
function aligned(bytes: number): number {
  return (bytes + 7) & ~7
}

function bytesOf({ buffer, byteOffset, byteLength }: Values): Uint8Array {
  return new Uint8Array(buffer, byteOffset, byteLength)
}

export class Writer implements Wire {
  /** Bytes written. */
  at: number = 0
  private data: DataView<ArrayBuffer>

  constructor(buffer: ArrayBuffer) {
    this.data = new DataView(buffer)
  }

  /** The one that it was given, unless that was too small. */
  get buffer(): ArrayBuffer {
    return this.data.buffer
  }

  number(value: number): number {
    const at = this.claim(8)
    this.data.setFloat64(at, value, true)
    return value
  }

  copy(values: Values): void {
    this.number(values.byteLength)
    const at = this.claim(values.byteLength)
    new Uint8Array(this.buffer).set(bytesOf(values), at)
  }

  /** Writes what `write` does, after its length, so that a reader can skip it. */
  section(write: () => void): void {
    const start = this.claim(8)
    write()
    this.data.setFloat64(start, this.at, true)
  }

  private claim(bytes: number): number {
    const start = this.at
    this.at += aligned(bytes)
    if (this.at > this.buffer.byteLength) {
      const larger = new Uint8Array(2 * this.at)
      larger.set(new Uint8Array(this.buffer))
      this.data = new DataView(larger.buffer)
    }
    return start
  }
}

export class Reader implements Wire {
  private at: number = 0
  private readonly data: DataView

  constructor(buffer: ArrayBuffer) {
    this.data = new DataView(buffer)
  }

  number(): number {
    this.at += 8
    return this.data.getFloat64(this.at - 8, true)
  }

  copy(values: Values): void {
    const length = this.number()
    if (length === values.byteLength) bytesOf(values).set(new Uint8Array(this.data.buffer, this.at, length))
    this.at += aligned(length)
  }

  section(read: () => void): void {
    const end = this.number()
    read()
    this.at = end
  }
}
