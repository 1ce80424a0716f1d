import { ClothDragControls, ClothMesh, ClothScene } from 'drapery/three'
import { PerspectiveCamera, PlaneGeometry, Raycaster, Vector2 } from 'three'
import { check } from './check.js'

export function main(): void {
  const element = document.body.appendChild(document.createElement('canvas'))
  const camera = new PerspectiveCamera(50, 2)
  camera.position.z = 2
  camera.updateMatrixWorld()
  const mesh = new ClothMesh(new PlaneGeometry(1, 1, 4, 4))
  const scene = new ClothScene({ gravity: [0, 0, 0] }).add(mesh)
  scene.update(1 / 60)

  const drag = new ClothDragControls([], camera, element)
  const orbit = { enabled: true }
  let changes = 0
  drag.meshes = [mesh]
  drag.camera = camera
  drag.controls = orbit
  drag.onChange = () => changes++

  const { left, top, width, height } = element.getBoundingClientRect()
  const pointer = (type: string, offset: number): PointerEvent =>
    new PointerEvent(type, {
      clientX: left + width / 2 + offset,
      clientY: top + height / 2,
      pointerId: 1,
      isPrimary: true,
      buttons: 1,
      bubbles: true,
    })
  element.dispatchEvent(pointer('pointerdown', 0))
  element.dispatchEvent(pointer('pointermove', 40))
  for (let frame = 0; frame < 30; frame++) scene.update(1 / 60)
  check(mesh.cloth && mesh.cloth.positions[3 * 12] > 0.1 && !orbit.enabled && changes > 0, 'a pointer pulls the cloth')
  element.dispatchEvent(pointer('pointerup', 40))
  check(orbit.enabled, 'the camera controls are given back')

  const ray = new Raycaster()
  ray.setFromCamera(new Vector2(80 / width, 0), camera)
  drag.start(pointer('pointerdown', 40), ray.intersectObject(mesh)[0], { width, height })
  check(!orbit.enabled, "a drag starts from a user's own hit")
  drag.dispose()
}
