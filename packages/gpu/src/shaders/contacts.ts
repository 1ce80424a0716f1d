// Keeps a particle off the colliders, as the core's kernels/shapes/vertex-contacts.ts does. It follows its path,
// relative to a shape, up to the plane that touches the shape nearest to it, and again from there, which from outside
// a convex shape never oversteps. Friction shrinks the slip along the surface by at most μ times the push out of it.
import { Break, float, If, vec4 } from 'three/tsl'
import { EASING_SPEED, MAX_VERTEX_ADVANCES, MIN_GAP, TINY, TOUCH_HEIGHT } from '#core'
import { type Buffers, SHAPE_ROWS } from '../buffers.js'
import { tangentPlane } from './distance.js'
import { type Float, forRange, type Vec3, type Vec4 } from './kernel.js'

interface Particle {
  position: Vec3
  previous: Vec3
}

interface Placement {
  position: Vec3
  quaternion: Vec4
  stretch: Vec3
}

/** `done` is the number of the substep that is ending, from 1. */
export function collideShapes(buffers: Buffers, particle: Particle, done: Float): void {
  const { shapeCount, shapes, substeps } = buffers
  forRange(0, shapeCount, (index) => {
    const rows = Array.from({ length: SHAPE_ROWS }, (_, k) => shapes.row(index.mul(SHAPE_ROWS).add(k)).toVar())
    const [shape, friction, moving] = [rows[0], rows[1].w, rows[4].w]
    const placeAfter = (substep: Float): Placement => {
      const between = (k: number): Vec4 => rows[k].add(rows[k + 3].sub(rows[k]).mul(substep.div(substeps)))
      return {
        position: between(1).xyz.toVar(),
        quaternion: between(2).normalize().toVar(),
        stretch: between(3).xyz.toVar(),
      }
    }
    const placed = placeAfter(done)
    const start = particle.previous.toVar()
    If(moving.greaterThan(0), () => {
      const local = toLocal(placeAfter(done.sub(1)), start)
      start.assign(rotate(placed.quaternion, local.mul(placed.stretch)).add(placed.position))
    })
    push(buffers, particle, start, friction, (point) => {
      const plane = tangentPlane(shape, toLocal(placed, point).toVar())
      // Normals map by the inverse transpose.
      const normal = rotate(placed.quaternion, plane.xyz.div(placed.stretch)).toVar()
      return vec4(normal, plane.w).div(normal.length())
    })
  })
}

/** `planeAt` gives the unit normal of the nearest tangent plane, and a point's height over it. */
function push(
  { substep, thickness }: Buffers,
  { position, previous }: Particle,
  start: Vec3,
  friction: Float,
  planeAt: (point: Vec3) => Vec4,
): void {
  const gap = thickness.max(MIN_GAP).toVar()
  const path = position.sub(start).toVar()
  const plane = planeAt(start).toVar()
  const startHeight = plane.w.toVar()
  const target = gap.min(startHeight.add(substep.mul(EASING_SPEED))).toVar()
  const rise = path.dot(plane.xyz).toVar()
  const depth = target.sub(startHeight.add(rise)).toVar()
  const time = float(0).toVar()
  forRange(0, MAX_VERTEX_ADVANCES, () => {
    If(depth.lessThanEqual(0).or(plane.w.lessThanEqual(gap.mul(TOUCH_HEIGHT))), () => {
      Break()
    })
    time.addAssign(gap.sub(plane.w).div(rise))
    plane.assign(planeAt(start.add(path.mul(time))))
    rise.assign(path.dot(plane.xyz))
    depth.assign(target.sub(plane.w.add(rise.mul(time.oneMinus()))))
  })

  If(depth.greaterThan(0), () => {
    const eased = depth.min(target.sub(startHeight).max(0)).toVar()
    const slip = path.sub(plane.xyz.mul(rise)).toVar()
    const held = depth.sub(eased).mul(friction).div(slip.length().add(TINY)).min(1)
    position.addAssign(plane.xyz.mul(depth).sub(slip.mul(held)))
    previous.addAssign(plane.xyz.mul(eased))
  })
}

function toLocal({ position, quaternion, stretch }: Placement, point: Vec3): Vec3 {
  return rotate(vec4(quaternion.xyz.negate(), quaternion.w), point.sub(position)).div(stretch)
}

function rotate(quaternion: Vec4, vector: Vec3): Vec3 {
  const twice = quaternion.xyz.cross(vector).mul(2).toVar()
  return vector.add(twice.mul(quaternion.w)).add(quaternion.xyz.cross(twice))
}
