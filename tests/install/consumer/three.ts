import { World } from 'drapery/core'
import { ClothGarment, ClothMesh, ClothScene } from 'drapery/three'
import { Mesh, PlaneGeometry } from 'three'

const sheet = new ClothMesh(new PlaneGeometry(1, 1, 3, 3).rotateX(Math.PI / 2))
sheet.set({ fabric: { drag: 0, damping: 0 } })
const scene = new ClothScene().add(sheet)
if (!(scene.world instanceof World)) throw new Error('The entries do not share one copy of the core.')
const cape = new ClothGarment(new Mesh(new PlaneGeometry(1, 1, 3, 3)), { maxDistance: 0.1 })
scene.add(cape)
if (!cape.cloth) throw new Error('The garment has not started.')
for (let frame = 0; frame < 60; frame++) scene.update(1 / 60)

/** Metres fallen in one second, as drawn. */
export const result: number = -sheet.geometry.attributes.position.getY(0)

// @ts-expect-error The types are real ones, so they refuse a fabric that does not exist.
export const misspelt = (): void => sheet.set({ fabric: 'slik' })
