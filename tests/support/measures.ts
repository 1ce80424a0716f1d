import type { Cloth } from 'drapery/core'
import type { Mesh } from 'three'
import { type IndexedMesh, type Stretch, stretch } from '../../bench/metrics.js'
import { animated } from '../../packages/three/testing/figure.js'

/** A mesh's triangles in world space, as three itself skins them. */
export function trianglesOf(mesh: Mesh): IndexedMesh {
  const points = animated(mesh)
  return {
    positions: points.flatMap((point) => point.toArray()),
    indices: mesh.geometry.index?.array ?? [...points.keys()],
  }
}

/** The strain of the sides of a simulated surface's triangles. */
export function stretchOf({ positions, restPositions, indices }: ReturnType<Cloth['surface']>): Stretch {
  const structural = [...indices].flatMap((corner, i) => [corner, indices[i % 3 === 2 ? i - 2 : i + 1]])
  return stretch({ positions: restPositions, structural }, positions)
}
