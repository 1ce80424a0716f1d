import type { ClothState } from '../cloth/cloth-state.js'
import { resurface } from '../cloth/resurface.js'
import { TallyRecord } from '../generated/records.js'
import { Frame } from '../math/frame.js'
import type { Refiner } from '../refine/refiner.js'
import type { Scene } from '../scene.js'
import type { PinGroup } from '../springs/pin-group.js'
import { Changes, carryBody, carryFrame, carrySleep, type Mirror } from './mirror.js'
import type { Wire } from './wire.js'

/** The page's cloth gets the worker's particles, and then draws, and answers every question, as any other does. */
export class ClothMirror implements Mirror {
  readonly cloth: ClothState
  private readonly scene: Scene
  private readonly changes: Changes = new Changes()

  constructor(cloth: ClothState, scene: Scene) {
    this.cloth = cloth
    this.scene = scene
  }

  get slot(): number {
    return this.cloth.body.slot
  }

  carry(wire: Wire, waking: boolean): void {
    const { cloth } = this
    const { body, refiner, skin } = cloth
    carrySleep(wire, cloth.sleep, waking)
    if (!this.changes.of(wire, body)) return
    if (refiner) this.carrySurface(wire, refiner)
    const targets = skin ? body.luggage : [0, 0, 0]
    carryBody(wire, body, [body.positions, body.started, body.previous, ...targets])
    wire.copy(body.heap.ints(body.touched, body.count))
    wire.copy(body.heap.floats(body.inverseMasses, body.count))
    carryFrame(wire, cloth.frame)
    carryPoses(wire, cloth.pins.groups[0])
    this.carryContacts(wire)
    cloth.drawing.forget()
  }

  takeOver(): void {
    const { body, pins, sleep, stale } = this.cloth
    body.jolt()
    // Its origin may have moved, so the pins' targets have to be written again.
    pins.carry(new Frame(), false)
    stale.springs = stale.air = true
    sleep.wake()
  }

  private carrySurface(wire: Wire, refiner: Refiner): void {
    const { record } = refiner
    const own = record.heap.ints(record.nodeOf, this.cloth.body.count)
    const nodes = wire.view(own)
    if (nodes.length === own.length && nodes.every((node, i) => node === own[i])) return
    record.plan++
    for (const node of nodes) record.heap.i32[(record.planned >> 2) + node] = record.plan
    resurface(this.cloth, refiner)
  }

  private carryContacts(wire: Wire): void {
    const { body, tallies } = this.cloth
    this.cloth.substeps = wire.number(this.cloth.substeps)
    const slots = wire.number(this.scene.slotCount)
    tallies.makeRoom(slots)
    wire.copy(body.heap.floats(body.tallies, (slots * TallyRecord.bytes) / 4))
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

  takeOver(): void {}
}

function carryPoses(wire: Wire, { reached, goal }: PinGroup): void {
  carryFrame(wire, reached)
  carryFrame(wire, goal)
}
