// A sheet that falls on a concave obstacle, whose triangles can be made finer without changing its shape.
import { type Cloth, type Collider, World } from 'drapery/core'
import { TorusKnotGeometry } from 'three'
import type { IndexedMesh } from './metrics.js'
import { scenes } from './scenes.js'

export interface KnotScene {
  world: World
  cloth: Cloth
  collider: Collider
  /** Its triangles, in world space. */
  knot: IndexedMesh
}

/** Segments along the tube for each one around it, which makes the cells about square. */
const ASPECT: number = 8

/** A cotton sheet of n × n vertices above a knot of about so many triangles. */
export function createKnotScene(n: number, triangles: number): KnotScene {
  const around = Math.round(Math.sqrt(triangles / (2 * ASPECT)))
  const geometry = new TorusKnotGeometry(0.2, 0.06, ASPECT * around, around).rotateX(Math.PI / 2).translate(0, 0.75, 0)
  const knot = { positions: geometry.attributes.position.array, indices: geometry.index?.array ?? [] }
  const sheet = scenes.drape(n)
  const world = new World({ sleep: false })
  const collider = world.addCollider({ shape: { type: 'mesh', ...knot } })
  const cloth = world.addCloth({ mesh: { positions: sheet.positions, indices: sheet.triangles } })
  return { world, cloth, collider, knot }
}
