import type { Object3D } from 'three'
import type { Cloth } from '#core'
import { ClothMesh } from '../cloth/cloth-mesh.js'
import type { SceneObject } from '../driver.js'

/** The cloths that an overlay shows: that of the `ClothMesh` around it, or else all. A hidden overlay has none. */
export class ShownCloths {
  readonly cloths: Cloth[] = []
  /** Whether they all slept when they were last drawn. */
  #resting: boolean = false

  /** Finds them anew, and returns whether the last drawing may be out of date. */
  update(overlay: Object3D, objects: readonly SceneObject[]): boolean {
    const { cloths } = this
    const owner = enclosingCloth(overlay)
    let changed = !this.#resting
    let count = 0
    for (const object of objects) {
      const cloth = overlay.visible && object instanceof ClothMesh && (!owner || object === owner) && object.cloth
      if (!cloth) continue
      changed ||= cloth !== cloths[count]
      cloths[count++] = cloth
    }
    changed ||= count !== cloths.length
    cloths.length = count
    this.#resting = cloths.every(({ sleeping }) => sleeping)
    return changed || !this.#resting
  }

  /** Makes the next `update` ask for a drawing. */
  forget(): void {
    this.cloths.length = 0
    this.#resting = false
  }
}

export function enclosingCloth(object: Object3D | null): ClothMesh | null {
  return object === null || object instanceof ClothMesh ? object : enclosingCloth(object.parent)
}
