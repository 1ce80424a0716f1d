import { type BufferGeometry, type Mesh, PlaneGeometry, Vector3 } from 'three'
import { expect } from 'vitest'
import { DraperyError, type ErrorCode } from '#core'
import { ClothMesh, type ClothMeshOptions, type ClothScene } from '#three'

export const DT: number = 1 / 60

/** A square metre with 9×9 vertices: 0 to 8 are its top row, 40 its middle, and 72 to 80 its bottom row. */
export function sheet(options?: ClothMeshOptions): ClothMesh {
  return new ClothMesh(new PlaneGeometry(1, 1, 8, 8), undefined, options)
}

/** Updates a scene for some seconds. `animate` runs before each frame, with the time at which that frame ends. */
export function run(scene: ClothScene, seconds: number, animate?: (time: number) => void, rate: number = 60): void {
  for (let frame = 1; frame <= Math.round(seconds * rate); frame++) {
    animate?.(frame / rate)
    scene.update(1 / rate)
  }
}

export function runUntilIdle(scene: ClothScene): void {
  for (let frame = 0; frame === 0 || !scene.idle; frame++) {
    if (frame > 30 / DT) throw new Error('The scene is still awake after 30 s.')
    scene.update(DT)
  }
}

export function pointsOf({ attributes: { position } }: BufferGeometry): Vector3[] {
  return Array.from({ length: position.count }, (_, i) => new Vector3().fromBufferAttribute(position, i))
}

/** Where the renderer puts each vertex, in world space. */
export function drawn(mesh: Mesh): Vector3[] {
  mesh.updateWorldMatrix(true, false)
  return pointsOf(mesh.geometry).map((point) => point.applyMatrix4(mesh.matrixWorld))
}

/** Where the core has each vertex, in world space. */
export function simulated({ cloth }: Pick<ClothMesh, 'cloth'>): Vector3[] {
  if (!cloth) throw new Error('The cloth is not running.')
  const { positions } = cloth
  return Array.from({ length: positions.length / 3 }, (_, i) => new Vector3().fromArray(positions, 3 * i))
}

/** The largest distance between two lists' points; NaN if any point is not finite. */
export function gap(a: Vector3[], b: Vector3[]): number {
  expect(a.length).toBe(b.length)
  return a.reduce((most, point, i) => Math.max(most, point.distanceTo(b[i])), 0)
}

/** The widest opening between vertices that lie at one place in `rest`, and how many have such a twin. */
export function seams(rest: Vector3[], now: Vector3[]): { twins: number; widest: number } {
  const firstAt = new Map<string, number>()
  let widest = 0
  for (const [i, point] of rest.entries()) {
    const key = String(point.toArray().map((value) => Math.round(value * 1e7)))
    if (!firstAt.has(key)) firstAt.set(key, i)
    widest = Math.max(widest, now[i].distanceTo(now[firstAt.get(key) as number]))
  }
  return { twins: rest.length - firstAt.size, widest }
}

export function expectError(action: () => unknown, code: ErrorCode, message: RegExp): void {
  expect(action).toThrow(
    expect.objectContaining({ constructor: DraperyError, code, message: expect.stringMatching(message) }),
  )
}
