import {
  BoxGeometry,
  type BufferGeometry,
  CapsuleGeometry,
  CircleGeometry,
  ConeGeometry,
  CylinderGeometry,
  IcosahedronGeometry,
  Matrix4,
  type Mesh,
  PlaneGeometry,
  SphereGeometry,
  TorusGeometry,
} from 'three'
import { invalid, type Shape, unknownName } from '#core'
import { convexHull } from './convex-hull.js'
import { drawnCorners } from './drawn-faces.js'
import { fitAffine } from './fit-affine.js'
import { deformsInto, type Triangles, trianglesOf } from './triangles.js'
import type { ShapeName } from './types.js'

/** What an object collides as. It has an exact shape, triangles, or both. */
export interface Solid {
  shape?: Shape
  /** Places `shape` in the object's frame. */
  offset: Matrix4
  /** In the object's frame. They stand in for `shape` under shear. */
  triangles?: Triangles
}

interface Primitive {
  Geometry: new (...args: never[]) => BufferGeometry
  /** From the constructor's arguments, defaults filled in. `null` where they make only a part of the shape. */
  solid(args: number[]): Solid | null
}

/** Metres. The depth of a flat geometry as a solid: less than any fabric's thickness, so cloth does not hover. */
const SHEET_DEPTH: number = 1e-3
/** Radians short of a whole sweep that still count as whole, so that 6.28 does. */
const SWEEP_TOLERANCE: number = 0.01
/** From this subdivision on, an icosahedron is within 2% of its sphere. */
const ROUND_DETAIL: number = 2

function whole(sweep: number, turns: number = 1): boolean {
  return Math.abs(sweep) > turns * 2 * Math.PI - SWEEP_TOLERANCE
}

function solid(shape: Shape, offset: Matrix4 = new Matrix4()): Solid {
  return { shape, offset }
}

/** The core's cones point up, so one that points down is turned over. */
function frustum(top: number, bottom: number, height: number): Solid {
  return bottom === 0
    ? solid({ type: 'cylinder', radius: top, radiusTop: 0, height }, new Matrix4().makeRotationX(Math.PI))
    : solid({ type: 'cylinder', radius: bottom, radiusTop: top, height })
}

const PRIMITIVES: Record<Exclude<ShapeName, 'floor' | 'hull' | 'capsules'> | 'icosahedron', Primitive> = {
  sphere: {
    Geometry: SphereGeometry,
    solid: ([radius, , , , phi, , theta]) =>
      whole(phi) && whole(theta, 0.5) ? solid({ type: 'sphere', radius }) : null,
  },
  box: { Geometry: BoxGeometry, solid: ([x, y, z]) => solid({ type: 'box', size: [x, y, z] }) },
  capsule: { Geometry: CapsuleGeometry, solid: ([radius, length]) => solid({ type: 'capsule', radius, length }) },
  cylinder: {
    Geometry: CylinderGeometry,
    solid: ([top, bottom, height, , , open, , sweep]) => (whole(sweep) && !open ? frustum(top, bottom, height) : null),
  },
  cone: {
    Geometry: ConeGeometry,
    solid: ([radius, height, , , open, , sweep]) => (whole(sweep) && !open ? frustum(0, radius, height) : null),
  },
  torus: {
    Geometry: TorusGeometry,
    solid: ([radius, tube, , , arc, , sweep = arc]) =>
      whole(arc) && whole(sweep) ? solid({ type: 'torus', radius, tube }) : null,
  },
  plane: { Geometry: PlaneGeometry, solid: ([x, y]) => solid({ type: 'box', size: [x, y, SHEET_DEPTH] }) },
  circle: {
    Geometry: CircleGeometry,
    solid: ([radius, , , sweep]) =>
      whole(sweep)
        ? solid({ type: 'cylinder', radius, height: SHEET_DEPTH }, new Matrix4().makeRotationX(Math.PI / 2))
        : null,
  },
  icosahedron: {
    Geometry: IcosahedronGeometry,
    solid: ([radius, detail]) => (detail >= ROUND_DETAIL ? solid({ type: 'sphere', radius }) : null),
  },
}

/** three lists a geometry's `parameters` in the order of its constructor's arguments. */
function argumentsOf(geometry: BufferGeometry): never[] {
  return Object.values((geometry as { parameters?: Record<string, never> }).parameters ?? {})
}

/** The solid that a `shape` option names. A hull and capsules have none of their own: they come from the meshes. */
export function namedSolid(name: ShapeName, args: readonly unknown[]): Solid | null {
  const names = [...Object.keys(PRIMITIVES).filter((known) => known !== 'icosahedron'), 'floor', 'hull', 'capsules']
  if (!names.includes(name)) throw unknownName('shape', name, names)
  if (name === 'hull' || name === 'capsules') return null
  if (name === 'floor') return solid({ type: 'plane' })
  const plain = (arg: unknown): boolean => arg === undefined || typeof arg === 'boolean' || Number.isFinite(arg)
  if (!Array.isArray(args) || !args.every(plain)) throw invalid('args', args, 'an array of finite numbers')
  const primitive = PRIMITIVES[name]
  const geometry = new primitive.Geometry(...(args as never[]))
  return { offset: new Matrix4(), ...primitive.solid(argumentsOf(geometry)), triangles: trianglesOf(geometry) }
}

/**
 * The solid that a mesh is drawn as, if any. A geometry's `parameters` know nothing of `translate`, `rotateX`, `scale`
 * or edits by hand, so its vertices are compared with those of a fresh one; unless it was triangles `before`, and is
 * being deformed.
 */
export function solidOf(mesh: Mesh, before: Solid | null): Solid | null {
  const { geometry } = mesh
  // A mesh has no vertices while its geometry is still loading.
  const corners = geometry.attributes.position?.count ? drawnCorners(mesh) : []
  if (corners?.length === 0) return null
  const triangles = trianglesOf(geometry, corners)
  const deforming = before?.triangles && !before.shape && deformsInto(before.triangles, triangles)
  const name = geometry.type.replace('Geometry', '').toLowerCase()
  const primitive: Primitive | undefined = PRIMITIVES[name as keyof typeof PRIMITIVES]
  const args = argumentsOf(geometry)
  const found = !deforming && !corners && primitive?.solid(args)
  const fit = found && fitAffine(new primitive.Geometry(...args), geometry)
  return fit
    ? { shape: found.shape, offset: fit.multiply(found.offset), triangles }
    : { offset: new Matrix4(), triangles }
}

/** The convex hull of a solid. Triangles that have none stay as they are, for the core to judge. */
export function hullOf(solid: Solid): Solid {
  const { shape, triangles } = solid
  if (!triangles || (shape && shape.type !== 'torus')) return solid
  return { offset: new Matrix4(), triangles: { ...triangles, source: {}, ...convexHull(triangles.positions) } }
}
