// The plane that touches a shape nearest to a point, in the shape's own frame: its unit normal, and the point's height
// over it, which is negative inside. Sizes are those of the core's kernels/records/shape.ts.
import { float, If, select, vec2, vec3, vec4 } from 'three/tsl'
import { BOX, CAPSULE, CYLINDER, OFF_AXIS, PLANE, SPHERE } from '#core'
import type { Float, Vec3, Vec4 } from './kernel.js'

/** `shape` holds a size and a kind. */
export function tangentPlane(shape: Vec4, point: Vec3): Vec4 {
  const [size, kind] = [shape.xyz, shape.w]
  const plane = vec4(0, 1, 0, point.y).toVar()
  const take = (measure: (point: Vec3, size: Vec3) => Vec4) => (): void => {
    plane.assign(measure(point, size))
  }
  If(kind.equal(SPHERE), take(sphere))
    .ElseIf(kind.equal(CAPSULE), take(capsule))
    .ElseIf(kind.equal(BOX), take(box))
    .ElseIf(kind.equal(CYLINDER), take(cylinder))
    .ElseIf(kind.notEqual(PLANE), take(torus))
  return plane
}

function ball(point: Vec3, radius: Float): Vec4 {
  const offset = point.add(vec3(0, 0, OFF_AXIS)).toVar()
  const distance = offset.length().toVar()
  return vec4(offset.div(distance.max(OFF_AXIS)), distance.sub(radius))
}

function sphere(point: Vec3, size: Vec3): Vec4 {
  return ball(point, size.x)
}

function capsule(point: Vec3, size: Vec3): Vec4 {
  return ball(point.sub(vec3(0, point.y.clamp(size.y.negate(), size.y), 0)), size.x)
}

/** A ball around the nearest point of a ring in the xy plane. */
function torus(point: Vec3, size: Vec3): Vec4 {
  const flat = point.xy.add(vec2(OFF_AXIS, 0)).toVar()
  return ball(vec3(flat.mul(size.x.div(flat.length().max(OFF_AXIS)).oneMinus()), point.z), size.y)
}

function box(point: Vec3, half: Vec3): Vec4 {
  const beyond = point.abs().sub(half).toVar()
  const height = beyond.x.max(beyond.y).max(beyond.z).toVar()
  const outward = beyond.max(0).toVar()
  If(height.lessThan(OFF_AXIS), () => {
    // From inside, the way out is through the nearest face.
    const sideways = select(beyond.x.equal(height), vec3(1, 0, 0), vec3(0, 0, 1))
    outward.assign(select(beyond.y.equal(height), vec3(0, 1, 0), sideways))
  }).Else(() => {
    height.assign(outward.length())
  })
  return vec4(outward.normalize().mul(vec3(sideOf(point.x), sideOf(point.y), sideOf(point.z))), height)
}

/** A cylinder or a cone: in the plane through its axis and the point, a trapezium. */
function cylinder(point: Vec3, size: Vec3): Vec4 {
  const flat = point.xz.add(vec2(OFF_AXIS, 0)).toVar()
  const place = vec2(flat.length().max(OFF_AXIS), point.y).toVar()
  const bottomRim = vec2(size.x, size.y.negate()).toVar()
  const topRim = vec2(size.z, size.y).toVar()
  const slant = topRim.distance(bottomRim).toVar()
  const up = topRim.sub(bottomRim).div(slant).toVar()
  const normal = vec2(up.y, up.x.negate()).toVar()
  const height = place.sub(bottomRim).dot(normal).toVar()
  const overCap = point.y.abs().sub(size.y).toVar()
  If(height.lessThan(overCap), () => {
    normal.assign(vec2(0, sideOf(point.y)))
    height.assign(overCap)
  })

  // A point is nearest to a rim when it is outside, and faces neither the side nor a cap.
  const alongSide = place.sub(bottomRim).dot(up).toVar()
  const fromRim = place.sub(select(alongSide.greaterThan(slant), topRim, bottomRim)).toVar()
  const pastSide = alongSide.greaterThan(slant).or(alongSide.lessThan(0))
  If(pastSide.and(fromRim.x.min(height).greaterThan(OFF_AXIS)), () => {
    height.assign(fromRim.length())
    normal.assign(fromRim.div(height))
  })
  const outward = flat.mul(normal.x.div(place.x)).toVar()
  return vec4(outward.x, normal.y, outward.y, height)
}

/** Unlike `sign`, never 0. */
function sideOf(coordinate: Float): Float {
  return float(coordinate.greaterThanEqual(0)).mul(2).sub(1)
}
