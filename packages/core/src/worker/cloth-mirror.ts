import type { ClothState } from '../cloth/cloth-state.js'
import { Refiner } from '../features/refine/refiner.js'
import { Frame } from '../math/frame.js'
import type { PinGroup } from '../pins/pin-group.js'
import { Changes, carryBody, carryFrame, carrySleep, type Mirror } from './mirror.js'
import type { Wire } from './wire.js'

/** The page's cloth gets the worker's particles, and then draws, and answers every question, as any other does. */
export class ClothMirror implements Mirror {
  readonly cloth: ClothState
  readonly slot: number
  private readonly changes: Changes = new Changes()
  /** Room for the worker's list of a refined cloth's nodes. */
  private nodes: Int32Array | undefined

  constructor(cloth: ClothState) {
    this.cloth = cloth
    this.slot = cloth.body.slot
  }

  carry(wire: Wire, waking: boolean): void {
    const { cloth } = this
    const { body } = cloth
    const refiner = cloth.part(Refiner)
    carrySleep(wire, cloth.sleep, waking)
    if (!this.changes.of(wire, body)) return
    if (refiner) this.carrySurface(wire, refiner)
    const targets = body.extraBuffers.length > 0 ? body.extraBuffers : [0, 0, 0]
    carryBody(wire, body, [body.positions, body.started, body.previous, ...targets])
    wire.copy(body.heap.ints(body.touched, body.count))
    wire.copy(body.heap.floats(body.inverseMasses, body.count))
    carryFrame(wire, cloth.frame)
    carryPoses(wire, cloth.constraints.pins.groups[0])
    this.carryContacts(wire)
    cloth.drawing.forget()
  }

  takeOver(): void {
    const { body, constraints, settings } = this.cloth
    body.noteJump()
    // Its origin may have moved, so the pins' targets have to be written again.
    constraints.pins.carry(new Frame(), false)
    constraints.invalidate('springs')
    this.cloth.configure(settings)
  }

  private carrySurface(wire: Wire, refiner: Refiner): void {
    const { record } = refiner
    const own = record.heap.ints(record.nodeOf, this.cloth.body.count)
    this.nodes ??= new Int32Array(this.cloth.body.capacity)
    this.nodes.set(own)
    const nodes = this.nodes.subarray(0, wire.number(own.length))
    wire.copy(nodes)
    if (nodes.length === own.length && nodes.every((node, i) => node === own[i])) return
    record.plan++
    for (const node of nodes) record.heap.i32[(record.planned >> 2) + node] = record.plan
    refiner.applyPlan()
  }

  private carryContacts(wire: Wire): void {
    const { scene, tallies } = this.cloth
    scene.forgetRemoved()
    tallies.substeps = wire.number(tallies.substeps)
    tallies.resize(wire.number(tallies.count))
    wire.copy(tallies.words)
  }
}

export class PinMirror implements Mirror {
  private readonly group: PinGroup

  constructor(group: PinGroup) {
    this.group = group
  }

  carry(wire: Wire): void {
    carryPoses(wire, this.group)
    wire.copy(this.group.offsets)
  }
}

function carryPoses(wire: Wire, { reached, goal }: PinGroup): void {
  carryFrame(wire, reached)
  carryFrame(wire, goal)
}
