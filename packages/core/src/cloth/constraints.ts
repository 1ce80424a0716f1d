import type { Body } from '../body/body.js'
import type { Mover } from '../body/mover.js'
import { CLOTH_BOOST, type SubstepControl } from '../body/substep-control.js'
import { substepsAtRest } from '../body/substeps.js'
import type { ForcesRecord } from '../generated/records.js'
import type { WorldSettings } from '../input/world-options.js'
import type { WeldedMesh } from '../mesh/welded-mesh.js'
import type { GrabConstraint } from '../pins/grab.js'
import { Pins } from '../pins/pins.js'
import { Springs } from '../springs/springs.js'
import { Tethers, tetherSlack } from '../springs/tethers.js'
import type { Fabric } from '../types.js'
import type { ClothPart } from './feature.js'

/** All that holds a cloth's particles together and in place. Changes are noted, and worked out before the next step. */
export class Constraints {
  readonly pins: Pins
  readonly springs: Springs
  private readonly grabList: GrabConstraint[] = []
  private readonly tethers: Tethers
  private readonly body: Body
  private readonly mesh: WeldedMesh
  private readonly parts: readonly ClothPart[]
  private readonly control: SubstepControl
  private readonly outdated: Outdated = { tethers: true, springs: true }
  private tunedSubsteps: number = 0

  constructor({ arena, body, mesh }: Mover, parts: readonly ClothPart[], control: SubstepControl) {
    this.body = body
    this.mesh = mesh
    this.parts = parts
    this.control = control
    this.springs = new Springs(arena, body)
    this.pins = new Pins(arena, body)
    this.tethers = new Tethers(arena, body)
  }

  get grabs(): readonly GrabConstraint[] {
    return this.grabList
  }

  /** The substeps that the springs are tuned for. */
  get substeps(): number {
    return this.tunedSubsteps
  }

  get stale(): Readonly<Outdated> {
    return this.outdated
  }

  invalidate(what: keyof Outdated): void {
    this.outdated[what] = true
  }

  addGrab(grab: GrabConstraint): void {
    this.grabList.push(grab)
    this.invalidate('springs')
  }

  removeGrab(grab: GrabConstraint): void {
    this.grabList.splice(this.grabList.indexOf(grab), 1)
    grab.free()
  }

  /** Does nothing unless something has changed. Returns whether that was the pins or the rest shape. */
  tune(world: WorldSettings, fabric: Fabric): boolean {
    const { outdated, pins } = this
    const retie = (pins.changed && pins.assign()) || outdated.tethers
    if (retie) this.tethers.tie(this.mesh.surface, pins.record)
    if (retie || outdated.springs) this.tuneSprings(world, fabric)
    outdated.tethers = outdated.springs = false
    return retie
  }

  setSubsteps(world: WorldSettings, fabric: Fabric, substeps: number): void {
    this.body.setSubstep(world.timeStep, substeps)
    this.tunedSubsteps = substeps
    let { bend } = fabric
    for (let i = 0; i < this.parts.length; i++) bend = Math.min(bend, this.parts[i].maxBend?.(substeps) ?? bend)
    this.springs.tune(fabric, bend, this.control.doubled ? 2 : 1)
  }

  /** Sets where pins, parts and grabs are going in this step. */
  aim(world: WorldSettings): void {
    const { grabList, parts } = this
    this.pins.aim(world, this.body.recentre())
    for (let i = 0; i < parts.length; i++) parts[i].beginStep?.(this.substeps)
    for (let i = 0; i < grabList.length; i++) grabList[i].aim()
  }

  solve(substep: number, forces: ForcesRecord): void {
    const { body, grabList, parts, substeps } = this
    const pivot = this.findPivot()
    for (let i = 0; i < grabList.length; i++) grabList[i].pull(substeps - substep)
    this.pins.move(substep, substeps)
    if (pivot >= 0) body.heap.kernels.measureSpin(body.at, forces.at, pivot)
    this.tethers.solve(substep)
    this.springs.solve(substep)
    if (pivot >= 0) body.heap.kernels.restoreSpin(body.at, forces.at, pivot)
    for (let i = 0; i < parts.length; i++) parts[i].solve?.(substep, substeps)
  }

  /** Follows a step: see kernels/strain/mass-scaling.ts. */
  scaleMasses(world: WorldSettings, fabric: Fabric, mayShed: boolean): void {
    const { body, springs, substeps } = this
    if (body.heap.kernels.scaleMasses(body.at, springs.strainLimit, substeps, Number(mayShed)))
      this.setSubsteps(world, fabric, substeps)
  }

  /** The particle that it hangs from, if there is just one. Else −1. */
  private findPivot(): number {
    const { count, heap, particles } = this.pins.record
    if (count + this.grabList.length !== 1) return -1
    return count === 1 ? heap.i32[particles >> 2] : this.grabList[0].record.particle
  }

  private tuneSprings(world: WorldSettings, fabric: Fabric): void {
    const { body, control, mesh } = this
    const { size } = mesh.input
    body.setMaterial(fabric.thickness, fabric.friction, body.surface.cell)
    body.heap.kernels.weigh(body.at, body.surface.at, this.pins.record.at, fabric.density)
    for (const part of this.parts) part.fit?.()
    control.tune(
      world,
      substepsAtRest(world, body, size, fabric),
      CLOTH_BOOST / Math.max(mesh.surface.narrowness, 0.25),
      body.capacity,
    )
    this.tethers.extend(tetherSlack(fabric, Math.hypot(...world.gravity), size))
    this.springs.weave(body.surface, fabric)
    this.springs.tuneLimit(body.surface, fabric)
    this.setSubsteps(world, fabric, control.substeps)
    for (const grab of this.grabList) grab.tune(mesh.surface)
  }
}

/** What has to be worked out again. New tethers bring new springs. */
interface Outdated {
  tethers: boolean
  springs: boolean
}
