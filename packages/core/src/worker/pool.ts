/** More than a batch of the most steps has in flight, with a few characters. */
const MOST_KEPT: number = 32

/** Buffers that have come back from the other thread. */
export class Pool {
  private readonly buffers: ArrayBuffer[] = []

  /** One of at least this size. A far larger one is left for what needs it. */
  take(bytes: number): ArrayBuffer {
    const index = this.buffers.findIndex(({ byteLength }) => byteLength >= bytes && byteLength <= 4 * bytes)
    return index < 0 ? new ArrayBuffer(bytes) : this.buffers.splice(index, 1)[0]
  }

  give(buffers: readonly ArrayBuffer[]): void {
    this.buffers.push(...buffers)
    this.buffers.splice(0, this.buffers.length - MOST_KEPT)
  }
}
