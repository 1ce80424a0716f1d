// Each shape in its own axes, before it is scaled, turned and moved.
import type { CheckedShape } from '#core'
import { Vector } from '../vector.js'

/** The plane that touches a shape nearest to a point. */
export class Tangent {
  /** Of the point over the plane; negative inside the shape. */
  height: number = 0
  readonly normal: Vector = new Vector()
}

/** Finds a shape's tangent for a point. Its normal need not be of unit length yet. */
export type FindTangent = (point: Vector, out: Tangent) => void

export function tangentsOf(shape: CheckedShape): FindTangent {
  switch (shape.type) {
    case 'sphere':
      return capsule(shape.radius, 0)
    case 'capsule':
      return capsule(shape.radius, shape.length)
    case 'torus':
      return torus(shape.radius, shape.tube)
    case 'box':
      return box(...shape.size)
    case 'cylinder':
      return cylinder(shape.radius, shape.radiusTop ?? shape.radius, shape.height)
    default:
      return plane
  }
}

function plane({ y }: Vector, out: Tangent): void {
  out.height = y
  out.normal.set(0, 1, 0)
}

/** A ball around the nearest point of a segment of the y axis. */
function capsule(radius: number, length: number): FindTangent {
  return ({ x, y, z }, out) => {
    const beyond = y - Math.max(-length / 2, Math.min(y, length / 2))
    const distance = Math.sqrt(x * x + beyond * beyond + z * z)
    out.height = distance - radius
    out.normal.x = distance > 0 ? x : 1
    out.normal.y = beyond
    out.normal.z = z
  }
}

/** A ball around the nearest point of a ring in the xy plane. */
function torus(radius: number, tube: number): FindTangent {
  return ({ x, y, z }, out) => {
    const radial = Math.sqrt(x * x + y * y)
    const beyond = radial - radius
    out.height = Math.sqrt(beyond * beyond + z * z) - tube
    out.normal.x = beyond * (radial > 0 ? x / radial : 1)
    out.normal.y = beyond * (radial > 0 ? y / radial : 0)
    out.normal.z = z
  }
}

function box(width: number, height: number, depth: number): FindTangent {
  return (point, out) => {
    const x = Math.abs(point.x) - width / 2
    const y = Math.abs(point.y) - height / 2
    const z = Math.abs(point.z) - depth / 2
    const nearest = Math.max(x, y, z)
    const isOutside = nearest > 0
    // From inside, the way out is through the nearest face.
    const outX = isOutside ? Math.max(x, 0) : Number(nearest === x && x > y)
    const outY = isOutside ? Math.max(y, 0) : Number(nearest === y)
    const outZ = isOutside ? Math.max(z, 0) : Number(z > x && z > y)
    out.height = isOutside ? Math.sqrt(outX * outX + outY * outY + outZ * outZ) : nearest
    out.normal.x = point.x < 0 ? -outX : outX
    out.normal.y = point.y < 0 ? -outY : outY
    out.normal.z = point.z < 0 ? -outZ : outZ
  }
}

/** A cylinder or a cone. In the plane through its axis and the point, it is a trapezium. */
function cylinder(bottom: number, top: number, height: number): FindTangent {
  const slant = Math.hypot(top - bottom, height)
  // The unit vector that runs up the side.
  const [upR, upY] = [(top - bottom) / slant, height / slant]
  return ({ x, y, z }, out) => {
    const radial = Math.sqrt(x * x + z * z)
    const alongSide = (radial - bottom) * upR + (y + height / 2) * upY
    const overSide = (radial - bottom) * upY - (y + height / 2) * upR
    const overCap = Math.abs(y) - height / 2
    const fromRimR = alongSide < 0 ? radial - bottom : radial - top
    const fromRimY = alongSide < 0 ? y + height / 2 : y - height / 2
    const facesRim = (alongSide < 0 || alongSide > slant) && fromRimR > 0
    let outward = 0
    if (facesRim) {
      out.height = Math.sqrt(fromRimR * fromRimR + fromRimY * fromRimY)
      out.normal.y = fromRimY
      outward = fromRimR
    } else if (overCap > overSide) {
      out.height = overCap
      out.normal.y = y < 0 ? -1 : 1
    } else {
      out.height = overSide
      out.normal.y = -upR
      outward = upY
    }
    out.normal.x = outward * (radial > 0 ? x / radial : 1)
    out.normal.z = outward * (radial > 0 ? z / radial : 0)
  }
}
