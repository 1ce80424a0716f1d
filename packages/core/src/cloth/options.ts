import { COLLISION_GROUPS } from '../body/groups.js'
import { checkBoolean, checkKeys, checkNumber } from '../input/checks.js'
import { readVertices } from '../input/mesh.js'
import { unknownName } from '../input/names.js'
import type { Checked, OptionTable } from '../input/options.js'
import { OWN_WIND, type WindSettings } from '../input/world-options.js'
import { fabrics } from '../springs/fabrics.js'
import type { ClothSettings, Fabric, FabricName } from '../types.js'

/** The options that belong to no feature. */
type BaseOptions = Pick<ClothSettings, 'fabric' | 'pins' | 'wind' | 'selfCollision' | 'collisionGroups'>
export type BaseSettings = Checked<
  BaseOptions,
  { fabric: Readonly<Fabric>; pins: Int32Array; wind: WindSettings | null }
>

export const BASE_OPTIONS: OptionTable<BaseOptions, BaseSettings> = {
  fabric: { default: 'cotton', live: true, gpu: true, read: readFabric },
  pins: { default: [], live: true, gpu: true, read: (pins, vertexCount) => readVertices('pins', pins, vertexCount) },
  wind: OWN_WIND,
  selfCollision: {
    default: false,
    live: true,
    gpu: (on: boolean) => on && 'selfCollision',
    read: (on) => checkBoolean('selfCollision', on),
  },
  collisionGroups: COLLISION_GROUPS,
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
