import { BufferAttribute, BufferGeometry, DynamicDrawUsage, Mesh } from 'three'
import type { Network } from '#classic'
import { Smoother } from '#core'
import { subdivide } from '../cloth/subdivide.js'

/** The faces of a network, each flat, or as one smooth surface. */
export class Surface extends Mesh {
  readonly #network: Network
  readonly #smoother: Smoother
  readonly #target: { positions: Float32Array; normals: Float32Array }

  /** With no `levels` of subdivision it is facets: each corner is a vertex of its own, and so has its face's normal. */
  constructor(network: Network, levels?: number) {
    super(new BufferGeometry())
    const { faces, points } = network
    const flat = levels === undefined
    const sources = flat ? faces.slice() : Uint32Array.from(points.keys())
    this.#network = network
    this.#smoother = new Smoother(sources, flat ? Uint32Array.from(faces.keys()) : faces, levels ?? 0)

    const mesh = this.#smoother.describe()
    const [positions, normals] = [new Float32Array(3 * mesh.vertexCount), new Float32Array(3 * mesh.vertexCount)]
    this.#target = { positions, normals }
    this.geometry.setAttribute('uv', sheetUvs(network, sources))
    subdivide(this.geometry, mesh, 4 ** mesh.levels)
    this.geometry.setAttribute('position', new BufferAttribute(positions, 3).setUsage(DynamicDrawUsage))
    this.geometry.setAttribute('normal', new BufferAttribute(normals, 3).setUsage(DynamicDrawUsage))
  }

  draw(): void {
    this.#smoother.draw(this.#network.positions, this.#network.fixed, this.#target)
    this.geometry.attributes.position.needsUpdate = true
    this.geometry.attributes.normal.needsUpdate = true
  }

  free(): void {
    this.#smoother.dispose()
    this.geometry.dispose()
  }
}

/** Each sheet spans the UV square as a `PlaneGeometry` does, with its first row at the top. */
function sheetUvs({ points, sheets }: Network, sources: Uint32Array): BufferAttribute {
  const uvs = new Float32Array(2 * points.length)
  for (const { columns, rows, points: own } of sheets) {
    for (const [i, { index }] of own.entries()) {
      uvs[2 * index] = (i % columns) / (columns - 1)
      uvs[2 * index + 1] = 1 - Math.floor(i / columns) / (rows - 1)
    }
  }
  return new BufferAttribute(
    Float32Array.from({ length: 2 * sources.length }, (_, i) => uvs[2 * sources[i >> 1] + (i & 1)]),
    2,
  )
}
