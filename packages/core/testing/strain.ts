// What the tests of strain and of contact share.
import type { BufferGeometry } from 'three'
import { type IndexedMesh, stretch } from '../../../bench/metrics.js'
import type { World } from '../src/index.js'

/** Lays a shape's y axis along x. */
export const ALONG_X: [number, number, number, number] = [0, 0, Math.SQRT1_2, Math.SQRT1_2]

export function meshOf({ attributes, index }: BufferGeometry): IndexedMesh {
  return { positions: attributes.position.array, indices: index?.array ?? [] }
}

export function shapeOf(geometry: BufferGeometry): IndexedMesh & { type: 'mesh' } {
  return { type: 'mesh', ...meshOf(geometry) }
}

/** The worst elongation, in percent, of a side of a triangle of `rest`, whose vertices are now at `positions`. */
export function worstStrain(rest: IndexedMesh, positions: ArrayLike<number>): number {
  const { indices } = rest
  const structural = new Uint32Array(2 * indices.length)
  for (let i = 0; i < indices.length; i++) {
    structural[2 * i] = indices[i]
    structural[2 * i + 1] = indices[i % 3 === 2 ? i - 2 : i + 1]
  }
  return stretch({ positions: rest.positions, structural }, positions).max
}

/** Steps a world until it sleeps, or for `seconds`. */
export function settle(world: World, seconds: number): void {
  for (let step = 0; step < Math.round(seconds / world.timeStep) && (step === 0 || !world.sleeping); step++)
    world.step()
}

/** 0 until `from`, 1 after `to`, and a straight line between. */
export function ramp(x: number, from: number, to: number): number {
  return Math.min(1, Math.max(0, (x - from) / (to - from)))
}
