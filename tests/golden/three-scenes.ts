import { ClothCollider, ClothGarment, ClothMesh, ClothScene, HairMesh } from 'drapery/three'
import { BoxGeometry, Group, Mesh, Object3D, PlaneGeometry, SphereGeometry, TorusKnotGeometry } from 'three'
import { figure } from '../../packages/three/testing/figure.js'
import type { GoldenScene } from './record.js'

/** Not the time step, so that some frames take one step and some take two, and all are interpolated. */
const FRAME = 1 / 50

function scene(
  cloths: ClothScene,
  steps: number,
  animate: (n: number) => void,
  read: GoldenScene['read'],
): GoldenScene {
  const step = (n: number): void => {
    animate(n)
    cloths.update(FRAME)
  }
  return { world: cloths.world, steps, step, read }
}

function readMesh({ cloth, geometry }: ClothMesh): ArrayLike<number>[] {
  if (!cloth) throw new Error('The cloth is not running.')
  return [cloth.positions, geometry.attributes.position.array, geometry.attributes.normal.array]
}

function pins(): GoldenScene {
  const mesh = new ClothMesh(new PlaneGeometry(1, 1, 9, 9), undefined, { pin: 'top-corners', settle: 0.2, smooth: 1 })
  const hook = new Object3D()
  hook.position.set(-0.5, -0.5, 0)
  const rig = new Group().add(mesh, hook)
  const pin = mesh.addPin({ vertices: [90], to: hook })
  const animate = (n: number): void => {
    rig.position.x = 0.2 * Math.sin(n / 8) + (n < 25 ? 0 : 4)
    rig.rotation.y = n < 40 ? 0 : 2
    hook.position.z = 0.004 * n
    if (n === 50) pin.remove()
    if (n === 55) mesh.set({ pin: 'top', fabric: 'silk' })
    if (n === 65) mesh.scale.setScalar(1.2)
    if (n === 80) mesh.reset()
  }
  return scene(new ClothScene({ wind: [0, 0, 1] }).add(mesh), 90, animate, () => readMesh(mesh))
}

function colliders(): GoldenScene {
  const mesh = new ClothMesh(new PlaneGeometry(1, 1, 11, 11).rotateX(-Math.PI / 2), undefined, { pin: 'corners' })
  const box = new Mesh(new BoxGeometry(0.2, 0.2, 0.2))
  const knot = new Mesh(new TorusKnotGeometry(0.08, 0.03, 24, 5))
  const ball = new Mesh(new SphereGeometry(0.08))
  ball.position.set(0, 0.2, 0.2)
  const cloths = new ClothScene().add(mesh, new ClothCollider(ball, { mass: 0.1 }))
  const animate = (n: number): void => {
    box.position.set(0.25, n < 35 ? -0.2 + 0.005 * n : 3, 0)
    box.rotation.z = 0.03 * n
    knot.position.set(-0.25, -0.25 + 0.003 * n, 0)
  }
  animate(0)
  cloths.add(new ClothCollider(box), new ClothCollider(knot))
  return scene(cloths, 60, animate, () => [...readMesh(mesh), ball.position.toArray()])
}

function garment(shape?: 'capsules'): () => GoldenScene {
  return () => {
    const { model, legs, body, skirt, walk } = figure()
    const garment = new ClothGarment(skirt, { fabric: 'silk' })
    const animate = (n: number): void => {
      walk(n * FRAME)
      for (const leg of legs) leg.rotation.x *= 1.8
      model.position.z = 0.01 * n + (n < 25 ? 0 : 3)
    }
    return scene(new ClothScene().add(garment, new ClothCollider(body, { shape })), 45, animate, () =>
      readMesh(garment),
    )
  }
}

function hair(): GoldenScene {
  const mesh = new HairMesh(null, { guideCount: 30, count: 100, length: 0.25, curl: 0.3 })
  const head = new Mesh(new SphereGeometry(0.1)).add(mesh)
  const animate = (n: number): void => {
    head.position.x = 0.1 * Math.sin(n / 4) + (n < 25 ? 0 : 3)
    head.rotation.y = n / 30
  }
  const read = (): ArrayLike<number>[] => {
    if (!mesh.hair) throw new Error('The hair is not running.')
    return [mesh.hair.positions]
  }
  return scene(new ClothScene().add(mesh), 45, animate, read)
}

export const threeScenes: Record<string, () => GoldenScene> = {
  pins,
  colliders,
  'garment on triangles': garment(),
  'garment on capsules': garment('capsules'),
  hair,
}
