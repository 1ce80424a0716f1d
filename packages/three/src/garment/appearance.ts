import type { Material, Mesh, Object3D } from 'three'
import { layersOf } from './originals.js'

const INHERITED = [
  'castShadow',
  'receiveShadow',
  'renderOrder',
  'customDepthMaterial',
  'customDistanceMaterial',
] as const

/** The material that each garment was last given. Any other is its own, and stays. */
const given: WeakMap<Mesh, Material | Material[]> = /* @__PURE__ */ new WeakMap()

type Seen = Partial<Pick<Mesh, (typeof INHERITED)[number]>>

/**
 * Makes a garment look like the meshes that it replaces.
 * It copies a property only when the original's changes, so one that the user sets on the garment stays.
 */
export class Appearance {
  readonly #seen: Seen = { castShadow: false, receiveShadow: false, renderOrder: 0 }
  #layers: number = 1
  #visible: boolean = true
  #materials: (Material | Material[])[] = []

  update(garment: Mesh, originals: Mesh[]): void {
    const [first] = originals
    for (const name of INHERITED) {
      if (first[name] === this.#seen[name]) continue
      Object.assign(garment, { [name]: first[name] })
      Object.assign(this.#seen, { [name]: first[name] })
    }
    if (layersOf(first) !== this.#layers) garment.layers.mask = this.#layers = layersOf(first)
    if (isShown(first.parent) !== this.#visible) garment.visible = this.#visible = !this.#visible

    const bare = Array.isArray(garment.material) && garment.material.length === 0
    let same = !bare && originals.length === this.#materials.length
    for (let i = 0; i < originals.length; i++) same &&= originals[i].material === this.#materials[i]
    if (same) return
    this.#materials = originals.map(({ material }) => material)
    if (!bare && garment.material !== given.get(garment)) return
    garment.material = originals.length > 1 ? this.#materials.flat() : first.material
    given.set(garment, garment.material)
  }
}

function isShown(object: Object3D | null): boolean {
  return !object || (object.visible && isShown(object.parent))
}
