import { COLLISION_GROUPS } from '../body/groups.js'
import { checkKeys, checkNumber, invalid, readVector } from '../input/checks.js'
import { MAX_SIZE, MIN_SIZE } from '../input/limits.js'
import { type CheckedMesh, readMesh, readSkin } from '../input/mesh.js'
import { unknownName } from '../input/names.js'
import { type Checked, type OptionTable, readOptions } from '../input/options.js'
import type { ColliderSettings, Shape, ShapeLike, Vec3, Vec3Like } from '../types.js'

export type CheckedShape = Exclude<Shape, { type: 'mesh' }> | { type: 'mesh' }

export type CheckedCollider = Checked<ColliderSettings, { shape: CheckedShape; scale: Vec3 }>

export const COLLIDER_OPTIONS: OptionTable<ColliderSettings, CheckedCollider> = {
  shape: {
    default: undefined,
    live: true,
    gpu: ({ type }: Shape) => type === 'mesh' && 'mesh colliders',
    read: readShape,
  },
  scale: { default: [1, 1, 1], live: true, gpu: true, read: readScale },
  friction: { default: 0.5, live: true, gpu: true, read: (friction) => checkNumber('friction', friction, 0, 1000) },
  mass: {
    default: 0,
    live: true,
    gpu: (mass: number) => mass > 0 && 'colliders with a mass',
    read: (mass) => (mass === 0 ? 0 : checkNumber('mass, if not 0,', mass, 1e-6, 1e9)),
  },
  collisionGroups: COLLISION_GROUPS,
}

const SHAPE_KEYS: Record<Shape['type'], string[]> = {
  plane: [],
  sphere: ['radius'],
  box: ['size'],
  capsule: ['radius', 'length'],
  cylinder: ['radius', 'radiusTop', 'height'],
  torus: ['radius', 'tube'],
  mesh: ['positions', 'indices', 'skin'],
}

/** `before`, changed by the options that are given. A new collider has to be given a shape. */
export function readColliderSettings(options: ColliderSettings, before?: CheckedCollider): CheckedCollider {
  const settings = readOptions(COLLIDER_OPTIONS, options, before)
  const { mass, shape } = settings
  if (mass > 0 && shape.type !== 'sphere') throw invalid('mass', mass, `0 for a ${shape.type}: only a sphere can fall`)
  return settings
}

/** The triangles of a mesh shape, if the options bring one. `room` is how many the world can still take. */
export function readColliderMesh({ shape }: ColliderSettings, room: number): CheckedMesh | undefined {
  if (shape?.type !== 'mesh') return undefined
  const mesh = readMesh('shape', { positions: shape.positions, indices: shape.indices }, room)
  if (shape.skin !== undefined) mesh.skin = readSkin('shape.skin', shape.skin, mesh.positions.length / 3)
  return mesh
}

function readScale(value: Vec3Like): Vec3 {
  const scale = readVector('scale', value, MAX_SIZE)
  if (scale.some((factor) => Math.abs(factor) < MIN_SIZE)) throw invalid('scale', scale, 'three numbers other than 0')
  return scale
}

function readShape(shape: ShapeLike): CheckedShape {
  if (typeof shape?.type !== 'string') throw invalid('shape', shape, "an object with a type, such as { type: 'plane' }")
  if (String(shape.type) === 'cone') throw invalid('shape.type', 'cone', "'cylinder' with radiusTop: 0", 'unknown-name')
  if (!Object.hasOwn(SHAPE_KEYS, shape.type)) throw unknownName('shape', shape.type, Object.keys(SHAPE_KEYS))
  checkKeys('shape', shape, ['type', ...SHAPE_KEYS[shape.type]])
  switch (shape.type) {
    case 'plane':
    case 'mesh':
      return { type: shape.type }
    case 'sphere':
      return { ...shape, radius: length('radius', shape.radius) }
    case 'box': {
      const size = readVector('shape.size', shape.size, MAX_SIZE)
      return { ...shape, size: [side(size, 0), side(size, 1), side(size, 2)] }
    }
    case 'capsule':
      return { ...shape, radius: length('radius', shape.radius), length: length('length', shape.length, 0) }
    case 'torus':
      return { ...shape, radius: length('radius', shape.radius), tube: length('tube', shape.tube) }
    case 'cylinder': {
      // Either end may come to a point, but not both.
      const { radius, radiusTop = radius } = shape
      length('radius', radius, radiusTop > 0 ? 0 : MIN_SIZE)
      return { ...shape, radiusTop: length('radiusTop', radiusTop, 0), height: length('height', shape.height) }
    }
  }
}

function length(name: string, value: number, least: number = MIN_SIZE): number {
  return checkNumber(`shape.${name}`, value, least, MAX_SIZE)
}

/** A box may be flat. */
function side(size: Vec3, axis: number): number {
  return length(`size[${axis}]`, size[axis], 0)
}
