import {
  type CheckedMesh,
  type CheckedShape,
  checkKeys,
  checkNumber,
  invalid,
  MAX_SIZE,
  readColliderMesh,
  readColliderSettings,
  type Vec3,
} from '#core'
import { contactModels } from '../names.js'
import type { ObstacleSettings } from '../types.js'
import { HUGE, MAX_FACETS } from './limits.js'
import { checkName } from './network-options.js'

export interface SolidSettings extends Readonly<Required<Omit<ObstacleSettings, 'shape' | 'scale'>>> {
  readonly scale: Vec3
  readonly shape: CheckedShape
  /** The triangles of a mesh shape. */
  readonly mesh: CheckedMesh | undefined
}

const DEFAULTS = { contact: 'projection', restitution: 0, stiffness: 1000, damping: 0, margin: 0 } as const
const KEYS: readonly string[] = ['shape', 'scale', 'friction', ...Object.keys(DEFAULTS)]

/** `before`, changed by the options that are given. A new obstacle has to be given a shape, and may be given a pose. */
export function readSolidSettings(options: ObstacleSettings, before?: SolidSettings): SolidSettings {
  checkKeys('the obstacle’s options', options, before ? KEYS : [...KEYS, 'position', 'quaternion'])
  const { shape, scale, friction } = readColliderSettings(
    { shape: options.shape, scale: options.scale, friction: options.friction },
    before && { ...before, mass: 0, collisionGroups: -1 },
  )
  const isMesh = shape.type === 'mesh'
  const last = before ?? DEFAULTS
  const { restitution = last.restitution, stiffness = last.stiffness, damping = last.damping } = options
  const { contact = isMesh ? 'facets' : last.contact, margin = isMesh ? 0 : last.margin } = options
  checkName('contact', contact, contactModels)
  if (isMesh && contact !== 'facets') throw invalid('contact', contact, '"facets" for a mesh, which has no inside')
  if (isMesh && margin !== 0) throw invalid('margin', margin, '0 for a mesh')
  return {
    shape,
    mesh: options.shape ? readOwnMesh(options) : before?.mesh,
    scale,
    contact,
    friction,
    restitution: checkNumber('restitution', restitution, 0, 1),
    stiffness: checkNumber('stiffness', stiffness, 0, HUGE),
    damping: checkNumber('damping', damping, 0, HUGE),
    margin: checkNumber('margin', margin, 0, MAX_SIZE),
  }
}

/** A copy, since a later change of scale reads the positions again. */
function readOwnMesh({ shape }: ObstacleSettings): CheckedMesh | undefined {
  const mesh = readColliderMesh({ shape }, MAX_FACETS)
  return mesh && { positions: Float64Array.from(mesh.positions), indices: mesh.indices }
}
