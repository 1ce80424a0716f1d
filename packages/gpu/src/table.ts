import { int, storage } from 'three/tsl'
import { type Node, StorageBufferAttribute, type StorageBufferNode } from 'three/webgpu'

export const ROW_BYTES: number = 16

/**
 * A storage buffer of rows of four floats, which goes to the GPU only when it has changed.
 * Indices are floats too: they are exact up to 16 million, far past a world's limit.
 */
export class Table {
  attribute: StorageBufferAttribute
  readonly #node: StorageBufferNode<'vec4'>

  /** `name` is its name in shaders, which are then the same text for every cloth, and are compiled once. */
  constructor(name: string, rows: number = 1) {
    this.attribute = new StorageBufferAttribute(rows, 4)
    this.#node = storage(this.attribute, 'vec4', rows).setName(name)
  }

  get floats(): Float32Array {
    return this.attribute.array as Float32Array
  }

  /** A row, in a shader. */
  row(index: Node<'int'> | number): Node<'vec4'> {
    return this.#node.element(typeof index === 'number' ? int(index) : index)
  }

  /** Makes room. What it held is lost if it has to grow. */
  reserve(rows: number): void {
    if (rows <= this.attribute.count) return
    this.dispose()
    this.attribute = this.#node.value = new StorageBufferAttribute(rows, 4)
  }

  write(row: number, x: number, y: number = 0, z: number = 0, w: number = 0): void {
    const { floats } = this
    const at = 4 * row
    const { fround } = Math
    if (
      floats[at] === fround(x) &&
      floats[at + 1] === fround(y) &&
      floats[at + 2] === fround(z) &&
      floats[at + 3] === fround(w)
    )
      return
    floats[at] = x
    floats[at + 1] = y
    floats[at + 2] = z
    floats[at + 3] = w
    this.attribute.needsUpdate = true
  }

  /** Writes a row from four numbers of an array. */
  copy(row: number, source: ArrayLike<number>, at: number): void {
    this.write(row, source[at], source[at + 1], source[at + 2], source[at + 3])
  }

  dispose(): void {
    this.attribute.dispose()
  }
}
