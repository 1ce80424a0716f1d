import { uniform } from 'three/tsl'
import { type ComputeNode, Matrix4, type UniformNode, type WebGPURenderer } from 'three/webgpu'
import {
  type ClothState,
  type Fabric,
  roundUpToEven,
  type Scene,
  sameValues,
  substepsAtRest,
  type WorldSettings,
} from '#core'
import { Buffers } from './buffers.js'
import { deviceOf } from './device.js'
import { writeFans, writeGrabTethers, writeStencils, writeTethers, writeThreads } from './layout/springs.js'
import { writeStep } from './layout/step.js'
import { Program } from './program.js'
import { ReferenceFrame } from './reference-frame.js'
import { carryKernel } from './shaders/carry.js'
import { ROW_BYTES } from './table.js'

/** Passes in a substep. A grid takes under ten; the hub of a fan takes one for each of its threads. */
const MAX_PASSES: number = 64

/** Steps one cloth on the GPU, by the springs, pins and air that the core has worked out. */
export class Solver {
  readonly buffers: Buffers
  /** Why the GPU cannot take this cloth, if that has turned out. */
  refusal: string | undefined
  /** The steps taken, and the metres that the fastest pin, grab or collider of each has travelled. */
  steps: number = 0
  driven: number = 0
  readonly #cloth: ClothState
  readonly #renderer: WebGPURenderer
  readonly #program: Program
  readonly #reference: ReferenceFrame
  readonly #map: UniformNode<'mat4', Matrix4> = uniform(new Matrix4())
  readonly #substepRatio: UniformNode<'float', number> = uniform(1)
  readonly #carry: ComputeNode
  /** What the springs were last written for. */
  #written: { fabric: Fabric; substep: number; substeps: number } | undefined
  #substeps: number = 0

  constructor(cloth: ClothState, renderer: WebGPURenderer) {
    this.#cloth = cloth
    this.#renderer = renderer
    this.buffers = new Buffers(cloth.body.count)
    this.#program = new Program(this.buffers)
    this.#reference = new ReferenceFrame(cloth)
    this.#carry = carryKernel(this.buffers, this.#map, this.#substepRatio)
    writeFans(cloth, this.buffers)
    this.upload()
  }

  /** Replaces the GPU's particles with the core's. */
  upload(): void {
    const { count, heap, positions, previous, started } = this.#cloth.body
    const { motion } = this.buffers
    for (const [k, points] of [positions, previous, started].entries())
      motion.floats.set(heap.floats(points, 4 * count), 4 * count * k)
    motion.attribute.needsUpdate = true
    this.#reference.take()
  }

  /** Takes the GPU's particles through whatever has carried the core's. */
  follow(): void {
    const reference = this.#reference
    if (reference.current) return
    reference.toPresent(this.#map.value)
    this.#substepRatio.value = reference.substepRatio
    this.#renderer.compute(this.#carry)
    reference.take()
  }

  step({ colliders, settings }: Scene): void {
    const cloth = this.#cloth
    this.#tune(settings)
    if (this.refusal) return
    cloth.aim(settings, this.#substeps)
    this.follow()
    this.driven += writeStep(cloth, colliders, this.buffers)
    this.#renderer.compute(this.#program.dispatches)
    this.steps++
    // The core measures pins and restrains grabs by its own pinned particles, so those are kept up to date.
    cloth.constraints.pins.move(this.#substeps - 1, this.#substeps)
    cloth.body.nextStamp()
  }

  dispose(): void {
    for (const part of [this.#program, this.#carry, ...this.buffers.tables]) part.dispose()
  }

  #tune(world: WorldSettings): void {
    const { buffers } = this
    const cloth = this.#cloth
    const { body, constraints, settings } = cloth
    const { grabs, pins, stale } = constraints
    const tethersChanged = pins.changed || stale.tethers
    const retuned = tethersChanged || stale.springs || !this.#written
    if (grabs.length !== buffers.grabCount.value && !retuned) writeGrabTethers(cloth, buffers)
    cloth.prepare(world)
    if (retuned) this.#substeps = substepsFor(cloth, world)
    if (this.#substeps !== constraints.substeps) constraints.setSubsteps(world, settings.fabric, this.#substeps)
    if (!retuned) return

    writeGrabTethers(cloth, buffers)
    const written = { fabric: settings.fabric, substep: body.substep, substeps: this.#substeps }
    if (tethersChanged || !sameValues(written, this.#written)) this.#writeSprings()
    this.#written = written
  }

  #writeSprings(): void {
    const { buffers } = this
    const cloth = this.#cloth
    writeTethers(cloth, buffers)
    const stencils = writeStencils(cloth, buffers)
    const threads = writeThreads(cloth, buffers)
    const passes = stencils.length + threads.length
    const bytes = ROW_BYTES * Math.max(...buffers.tables.map(({ attribute }) => attribute.count))
    const limit = deviceOf(this.#renderer)?.limits.maxStorageBufferBindingSize ?? 0
    if (passes > MAX_PASSES)
      this.refusal = `A mesh has so many edges at one vertex that a substep would take ${passes} passes; the most is ${MAX_PASSES}.`
    else if (bytes > limit) this.refusal = `A cloth needs a buffer of ${bytes} bytes, and this device allows ${limit}.`
    else this.#program.arrange(stencils, threads, this.#substeps)
  }
}

/** The core's count at rest. Its cap on work would let a very large cloth stretch, so that bounds only the bending. */
function substepsFor({ body, mesh, settings }: ClothState, world: WorldSettings): number {
  if (world.substeps !== 'auto') return world.substeps
  const limp = { ...settings.fabric, bend: 0 }
  const forWeight = substepsAtRest(world, { capacity: 1, cell: body.cell }, mesh.input.size, limp)
  return roundUpToEven(Math.max(substepsAtRest(world, body, mesh.input.size, settings.fabric), forWeight))
}
