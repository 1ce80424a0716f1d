import { type ClothPlan, ClothState } from '../cloth/cloth-state.js'
import { DraperyError } from '../errors.js'
import { CLOTH_FEATURES, CLOTH_OPTIONS } from '../features/cloth-features.js'
import { checkKeys } from '../input/checks.js'
import { MAX_CLOTH_TRIANGLES, MAX_PARTICLES, MAX_VERTICES } from '../input/limits.js'
import { readMesh } from '../input/mesh.js'
import { readOptions } from '../input/options.js'
import { VertexMap } from '../mesh/vertex-map.js'
import { findWeave, weldMesh } from '../mesh/welded-mesh.js'
import type { Scene } from '../scene/scene.js'
import type { Cloth, ClothOptions } from '../types.js'
import { ClothHandle } from './cloth-handle.js'

/** Builds a cloth for a scene, and returns it with its handle. Bad input leaves nothing behind. */
export function buildCloth(scene: Scene, options: ClothOptions): [ClothState, Cloth] {
  const { arena } = scene.live
  checkKeys('the cloth options', options, ['mesh', ...Object.keys(CLOTH_OPTIONS)])
  const mesh = readMesh('mesh', options.mesh, MAX_CLOTH_TRIANGLES)
  const settings = readOptions(CLOTH_OPTIONS, options, undefined, mesh.positions.length / 3)
  const { room } = scene
  return arena.attempt((own) => {
    const given = weldMesh(own, mesh, settings.edgeLength ? MAX_VERTICES : room)
    if (!given) {
      const message = `mesh has over ${room} particles, which is all that is left of a world's ${MAX_PARTICLES}. Use a coarser mesh, or edgeLength.`
      throw new DraperyError('limit-exceeded', message)
    }
    for (const feature of CLOTH_FEATURES) feature.check?.(given, settings)
    findWeave(own, given, mesh.uvs)
    const plan: ClothPlan = { vertexMap: new VertexMap(given) }
    for (const feature of CLOTH_FEATURES) feature.plan?.(plan, settings, own, room)

    const cloth = new ClothState(own, scene, plan, settings)
    for (const feature of CLOTH_FEATURES) feature.configure?.(cloth, settings)
    cloth.configure(settings)
    cloth.prepare(scene.settings)
    return [cloth, new ClothHandle(cloth, settings)]
  })
}
