// Keeps nodes off colliders. Each is held to the plane that touches a collider nearest to where the node began the
// substep. A convex shape lies wholly behind that plane, so no speed carries a node through.

import { anyTrue, lessThan, masked, max, min, minus, over, plus, positive, select, splat } from '../lib/lanes'
import { distance, fmax, scaled, xOf } from '../lib/point'
import { JUMP_SPEED } from '../records/constants'
import { Shape, TORUS } from '../records/shape'
import { TINY } from '../records/tolerances'
import { measureHeights, normals } from '../shapes/distance'
import { carry, placed, placeShape } from '../shapes/placed'
import { StrandNode } from './node'
import { Bundle, Hair } from './records/hair'
import { Vectors } from './vectors'

/** The sine of the steepest angle at which a strand is led out of a collider that its root is in. */
const STEEPEST_EXIT: f32 = 0.7

/** The plane's normal, and the node's move as the collider sees it. */
export const normal: Vectors = changetype<Vectors>(memory.data(48, 16))
const surface: Vectors = changetype<Vectors>(memory.data(48, 16))
export const path: Vectors = changetype<Vectors>(memory.data(48, 16))

/** Collides a level with a shape for one substep. If `landed`, or if it has jumped, the shape is at its end pose. */
export function meetShape(hair: Hair, level: i32, shape: Shape, substep: i32, substeps: i32, landed: bool): void {
  const jumps = landed || hasJumped(shape, JUMP_SPEED * hair.forces.timeStep)
  placeShape(shape, hair.body, jumps ? substeps - 1 : substep, substeps)
  placed.moving = placed.moving && !jumps
  if (!isInReach(hair)) return
  for (let b = hair.levelStart(level), end = hair.levelStart(level + 1); b < end; b++) {
    const bundle = hair.bundle(b)
    if (!hair.simulates(bundle)) continue
    let before = measure(bundle.node(bundle.anchor))
    for (let j = bundle.anchor + 1; j <= hair.tip; j++) {
      const height = measure(bundle.node(j))
      keepOut(hair, bundle, j, height, before)
      before = height
    }
  }
}

/** Whether a shape comes within reach of the hair in this step. */
export function nearShape(hair: Hair, shape: Shape): bool {
  placeShape(shape, hair.body, 0, 1)
  return isInReach(hair)
}

function hasJumped(shape: Shape, limit: f64): bool {
  const x = shape.to.x - shape.from.x
  const y = shape.to.y - shape.from.y
  const z = shape.to.z - shape.from.z
  return x * x + y * y + z * z > limit * limit
}

function isInReach(hair: Hair): bool {
  path.fill(hair.shift)
  let height = xOf(measureHeights(path.x, path.y, path.z))
  if (placed.kind === TORUS) height *= placed.minStretch / placed.maxStretch
  const sweep = placed.moving ? distance(carry.apply(hair.shift), hair.shift) + placed.spin * hair.reach : 0
  hair.body.sphereTests++
  return height < hair.reach + 2 * placed.gap + sweep + fmax(hair.segment, distance(hair.shift, hair.startShift))
}

/** Sets `normal` and `path`, and returns the height of the path's start. */
function measure(node: StrandNode): v128 {
  const start = node.previous
  if (!placed.moving) path.copy(start)
  else {
    path.set(
      carry.applyX(start.x, start.y, start.z),
      carry.applyY(start.x, start.y, start.z),
      carry.applyZ(start.x, start.y, start.z),
    )
  }
  const height = measureHeights(path.x, path.y, path.z)
  normal.set(normals.x, normals.y, normals.z)
  path.setDifference(node.place, path)
  return height
}

/** Pushes a node out with Coulomb friction, as shapes/vertex-contacts.ts does, and keeps the nearest plane for `trim`. */
export function keepOut(hair: Hair, bundle: Bundle, index: i32, height: v128, heightBefore: v128): void {
  const node = bundle.node(index)
  const highest = plus(heightBefore, scaled(bundle.style(index).length, STEEPEST_EXIT))
  const target = min(min(splat(placed.gap), highest), plus(height, splat(placed.easing)))
  const rise = path.dot(normal)
  const clearance = minus(plus(height, rise), target)
  const nearest = lessThan(clearance, node.clearance)
  if (!anyTrue(nearest)) return
  node.normal.take(nearest, normal)
  node.level = select(nearest, minus(node.place.dot(normal), clearance), node.level)
  surface.setDifference(node.place, node.previous)
  surface.setDifference(surface, path)
  node.surface.take(nearest, surface)
  node.friction = select(nearest, splat(placed.friction), node.friction)
  node.clearance = select(nearest, positive(clearance), node.clearance)
  hair.body.contacts += popcnt(i32x4.bitmask(lessThan(clearance, splat(0.1 * placed.gap))))
  const hit = lessThan(clearance, splat(0))
  if (!anyTrue(hit)) return

  const depth = masked(hit, f32x4.neg(clearance))
  const eased = min(depth, positive(minus(target, height)))
  path.addScaled(normal, f32x4.neg(rise))
  const held = min(splat(1), over(scaled(minus(depth, eased), placed.friction), max(path.length(), splat(TINY))))
  node.place.addScaled(normal, depth)
  node.place.addScaled(path, f32x4.neg(held))
  node.previous.addScaled(normal, eased)
  node.pressure = plus(node.pressure, minus(depth, eased))
  bundle.pushed = true
}
