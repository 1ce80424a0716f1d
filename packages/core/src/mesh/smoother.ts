import { BodyRecord, DrawingRecord, InputRecord, SurfaceRecord } from '../generated/records.js'
import type { DrawnMesh, DrawTarget } from '../types.js'
import { Arena, padded } from '../wasm/arena.js'
import { scratchHeap } from '../wasm/scratch-heap.js'
import { checkDrawnSize, Subdivision } from './subdivision.js'

/** Draws points that belong to no world as a cloth's `smooth` does, with its kernels. It has to be disposed of. */
export class Smoother {
  readonly #arena: Arena = new Arena(scratchHeap())
  readonly #sources: Uint32Array
  readonly #body: BodyRecord
  readonly #drawing: DrawingRecord
  readonly #subdivision: Subdivision
  #positions: Float32Array = new Float32Array()
  #normals: Float32Array = new Float32Array()

  /** `sources` has the point at which each vertex lies, and `faces` three vertices each. Nothing is welded. */
  constructor(sources: Uint32Array, faces: Uint32Array, levels: number) {
    const [count, faceCount] = [sources.length, faces.length / 3]
    checkDrawnSize(faceCount, 0, levels)
    const arena = this.#arena
    const [input, surface] = [arena.record(InputRecord), arena.record(SurfaceRecord)]
    const [body, drawing] = [arena.record(BodyRecord), arena.record(DrawingRecord)]
    input.vertexCount = surface.particleCount = body.count = count
    input.faceCount = surface.triangleCount = body.triangleCount = faceCount
    input.faces = surface.baseFirst = body.triangles = arena.ints(faces)
    input.triangleOfFace = arena.ints(new Int32Array(faceCount).fill(-1))
    input.particleOf = arena.ints(sources.map((_, vertex) => vertex))
    input.sides = arena.floats(new Float32Array(count).fill(1))
    body.inverseMasses = arena.words(count)
    drawing.input = input.at
    drawing.points = arena.points(padded(count))
    drawing.pointNormals = arena.points(padded(count))
    drawing.normals = arena.words(3 * count + 1)
    this.#sources = sources
    this.#body = body
    this.#drawing = drawing
    this.#subdivision = new Subdivision(arena, { input, surface }, 0, 0, levels)
  }

  describe(): DrawnMesh {
    return this.#subdivision.describe()
  }

  /** Takes xyz for each point, and 1 for each that is fixed: an edge between two such stays straight. */
  draw(points: Float64Array, fixed: Uint8Array, target: Omit<DrawTarget, 'bounds'>): void {
    const { heap, points: pointsAt } = this.#drawing
    const { f32, kernels } = heap
    const { inverseMasses } = this.#body
    const sources = this.#sources
    const subdivision = this.#subdivision
    for (let v = 0; v < sources.length; v++) {
      for (let k = 0; k < 3; k++) f32[(pointsAt >> 2) + 4 * v + k] = points[3 * sources[v] + k]
      f32[(inverseMasses >> 2) + v] = 1 - fixed[sources[v]]
    }
    kernels.drawNormals(this.#body.at, this.#drawing.at)
    kernels.drawSubdivision(this.#body.at, this.#drawing.at, subdivision.at)
    // Growth of the memory leaves views of it empty.
    if (this.#positions.length === 0) {
      this.#positions = heap.floats(subdivision.positions, 3 * subdivision.vertexCount)
      this.#normals = heap.floats(subdivision.normals, 3 * subdivision.vertexCount)
    }
    target.positions.set(this.#positions)
    target.normals.set(this.#normals)
  }

  dispose(): void {
    this.#arena.free()
  }
}
