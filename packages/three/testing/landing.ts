import { type Object3D, PlaneGeometry, Raycaster, Vector3 } from 'three'
import { ClothCollider, type ClothColliderOptions, ClothMesh, ClothScene } from '#three'
import { run, simulated } from './helpers.js'

export const THICKNESS: number = 0.004
export const MISSED: number = -Infinity

export function sceneWith(object: Object3D, options?: ClothColliderOptions): ClothScene {
  return new ClothScene().add(new ClothCollider(object, options))
}

/** The height of what a scrap of cloth lands on at `x`. */
export function landing(scene: ClothScene, x: number = 0): number {
  const fabric = { thickness: THICKNESS, friction: 100, drag: 0 }
  const scrap = new ClothMesh(new PlaneGeometry(0.02, 0.02, 2, 2).rotateX(-Math.PI / 2), undefined, { fabric })
  scrap.position.set(x, 1, 0)
  run(scene.add(scrap), 2)
  const { y } = simulated(scrap)[4]
  scene.remove(scrap)
  return y < -1 ? MISSED : y - THICKNESS
}

/** The height at which three's own ray meets an object. */
export function rayHeight(object: Object3D, x: number): number {
  object.updateMatrixWorld()
  return new Raycaster(new Vector3(x, 2, 1e-4), new Vector3(0, -1, 0)).intersectObject(object)[0].point.y
}
