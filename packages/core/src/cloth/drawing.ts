import type { Body } from '../body/body.js'
import { AffineRecord, DrawingRecord, type InputRecord } from '../generated/records.js'
import { invalid } from '../input/checks.js'
import { writeTurn } from '../math/affine.js'
import type { Frame } from '../math/frame.js'
import type { Subdivision } from '../mesh/subdivision.js'
import type { DrawnMesh, DrawnMoment, DrawTarget } from '../types.js'
import { type Arena, padded } from '../wasm/arena.js'

const IDENTITY: readonly number[] = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1]

/** Turns a body's particles back into the input's vertices. What it hands out are copies, which memory growth cannot detach. */
export class Drawing {
  /** Returns the address of other points to draw than the body's own, or 0. */
  substitute: ((record: DrawingRecord, animated?: ArrayLike<number>) => number) | undefined
  private readonly body: Body
  private readonly record: DrawingRecord
  private readonly input: InputRecord
  private readonly placement: Frame
  private readonly frame: AffineRecord
  private readonly inputFrame: AffineRecord
  private readonly point: Float64Array = new Float64Array(3)
  private readonly inverse: Float64Array = new Float64Array(9)
  private readonly bodyFrame: Float64Array = Float64Array.from(IDENTITY)
  private subdivision: Subdivision | undefined
  private readonly plain: Views = new Views()
  private subdivided: Views = new Views()
  private readonly copies: { positions?: Float32Array; normals?: Float32Array } = {}
  private readonly stamps: { positions: number; normals: number } = { positions: 0, normals: 0 }

  /** `placement` is where the frame of the input lies, from moment to moment. */
  constructor(arena: Arena, body: Body, input: InputRecord, placement: Frame) {
    const record = arena.record(DrawingRecord)
    this.body = body
    this.input = input
    this.placement = placement
    this.record = record
    this.frame = arena.record(AffineRecord)
    this.inputFrame = arena.record(AffineRecord)
    record.input = input.at
    record.frame = this.frame.at
    record.inputFrame = this.inputFrame.at
    record.points = arena.points(padded(body.capacity))
    record.pointNormals = arena.points(padded(body.capacity))
    record.positions = arena.words(3 * input.vertexCount + 1)
    record.normals = arena.words(3 * input.vertexCount + 1)
  }

  /** The vertices that `draw` fills. */
  get vertexCount(): number {
    return (this.subdivision ?? this.input).vertexCount
  }

  show(subdivision: Subdivision | undefined): void {
    this.subdivision?.arena.free()
    this.subdivision = subdivision
    this.subdivided = new Views()
  }

  /** Notes that what `read` gives has changed, though the body has not. */
  forget(): void {
    this.stamps.positions = this.stamps.normals = -1
  }

  describe(): DrawnMesh {
    const { faceCount, faces, heap, vertexCount } = this.input
    return (
      this.subdivision?.describe() ?? {
        levels: 0,
        vertexCount,
        parents: new Uint32Array(),
        indices: new Uint32Array(heap.ints(faces, 3 * faceCount)),
      }
    )
  }

  /** In world space, as of the last step. */
  read(name: 'positions' | 'normals'): Float32Array {
    const { body, copies, stamps } = this
    const copy = copies[name] ?? new Float32Array(3 * this.input.vertexCount)
    copies[name] = copy
    if (stamps[name] === body.stamp) return copy
    stamps[name] = body.stamp
    this.record.blend = 1
    const views = this.compute(
      IDENTITY,
      name === 'normals',
      this.subdivision?.embedding ? this.subdivision : undefined,
    )[name]
    if (views.length === copy.length) copy.set(views)
    else for (let i = 0; i < copy.length; i++) copy[i] = views[i]
    return copy
  }

  draw(target: DrawTarget, blend: number, frame: ArrayLike<number> = IDENTITY): void {
    const { record } = this
    record.blend = blend
    const views = this.compute(frame, true, this.subdivision, target.animated)
    target.positions.set(views.positions)
    target.normals.set(views.normals)
    for (let axis = 0; axis < 3; axis++) {
      target.bounds[axis] = record.heap.f32[record.lowAt + axis]
      target.bounds[axis + 3] = record.heap.f32[record.highAt + axis]
    }
  }

  /** The address of the particles as they are drawn at a moment, in the body's frame. The next drawing overwrites them. */
  particlesAt({ blend = 1, animated }: DrawnMoment): number {
    const { body, bodyFrame, record } = this
    bodyFrame[12] = body.originX
    bodyFrame[13] = body.originY
    bodyFrame[14] = body.originZ
    this.lookFrom(bodyFrame)
    record.blend = blend
    record.shown = this.substitute?.(record, animated) ?? 0
    body.heap.kernels.placeParticles(body.at, record.at, this.frame.at)
    return record.points
  }

  private compute(
    frame: ArrayLike<number>,
    withNormals: boolean,
    subdivision?: Subdivision,
    animated?: ArrayLike<number>,
  ): Views {
    const { body, record } = this
    const { kernels } = body.heap
    this.lookFrom(frame)
    this.placeInput()
    record.shown = this.substitute?.(record, animated) ?? 0
    if (subdivision?.embedding) {
      kernels.drawEmbedding(body.at, record.at, subdivision.embedding)
    } else {
      kernels.drawPositions(body.at, record.at)
      if (withNormals) kernels.drawNormals(body.at, record.at)
      if (subdivision) kernels.drawSubdivision(body.at, record.at, subdivision.at)
    }
    return subdivision
      ? this.subdivided.of(subdivision, subdivision.vertexCount)
      : this.plain.of(record, this.input.vertexCount)
  }

  private placeInput(): void {
    const { input, inputFrame, placement, point } = this
    writeTurn(inputFrame, placement)
    point[0] = input.originX
    point[1] = input.originY
    point[2] = input.originZ
    placement.apply(point)
    this.body.write(inputFrame.shiftAt, point)
  }

  /** Sets the map from the body's frame to that of a matrix. The two far-off origins cancel in double precision. */
  private lookFrom(matrix: ArrayLike<number>): void {
    const { body, frame, inverse } = this
    // Each row of the inverse is the cross product of the other two columns, over the determinant.
    for (let row = 0; row < 3; row++) {
      const a = 4 * ((row + 1) % 3)
      const b = 4 * ((row + 2) % 3)
      for (let k = 0; k < 3; k++) {
        inverse[3 * row + k] =
          matrix[a + ((k + 1) % 3)] * matrix[b + ((k + 2) % 3)] - matrix[a + ((k + 2) % 3)] * matrix[b + ((k + 1) % 3)]
      }
    }
    const determinant = matrix[0] * inverse[0] + matrix[1] * inverse[1] + matrix[2] * inverse[2]
    if (determinant === 0) throw invalid('frame', matrix, 'a matrix with no scale of 0')
    const { f32 } = body.heap
    for (let row = 0; row < 3; row++) {
      for (let k = 0; k < 3; k++) f32[frame.xAt + 4 * k + row] = inverse[3 * row + k] / determinant
      const shift =
        inverse[3 * row] * (body.originX - matrix[12]) +
        inverse[3 * row + 1] * (body.originY - matrix[13]) +
        inverse[3 * row + 2] * (body.originZ - matrix[14])
      f32[frame.shiftAt + row] = shift / determinant
    }
  }
}

/** The arrays that a kernel has drawn into. */
class Views {
  positions: Float32Array = new Float32Array()
  normals: Float32Array = new Float32Array()

  of(source: DrawingRecord | Subdivision, vertexCount: number): this {
    // Growth of the memory leaves views of it empty.
    if (this.positions.length > 0) return this
    this.positions = source.heap.floats(source.positions, 3 * vertexCount)
    this.normals = source.heap.floats(source.normals, 3 * vertexCount)
    return this
  }
}
