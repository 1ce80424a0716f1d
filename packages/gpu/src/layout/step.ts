// Writes what a step needs to know: the air, and where pins, grabs and colliders are going.
import { BOX, type ClothState, type ColliderState, CYLINDER, EddyRecord, GRAB_SPEED, groupsMeet } from '#core'
import { type Buffers, SHAPE_ROWS } from '../buffers.js'
import type { Table } from '../table.js'

type Placement = ColliderState['from']

/** The part of a collider's scale that leaves it the same kind of shape, and so goes into its size. */
const absorbed: Float64Array = /* @__PURE__ */ new Float64Array(3)

/** Returns the metres that the fastest pin, grab or collider travels. */
export function writeStep(cloth: ClothState, colliders: ColliderState[], buffers: Buffers): number {
  const { body, air } = cloth
  buffers.substeps.value = cloth.constraints.substeps
  buffers.substep.value = body.substep
  buffers.slack.value = body.slack
  buffers.thickness.value = body.thickness
  buffers.retention.value = air.forces.retention
  buffers.drag.value = air.forces.drag
  buffers.gravity.value.fromArray(body.heap.f32, air.forces.gravityAt)
  buffers.wind.value.fromArray(body.heap.f32, air.forces.windAt)
  writeEddies(cloth, buffers)
  return Math.max(writePins(cloth, buffers), writeGrabs(cloth, buffers), writeShapes(cloth, colliders, buffers))
}

/** Moves the waves on in the core's own record, so that the wind blows on alike if the core takes over. */
function writeEddies({ air: { forces } }: ClothState, { eddies, eddyCount }: Buffers): void {
  const { f32 } = forces.heap
  eddyCount.value = forces.eddyCount
  eddies.reserve(2 * forces.eddyCount)
  const eddy = new EddyRecord(forces.heap, forces.eddies)
  for (let i = 0; i < forces.eddyCount; i++, eddy.at += EddyRecord.bytes) {
    const { amplitudeAt, frequencyAt, phaseAt } = eddy
    const phase = f32[phaseAt] - f32[frequencyAt + 3] * forces.timeStep
    f32[phaseAt] = phase - Math.floor(phase)
    eddies.write(2 * i, f32[frequencyAt], f32[frequencyAt + 1], f32[frequencyAt + 2], f32[phaseAt])
    eddies.copy(2 * i + 1, f32, amplitudeAt)
  }
}

function writePins({ body, constraints }: ClothState, { pins }: Buffers): number {
  const { record } = constraints.pins
  const { f32, i32 } = body.heap
  let longest = 0
  pins.reserve(2 * record.count)
  for (let pin = 0; pin < record.count; pin++) {
    const from = (body.positions >> 2) + 4 * i32[(record.particles >> 2) + pin]
    const to = (record.targets >> 2) + 4 * pin
    pins.copy(2 * pin, f32, from)
    pins.copy(2 * pin + 1, f32, to)
    longest = Math.max(longest, lengthOf(f32[to] - f32[from], f32[to + 1] - f32[from + 1], f32[to + 2] - f32[from + 2]))
  }
  return longest
}

function writeGrabs({ air, body, constraints: { grabs } }: ClothState, buffers: Buffers): number {
  const { f32 } = body.heap
  buffers.grabs.reserve(grabs.length)
  for (let i = 0; i < grabs.length; i++) {
    const { particle, targetAt } = grabs[i].record
    buffers.grabs.write(i, f32[targetAt], f32[targetAt + 1], f32[targetAt + 2], particle)
  }
  return grabs.length > 0 ? GRAB_SPEED * air.forces.timeStep : 0
}

function writeShapes(cloth: ClothState, colliders: ColliderState[], { shapes, shapeCount }: Buffers): number {
  const { body } = cloth
  const { f32 } = body.heap
  let longest = 0
  shapes.reserve(SHAPE_ROWS * colliders.length)
  shapeCount.value = 0
  for (let i = 0; i < colliders.length; i++) {
    const { from, record, settings, to } = colliders[i]
    if (!groupsMeet(cloth, settings)) continue
    const { kind, sizeAt } = record
    const row = SHAPE_ROWS * shapeCount.value++
    absorbed.fill(Math.abs(settings.scale[0]))
    if (kind === BOX || kind === CYLINDER) absorbed[1] = Math.abs(settings.scale[1])
    if (kind === BOX) absorbed[2] = Math.abs(settings.scale[2])
    shapes.write(row, f32[sizeAt] * absorbed[0], f32[sizeAt + 1] * absorbed[1], f32[sizeAt + 2] * absorbed[2], kind)
    writePlacement(shapes, row + 1, from, body, Math.sqrt(body.friction * record.friction))
    writePlacement(shapes, row + 4, to, body, record.moving)
    longest = Math.max(longest, lengthOf(to.x - from.x, to.y - from.y, to.z - from.z))
  }
  return longest
}

/** `extra` fills the position's row: the friction in the first placement, and in the second whether they differ. */
function writePlacement(shapes: Table, row: number, place: Placement, body: ClothState['body'], extra: number): void {
  const { f32 } = body.heap
  const { scaleAt } = place
  shapes.write(row, place.x - body.originX, place.y - body.originY, place.z - body.originZ, extra)
  shapes.copy(row + 1, f32, place.quaternionAt)
  shapes.write(row + 2, f32[scaleAt] / absorbed[0], f32[scaleAt + 1] / absorbed[1], f32[scaleAt + 2] / absorbed[2])
}

/** Unlike `Math.hypot`, it allocates nothing. */
function lengthOf(x: number, y: number, z: number): number {
  return Math.sqrt(x * x + y * y + z * z)
}
