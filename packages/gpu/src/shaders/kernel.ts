// What the shaders share. Each is a port of a kernel in the core, and imports its constants from there.
import { Fn, instanceIndex, int, Loop } from 'three/tsl'
import type { ComputeNode, Node } from 'three/webgpu'
import type { Buffers } from '../buffers.js'

export type Int = Node<'int'>
export type Float = Node<'float'>
export type Vec3 = Node<'vec3'>
export type Vec4 = Node<'vec4'>

/** A compute shader that runs `body` once for each index below `count`. */
export function kernel(name: string, count: number, body: (index: Int) => void): ComputeNode {
  return Fn(() => body(int(instanceIndex).toVar()))()
    .compute(count)
    .setName(name)
}

/** TSL gives every loop's counter the same name, so `body` gets a copy, which an inner loop cannot hide. */
export function forRange(start: Int | number, end: Int | number, body: (index: Int) => void): void {
  Loop({ start, end, type: 'int' }, ({ i }) => body(i.toVar()))
}

/** Visits the normal of each triangle at a particle, as long as twice its area. */
export function forFan(
  { fans }: Buffers,
  particle: Int,
  placeOf: (particle: Int) => Vec3,
  visit: (normal: Vec3) => void,
): void {
  const hub = placeOf(particle).toVar()
  const rows = fans.row(particle).toVar()
  forRange(int(rows.x), int(rows.y), (row) => {
    const corners = fans.row(row).toVar()
    const side = (corner: Float): Vec3 => placeOf(int(corner)).sub(hub)
    visit(side(corners.x).cross(side(corners.y)).toVar())
  })
}
