import { Network } from 'drapery/classic'
import { World } from 'drapery/core'
import type * as types from 'drapery/three'
import {
  ClothCollider,
  ClothGarment,
  ClothMesh,
  ClothScene,
  DebugCloth,
  DebugHair,
  DebugSpheres,
  fabrics,
  HairMesh,
  NetworkMesh,
} from 'drapery/three'
import {
  BufferGeometry,
  Group,
  LineCurve3,
  Mesh,
  MeshStandardMaterial,
  Object3D,
  PlaneGeometry,
  SphereGeometry,
  Vector3,
} from 'three'
import { check, checkFinite } from './check.js'
import { figure } from './figure.js'

const wind: types.Wind = { velocity: [1, 0, 0], gusts: 0.2 }
const level = (): BufferGeometry => new PlaneGeometry(1, 1, 5, 5).rotateX(-Math.PI / 2)

function run(scene: ClothScene, frames: number): void {
  for (let frame = 0; frame < frames; frame++) scene.update(1 / 60)
}

function scene(): void {
  const gravity: types.Vec3 = [0, -9, 0]
  const options: types.ClothSceneOptions = {
    gravity,
    wind,
    timeStep: 0.01,
    substeps: 'auto',
    maxStepsPerAdvance: 2,
    sleep: true,
    paused: false,
    interpolate: false,
  }
  const mesh = new ClothMesh(level())
  const scene = new ClothScene(options).add(mesh)
  const calls: boolean[] = []
  const stops = [
    scene.onBeforeStep((world) => calls.push(world instanceof World)),
    scene.onAfterStep((world) => calls.push(world === scene.world)),
  ]
  check(scene.update(1) === 2 && calls.join() === 'true,true,true,true' && !scene.idle, 'listeners hear each step')
  check(mesh.geometry.attributes.position.getY(0) < 0, 'the geometry is updated')
  for (const stop of stops) stop()
  scene.set({ paused: true })
  check(scene.update(1) === 0, 'a paused scene takes no step')
  check(scene.remove(mesh) === scene && mesh.cloth === null, 'a mesh that is removed has no cloth')
  scene.dispose()
}

function cloth(): void {
  const events: string[] = []
  const floor = new Object3D()
  floor.position.y = -0.05
  const name: types.FabricName = 'wool'
  const fabric: types.Fabric = fabrics[name]
  const refine: types.Refine = { levels: 1 }
  const options: types.ClothMeshOptions = {
    fabric,
    pin: null,
    wind: null,
    selfCollision: true,
    edgeLength: null,
    refine,
    smooth: 1,
    collisionGroups: 0xffffffff,
    settle: 0,
    onContact: ({ object, other, position, normal, impulse, force }: types.ClothContact) => {
      checkFinite("a contact's numbers", position, normal, [impulse, force])
      if (object === floor && other === collider.colliders[0]) events.push('contact')
    },
    onSleep: () => events.push('sleep'),
    onWake: () => events.push('wake'),
    onError: () => events.push('error'),
  }
  const mesh = new ClothMesh(level(), new MeshStandardMaterial(), options)
  const collider = new ClothCollider(floor, { shape: 'floor' })
  const scene = new ClothScene().add(mesh, collider)
  run(scene, 600)
  check(scene.idle && events.join() === 'contact,sleep', 'cloth lands and sleeps')
  mesh.set({ wind: [0, 9, 0], refine: null, edgeLength: 0.2, settle: 0.1 })
  run(scene, 3)
  check(events.includes('wake'), 'wind wakes it')
  mesh.geometry = new BufferGeometry()
  run(scene, 1)
  check(events.includes('error'), 'a bad geometry goes to onError')
}

function pins(): void {
  const selectors: types.VertexSelector[] = [
    'top',
    'bottom',
    'left',
    'right',
    'top-corners',
    'corners',
    [0, 5],
    ({ x }, index) => x > 0 || index === 0,
    { attribute: 'uv' },
  ]
  const mesh = new ClothMesh(new PlaneGeometry(1, 1, 5, 5))
  const scene = new ClothScene().add(mesh)
  for (const pin of selectors) {
    mesh.set({ pin })
    mesh.reset()
    run(scene, 45)
    check(mesh.cloth && mesh.cloth.positions[3 * 14 + 1] > -1.5, `${pin} holds the cloth`)
  }
  mesh.set({ pin: null })
  const hand = new Object3D()
  const to: types.ObjectSource = { current: hand }
  const options: types.ClothPinOptions = { vertices: [0], to, snap: true }
  const pin: types.ClothPin = mesh.addPin(options)
  run(scene, 60)
  check(mesh.cloth && Math.hypot(...mesh.cloth.positions.slice(0, 3)) < 0.01, 'a pin snaps its vertex to the object')
  pin.set({ vertices: 'top', to: hand, snap: false })
  pin.remove()
  check(new ClothMesh().copy(mesh) instanceof Mesh, 'it is a Mesh')
}

function colliders(): void {
  const shapes: types.ShapeName[] = [
    'sphere',
    'box',
    'capsule',
    'cylinder',
    'cone',
    'torus',
    'plane',
    'circle',
    'floor',
    'hull',
  ]
  const ball = new Mesh(new SphereGeometry(0.1))
  const scene = new ClothScene()
  for (const shape of shapes) {
    const collider = new ClothCollider(new Group().add(ball.clone()), { shape })
    scene.add(collider).update(1 / 60)
    check(collider.colliders.length === 1, `${shape} is one collider`)
    scene.remove(collider)
  }
  const options: types.ClothColliderOptions = {
    of: ball,
    shape: 'sphere',
    args: [0.1],
    friction: 0.3,
    mass: 1,
    collisionGroups: 0xffffffff,
    onError: null,
  }
  const collider = new ClothCollider()
  collider.set(options)
  run(scene.add(collider), 1)
  collider.launch([0, 5, 0])
  run(scene, 10)
  check(ball.position.y > 0.3, 'a ball is thrown')
  collider.reset()
  run(scene, 1)
  check(Math.abs(ball.position.y) < 0.05, 'reset puts it back')
}

function garment(): void {
  const { bone, body, skirt } = figure()
  const garment = new ClothGarment(skirt, { fabric: 'silk', backstop: 0.05 })
  const scene = new ClothScene().add(garment, new ClothCollider(body, { shape: 'capsules' }))
  const distances: types.MaxDistance[] = [
    0.1,
    ({ y }, index) => (index < 13 ? 0 : 0.25 - y),
    { attribute: '_cloth', scale: 0.2 },
  ]
  for (const maxDistance of [...distances, null]) {
    const options: types.ClothGarmentOptions = {
      mesh: { current: skirt },
      maxDistance,
      backstop: Infinity,
      blend: 0.9,
      pin: 'top',
      smooth: 0,
    }
    garment.set(options)
    bone.position.x += 5
    run(scene, 5)
    check(garment.cloth && Math.abs(garment.cloth.positions[0] - bone.position.x) < 0.5, 'it follows its character')
  }
  garment.reset()
  check(garment instanceof ClothMesh && !skirt.visible, 'it takes the place of the original')
  scene.dispose()
  check(skirt.visible, 'the original is given back')
}

function hair(): void {
  const wisps: types.Wisps = { levels: 2, adaptive: false }
  const options: types.HairMeshOptions = {
    length: 0.2,
    curl: 0.3,
    volume: 0.5,
    parting: 0,
    guideCount: 12,
    guides: null,
    model: 'wisps',
    wisps,
    stiffness: 0.5,
    wind,
    collisionGroups: 0xffffffff,
    settle: 0.05,
    hold: 1,
    friction: 0.2,
    damping: 2,
    drag: 1,
    thickness: 0.002,
    collider: true,
    count: 50,
    color: 'sienna',
    width: 0.001,
    clump: 0.4,
    frizz: 0.2,
    shine: 0.6,
    onError: null,
  }
  const mesh = new HairMesh(null, options)
  const overlayOptions: types.DebugHairOptions = { opacity: 0.5 }
  const overlay = new DebugHair(overlayOptions)
  overlay.set(overlayOptions)
  new Mesh(new SphereGeometry(0.1)).add(mesh.add(overlay))
  const scene = new ClothScene().add(mesh, overlay)
  const guide: types.HairGuide = [[0.1, 0, 0], new Vector3(0.1, -0.2, 0)]
  const styles: types.HairGuides[] = [
    [guide, new LineCurve3(new Vector3(-0.1, 0, 0), new Vector3(-0.1, -0.2, 0))],
    { positions: [0.1, 0, 0, 0.1, -0.2, 0], pointsPerGuide: 2 },
  ]
  for (const guides of [null, ...styles]) {
    mesh.set({ guides })
    run(scene, 2)
    checkFinite('the guides', mesh.hair?.positions ?? [])
  }
  mesh.reset()
  mesh.material.roughness = 0.5
  const own = new HairMesh(new PlaneGeometry(0.1, 0.1), { model: 'rods', guideCount: 4, count: 4, length: null })
  run(scene.add(own), 1)
  check(own.hair, 'hair grows on a scalp')
}

function overlays(): void {
  const sphereOptions: types.DebugSpheresOptions[] = [
    { depth: 'leaves', show: 'touching' },
    { depth: 0, opacity: 1 },
    { depth: [0, 1], show: 'all' },
  ]
  const clothOptions: types.DebugClothOptions = { show: 'levels', maxStrain: 0.1, opacity: 0.5 }
  const [spheres, lines] = [new DebugSpheres(sphereOptions[0]), new DebugCloth(clothOptions)]
  const scene = new ClothScene().add(new ClothMesh(level()).add(spheres, lines), spheres, lines)
  for (const options of sphereOptions) spheres.set(options)
  for (const show of ['springs', 'strain', 'contacts'] as const) lines.set({ show })
  run(scene, 1)
  check(spheres.isMesh && lines.isLineSegments, 'overlays are objects of three')

  const network = new Network()
  network.addSheet({ columns: 3, rows: 3 })
  const options: types.NetworkMeshOptions = { view: 'links', smooth: 1, pointRadius: 0.01, linkRadius: 0.002 }
  const mesh = new NetworkMesh(network, null, options)
  mesh.material = new MeshStandardMaterial()
  for (const view of ['facets', 'smooth', 'links'] satisfies types.NetworkView[]) {
    mesh.set({ view })
    mesh.update()
  }
  check(mesh.network === network && mesh.clone() instanceof NetworkMesh, 'it draws its network')
  mesh.dispose()
}

export function main(): void {
  for (const part of [scene, cloth, pins, colliders, garment, hair, overlays]) part()
}
