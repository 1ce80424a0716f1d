import { DoubleSide, type MeshPhongMaterial, MeshStandardMaterial, type Texture } from 'three'
import { MTLLoader } from 'three/addons/loaders/MTLLoader.js'
import type { ChosenFile } from './chosen-files.js'
import type { Companions } from './companions.js'
import { decodeText } from './decode-text.js'

/** The stage is lit for physical materials. A texture that did not load would draw black. */
function toStandard({
  color,
  opacity,
  transparent,
  map,
  normalMap,
  alphaMap,
}: MeshPhongMaterial): MeshStandardMaterial {
  const loaded = (texture: Texture | null): Texture | null => (texture?.image ? texture : null)
  const maps = { map: loaded(map), normalMap: loaded(normalMap), alphaMap: loaded(alphaMap) }
  return new MeshStandardMaterial({ color, opacity, transparent, roughness: 0.7, side: DoubleSide, ...maps })
}

/** The materials of an OBJ's library by name, once their textures have loaded. */
export async function readMtl(library: ChosenFile, companions: Companions): Promise<[string, MeshStandardMaterial][]> {
  const manager = companions.managerFor(library)
  const creator = new MTLLoader(manager).parse((await decodeText(library.file)).replace(/[ \t]+/g, ' '), '')
  await new Promise<void>((resolve) => {
    manager.onLoad = resolve
    // As an item itself, so that the manager also ends where there is no texture.
    manager.itemStart(library.path)
    creator.preload()
    manager.itemEnd(library.path)
  })
  if (creator.getAsArray().length === 0) companions.noteUnreadable(library.file.name)
  return Object.entries(creator.materials).map(([name, material]) => [name, toStandard(material as MeshPhongMaterial)])
}
