import { type BufferGeometry, DoubleSide, type Material, Vector3 } from 'three'
import { mergeGeometries } from 'three/addons/utils/BufferGeometryUtils.js'
import { bake } from './bake.js'
import { type Contents, meshesOf } from './parts.js'

export interface Model {
  /** Every mesh of the file, centred on the origin, and 1 m along its longest side. */
  geometry: BufferGeometry
  /** One for each group of the geometry, if the file has any. */
  materials?: Material[]
}

function fitToMetre(geometry: BufferGeometry): BufferGeometry {
  if (!geometry.attributes.position.array.every(Number.isFinite)) throw new Error('Some of its points are not numbers.')
  const longest = Math.max(...(geometry.center().boundingBox?.getSize(new Vector3()) ?? []))
  if (!(longest > 0)) throw new Error('All of its points lie in one place.')
  return geometry.scale(1 / longest, 1 / longest, 1 / longest)
}

/** All that a file holds, as one geometry. What it throws has a message for the person who chose the file. */
export function toModel({ scene, plain }: Contents): Model {
  const meshes = meshesOf(scene)
  const baked = bake(meshes)
  const materials = [...new Set(meshes.map(({ material }) => material))]
  const groups = materials.map((material) => mergeGeometries(baked.filter((_, i) => meshes[i].material === material)))
  return {
    geometry: fitToMetre(mergeGeometries(groups, true)),
    materials: plain ? undefined : materials.map((material) => Object.assign(material, { side: DoubleSide })),
  }
}
