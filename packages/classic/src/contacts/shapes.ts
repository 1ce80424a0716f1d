// Each shape in its own axes, before it is scaled, turned and moved.
import type { CheckedShape } from '#core'
import { Vector } from '../vector.js'

type ShapeOf<Type> = Extract<CheckedShape, { type: Type }>

/** The plane that touches a shape nearest to a point. */
export class Tangent {
  /** Of the point over the plane; negative inside the shape. */
  height: number = 0
  readonly normal: Vector = new Vector()
}

const outward: Vector = new Vector()
const side: Vector = new Vector()
const fromRim: Vector = new Vector()

/** May change `point`. */
export function tangentTo(shape: CheckedShape, point: Vector, out: Tangent): void {
  if (shape.type === 'sphere') sphere(shape, point, out)
  else if (shape.type === 'capsule') capsule(shape, point, out)
  else if (shape.type === 'torus') torus(shape, point, out)
  else if (shape.type === 'box') box(shape, point, out)
  else if (shape.type === 'cylinder') cylinder(shape, point, out)
  else plane(point, out)
}

function plane(point: Vector, out: Tangent): void {
  out.height = point.y
  out.normal.set(0, 1, 0)
}

function sphere({ radius }: ShapeOf<'sphere'>, point: Vector, out: Tangent): void {
  out.height = point.length() - radius
  out.normal.copy(point).normalize()
}

/** A ball around the nearest point of a segment of the y axis. */
function capsule({ radius, length }: ShapeOf<'capsule'>, point: Vector, out: Tangent): void {
  const { normal } = out
  normal.copy(point).y -= Math.max(-length / 2, Math.min(point.y, length / 2))
  out.height = normal.length() - radius
  if (out.height === -radius) normal.x = 1
  normal.normalize()
}

/** A ball around the nearest point of a ring in the xy plane. */
function torus({ radius, tube }: ShapeOf<'torus'>, point: Vector, out: Tangent): void {
  outward.copy(point).z = 0
  out.height = out.normal.copy(point).addScaled(outward.normalize(), -radius).length() - tube
  out.normal.normalize()
}

function box({ size }: ShapeOf<'box'>, point: Vector, out: Tangent): void {
  const { normal } = out
  const x = Math.abs(point.x) - size[0] / 2
  const y = Math.abs(point.y) - size[1] / 2
  const z = Math.abs(point.z) - size[2] / 2
  const nearest = Math.max(x, y, z)
  if (nearest > 0) normal.set(Math.max(x, 0), Math.max(y, 0), Math.max(z, 0))
  // From inside, the way out is through the nearest face.
  else if (nearest === y) normal.set(0, 1, 0)
  else if (nearest === x) normal.set(1, 0, 0)
  else normal.set(0, 0, 1)
  out.height = nearest > 0 ? normal.length() : nearest
  if (point.x < 0) normal.x *= -1
  if (point.y < 0) normal.y *= -1
  if (point.z < 0) normal.z *= -1
  normal.normalize()
}

/** A cylinder or a cone is the same all round its axis, so the point is turned into the xy plane, and the normal back. */
function cylinder(shape: ShapeOf<'cylinder'>, point: Vector, out: Tangent): void {
  outward.copy(point).y = 0
  const radial = outward.length()
  if (radial === 0) outward.x = 1
  point.x = radial
  point.z = 0
  trapezium(shape, point, out)
  const { x, y } = out.normal
  out.normal.copy(outward.normalize()).scale(x).y = y
}

function trapezium({ radius, radiusTop = radius, height }: ShapeOf<'cylinder'>, point: Vector, out: Tangent): void {
  side.set(radiusTop - radius, height, 0)
  fromRim.set(point.x - radius, point.y + height / 2, 0)
  const along = fromRim.dot(side) / side.dot(side)
  const overSide = fromRim.dot(out.normal.set(side.y, -side.x, 0).normalize())
  const overCap = Math.abs(point.y) - height / 2
  out.height = Math.max(overSide, overCap)
  if (overCap > overSide) out.normal.set(0, point.y < 0 ? -1 : 1, 0)

  if (along > 1) fromRim.subtract(side)
  const facesRim = out.height > 0 && (along < 0 || along > 1) && fromRim.x > 0
  if (!facesRim) return
  out.height = fromRim.length()
  out.normal.copy(fromRim).normalize()
}
