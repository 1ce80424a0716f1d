import { uniform } from 'three/tsl'
import {
  Box3,
  type BufferGeometry,
  type ComputeNode,
  Matrix4,
  type UniformNode,
  Vector3,
  type WebGPURenderer,
} from 'three/webgpu'
import type { ClothState, DrawTarget } from '#core'
import type { CpuCopy } from './cpu-copy.js'
import { type Drawing, drawKernel } from './shaders/draw.js'
import type { Solver } from './solver.js'
import { Table } from './table.js'

/** What drapery/three draws into. */
export interface MeshTarget extends DrawTarget {
  geometry: BufferGeometry
}

/** Simulated seconds. A pointer that hovers is about to press, and a press picks from the core's copy. */
const HOVER_AGE: number = 0.1

const box: Box3 = /* @__PURE__ */ new Box3()
const corner: Vector3 = /* @__PURE__ */ new Vector3()
const matrix: Matrix4 = /* @__PURE__ */ new Matrix4()

/** Stands in for a geometry's positions and normals with buffers that the GPU fills, so any material draws from them. */
export class View {
  readonly target: MeshTarget
  readonly #cloth: ClothState
  readonly #copy: CpuCopy
  readonly #renderer: WebGPURenderer
  readonly #drawing: Drawing & { toMesh: UniformNode<'mat4', Matrix4>; blend: UniformNode<'float', number> }
  readonly #kernel: ComputeNode
  readonly #originals: BufferGeometry['attributes']
  /** The mesh's world matrix. */
  readonly #frame: Matrix4 = new Matrix4()
  /** The core's copy: its bounds in the world, and its `epoch` when those were taken. */
  readonly #bounds: Box3 = new Box3()
  #shown: number = -1

  constructor(target: MeshTarget, cloth: ClothState, { buffers }: Solver, copy: CpuCopy, renderer: WebGPURenderer) {
    const { heap, particleOf, sides, vertexCount } = cloth.mesh.input
    const [vertices, positions, normals] = ['vertices', 'positions', 'normals'].map(
      (name) => new Table(name, vertexCount),
    )
    // A vertex on no triangle is never seen, wherever it is.
    for (let v = 0; v < vertexCount; v++)
      vertices.write(v, Math.max(heap.i32[(particleOf >> 2) + v], 0), heap.f32[(sides >> 2) + v] || 1)
    this.target = target
    this.#cloth = cloth
    this.#copy = copy
    this.#renderer = renderer
    this.#drawing = { vertices, positions, normals, toMesh: uniform(new Matrix4()), blend: uniform(1) }
    this.#kernel = drawKernel(buffers, this.#drawing)
    this.#originals = { ...target.geometry.attributes }
    target.geometry.setAttribute('position', positions.attribute).setAttribute('normal', normals.attribute)
    renderer.domElement.addEventListener('pointermove', this.#hover)
  }

  draw(blend: number, frame: ArrayLike<number>): void {
    const { body } = this.#cloth
    const worldToMesh = matrix.copy(this.#frame.fromArray(frame)).invert()
    if (this.#shown !== body.epoch) this.#showCopy()
    box.copy(this.#bounds).expandByScalar(this.#copy.reach).applyMatrix4(worldToMesh)
    box.min.toArray(this.target.bounds)
    box.max.toArray(this.target.bounds, 3)

    this.#drawing.toMesh.value.makeTranslation(body.originX, body.originY, body.originZ).premultiply(worldToMesh)
    this.#drawing.blend.value = blend
    this.#renderer.compute(this.#kernel)
  }

  /** Gives the geometry its own attributes back, filled, since a cloth that sleeps is not drawn again. */
  restore(): void {
    const { geometry } = this.target
    this.#cloth.drawing.draw(this.target, 1, this.#frame.elements)
    for (const name of ['position', 'normal']) {
      geometry.setAttribute(name, this.#originals[name])
      this.#originals[name].needsUpdate = true
    }
  }

  dispose(): void {
    const { vertices, positions, normals } = this.#drawing
    this.#renderer.domElement.removeEventListener('pointermove', this.#hover)
    for (const part of [this.#kernel, vertices, positions, normals]) part.dispose()
  }

  /** Puts the core's copy where a raycaster looks: in the attributes' arrays, which are not sent to the GPU again. */
  #showCopy(): void {
    const { target } = this
    this.#shown = this.#cloth.body.epoch
    this.#cloth.drawing.draw(target, 1, this.#frame.elements)
    for (const name of ['positions', 'normals'] as const) {
      const { attribute, floats } = this.#drawing[name]
      for (let v = 0; v < attribute.count; v++) corner.fromArray(target[name], 3 * v).toArray(floats, 4 * v)
    }
    this.#bounds.setFromArray(target.bounds).applyMatrix4(this.#frame)
  }

  readonly #hover = (event: Event): void => {
    if ((event as PointerEvent).buttons === 0) this.#copy.request(HOVER_AGE)
  }
}
