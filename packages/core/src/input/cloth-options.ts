import { fabrics } from '../springs/fabrics.js'
import type { ClothSettings, Fabric, FabricName } from '../types.js'
import { checkBoolean, checkKeys, checkNumber, readGroups } from './checks.js'
import { readVertices } from './mesh.js'
import { unknownName } from './names.js'
import { NO_REFINEMENT, type RefineSettings, readLevels, readRefine } from './refine-options.js'
import { readSkin, type SkinSettings } from './skin-options.js'
import { readWind, type WindSettings } from './world-options.js'

export interface CheckedCloth {
  readonly fabric: Readonly<Fabric>
  readonly pins: Int32Array
  readonly wind: WindSettings | null
  readonly selfCollision: boolean
  readonly refine: RefineSettings
  readonly smooth: number
  readonly skin: SkinSettings | null
  readonly collisionGroups: number
}

export const DEFAULT_CLOTH: CheckedCloth = {
  fabric: fabrics.cotton,
  pins: new Int32Array(),
  wind: null,
  selfCollision: false,
  refine: NO_REFINEMENT,
  smooth: 0,
  skin: null,
  collisionGroups: -1,
}

const FABRIC_RANGES: Record<keyof Fabric, [least: number, most: number]> = {
  density: [1e-6, 1e6],
  stretch: [0, Infinity],
  shear: [0, 1e12],
  bend: [0, 1e12],
  thickness: [0, 10],
  friction: [0, 1000],
  damping: [0, 1e6],
  drag: [0, 1000],
}

/** `settings`, changed by the options that are given. */
export function readClothSettings(options: ClothSettings, settings: CheckedCloth, vertexCount: number): CheckedCloth {
  const { fabric = settings.fabric, pins = settings.pins, wind = settings.wind } = options
  const { selfCollision = settings.selfCollision, collisionGroups = settings.collisionGroups } = options
  const { refine = settings.refine, smooth = settings.smooth, skin } = options
  return {
    refine: readRefine(refine),
    smooth: readLevels('smooth', smooth),
    skin: skin === undefined ? settings.skin : skin === null ? null : readSkin(skin, vertexCount),
    fabric: readFabric(fabric),
    pins: readVertices('pins', pins, vertexCount),
    wind: wind === null ? null : readWind(wind),
    selfCollision: checkBoolean('selfCollision', selfCollision),
    collisionGroups: readGroups(collisionGroups),
  }
}

function readFabric(fabric: FabricName | Partial<Fabric>): Readonly<Fabric> {
  if (typeof fabric === 'string') {
    if (Object.hasOwn(fabrics, fabric)) return fabrics[fabric]
    throw unknownName('fabric', fabric, Object.keys(fabrics))
  }
  const keys = Object.keys(FABRIC_RANGES) as (keyof Fabric)[]
  checkKeys('fabric', fabric, keys)
  const values = { ...fabrics.cotton }
  for (const key of keys) {
    if (fabric[key] !== undefined) values[key] = checkNumber(`fabric.${key}`, fabric[key], ...FABRIC_RANGES[key])
  }
  return values
}
