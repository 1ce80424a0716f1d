import { type BufferGeometry, type Matrix4, Vector3 } from 'three'
import { type Collider, type Shape, sameValues } from '#core'
import { readAttribute } from '../points.js'

/** The cosine between two axes, or the change of it, below which shear is rounding. */
const SHEAR_TOLERANCE: number = 1e-4

const a: Vector3 = /* @__PURE__ */ new Vector3()
const b: Vector3 = /* @__PURE__ */ new Vector3()

/** A geometry's triangles as they were at one moment, in its own frame. */
export interface Triangles {
  /** What they were read from. Only triangles of one source can be swept into each other. */
  source: object
  positions: Float64Array
  indices?: ArrayLike<number>
}

/** All the triangles of a geometry; or those with the given `corners`, and only the vertices that they use. */
export function trianglesOf(source: BufferGeometry, corners?: number[]): Triangles {
  const { position } = source.attributes
  if (!corners) return { source, positions: readAttribute(position, 3), indices: source.index?.array.slice() }
  const renumbered = new Map<number, number>()
  for (const vertex of corners) if (!renumbered.has(vertex)) renumbered.set(vertex, renumbered.size)
  const positions = new Float64Array(3 * renumbered.size)
  for (const [vertex, i] of renumbered) a.fromBufferAttribute(position, vertex).toArray(positions, 3 * i)
  return { source, positions, indices: Uint32Array.from(corners, (vertex) => renumbered.get(vertex) as number) }
}

/** Whether one is the other with its vertices moved. */
export function deformsInto(from: Triangles, to: Triangles): boolean {
  return (
    from.source === to.source && from.positions.length === to.positions.length && sameValues(from.indices, to.indices)
  )
}

export function isSheared({ elements }: Matrix4): boolean {
  for (let axis = 0; axis < 3; axis++) {
    const dot = a.fromArray(elements, 4 * axis).dot(b.fromArray(elements, 4 * ((axis + 1) % 3)))
    if (Math.abs(dot) > SHEAR_TOLERANCE * a.length() * b.length()) return true
  }
  return false
}

/** The vertices of a mesh collider. The core takes a pose and a scale, so any shear is worked into them. */
export class ColliderMesh {
  triangles: Triangles
  /** x by y, x by z, and y by z. */
  readonly #shear: Vector3 = new Vector3()
  /** Where the frame began, where it ends, and what the core was last given. */
  #from: Float64Array
  #to: Float64Array
  #sent: Float64Array
  #between: Float64Array | undefined

  /** `stretch` is upper triangular, as a `TransformTracker` has it. */
  constructor(triangles: Triangles, stretch: Matrix4) {
    this.triangles = triangles
    this.#from = this.#to = this.#sent = sheared(triangles.positions, readShear(stretch, this.#shear))
  }

  get shape(): Shape {
    return { type: 'mesh', positions: this.#to, indices: this.triangles.indices }
  }

  matches(triangles: Triangles, stretch: Matrix4): boolean {
    return triangles === this.triangles && readShear(stretch, a).distanceTo(this.#shear) < SHEAR_TOLERANCE
  }

  /** Takes a new sample, and returns whether it differs. If the core refuses it, the last one stays. */
  follow(collider: Collider, triangles: Triangles, stretch: Matrix4, midFrame?: boolean): boolean {
    if (!midFrame) this.#from = this.#to
    if (this.matches(triangles, stretch)) return false
    const next = sheared(triangles.positions, readShear(stretch, a))
    collider.deform(next)
    readShear(stretch, this.#shear)
    this.triangles = triangles
    this.#to = this.#sent = next
    if (midFrame) this.#from = next
    return true
  }

  /** Sends the vertices that lie `progress` of the way through the frame. */
  move(collider: Collider, progress: number): void {
    const from = this.#from
    const to = this.#to
    let next = to
    if (from !== to && progress < 1) {
      next = this.#between ??= new Float64Array(to.length)
      for (let i = 0; i < to.length; i++) next[i] = from[i] + progress * (to[i] - from[i])
    } else if (this.#sent === to) return
    collider.deform(next)
    this.#sent = next
  }
}

function readShear({ elements: e }: Matrix4, shear: Vector3): Vector3 {
  return shear.set(e[4] / e[0], e[8] / e[0], e[9] / e[5])
}

function sheared(points: Float64Array, shear: Vector3): Float64Array {
  if (shear.length() < SHEAR_TOLERANCE) return points
  const result = points.slice()
  for (let i = 0; i < points.length; i += 3) {
    result[i] += shear.x * points[i + 1] + shear.y * points[i + 2]
    result[i + 1] += shear.z * points[i + 2]
  }
  return result
}
