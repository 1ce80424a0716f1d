import type * as core from 'drapery/core'
import { edgeEdgeImpact, fabrics, vertexTriangleImpact, World } from 'drapery/core'
import { check, checkFinite } from './check.js'

const N = 6
const COUNT = N * N

function square(y: number): core.MeshData {
  const [positions, indices, uvs]: number[][] = [[], [], []]
  for (let i = 0; i < COUNT; i++) {
    const [column, row] = [i % N, Math.floor(i / N)]
    positions.push(column / (N - 1) - 0.5, y, row / (N - 1) - 0.5)
    uvs.push(column / (N - 1), row / (N - 1))
    if (column > 0 && row > 0) indices.push(i - N - 1, i - 1, i - N, i - 1, i, i - N)
  }
  return { positions, indices, uvs }
}

function run(world: World, steps: number): void {
  for (let step = 0; step < steps; step++) world.step()
}

const upright: core.Quaternion = [0, 0, 0, 1]
const wind: core.Wind = { velocity: [1, 0, 0], gusts: 0.5 }

function clock(): void {
  const gravity: core.Vec3 = [0, -2, 0]
  const options: core.WorldOptions = { gravity, wind, timeStep: 0.01, substeps: 4, maxStepsPerAdvance: 3, sleep: false }
  const world = new World(options)
  const cloth = world.addCloth({ mesh: square(0), fabric: { drag: 0, damping: 0 } })
  const calls: string[] = []
  const observer: core.StepObserver = {
    beforeStep: (progress) => void calls.push(progress.toFixed(1)),
    afterStep: () => void calls.push('after'),
  }
  check(world.advance(0.025, observer) === 2 && calls.join() === '0.4,after,0.8,after', 'advance runs whole steps')
  check(Math.abs(world.remainder - 0.5) < 1e-6 && world.timeStep === 0.01, 'the rest of the time is kept')
  check(world.advance(1) === 3, 'time past the most steps is dropped')
  run(world, 95)
  check(Math.abs(cloth.positions[1] + 1) < 0.05, 'cloth falls by g t² / 2')
  const { particles, contacts, sphereTests, stepMs, tangles, gaveWay }: core.WorldStats = world.stats
  checkFinite('the stats', [contacts, sphereTests, stepMs, tangles, gaveWay])
  const backend: core.BackendName = world.backend
  check(particles === COUNT && backend === 'main' && !world.sleeping, 'the cloth is simulated on this thread')
  world.set({ wind: [0, 0, 0], substeps: 'auto' })
  world.dispose()
  world.dispose()
}

function presets(): void {
  const names: core.FabricName[] = ['silk', 'cotton', 'wool', 'denim', 'leather', 'jersey', 'flag']
  const world = new World()
  const cloth = world.addCloth({ mesh: square(0), pins: [0] })
  for (const name of names) {
    const { density, stretch, shear, bend, thickness, friction, damping, drag } = fabrics[name]
    const fabric: core.Fabric = { density, stretch, shear, bend, thickness, friction, damping, drag }
    cloth.set({ fabric: name })
    cloth.set({ fabric })
    world.step()
  }
  checkFinite('positions and normals', cloth.positions, cloth.normals)
}

function reading(): void {
  const world = new World()
  const refine: core.Refine = { levels: 1, contact: true, curvature: 0.2, everywhere: true }
  const settings: core.ClothSettings = { fabric: 'silk', pins: [], wind: null, selfCollision: true, refine, smooth: 1 }
  const options: core.ClothOptions = { ...settings, mesh: square(0.02), skin: null, collisionGroups: 0xffffffff }
  const cloth: core.Cloth = world.addCloth(options)
  const floor = world.addCollider({ shape: { type: 'plane' } })
  run(world, 10)
  const [{ other, position, normal, impulse, force }]: core.Contact[] = cloth.contacts()
  check(other === floor && normal[1] > 0.9 && impulse > 0 && force > 0, 'the floor pushes the cloth up')

  const { levels, vertexCount, parents, indices }: core.DrawnMesh = cloth.drawnMesh()
  check(levels === 2 && indices.length === 16 * 150 && parents.length > 0, 'each level quarters the faces')
  const [positions, normals] = [new Float32Array(3 * vertexCount), new Float32Array(3 * vertexCount)]
  const target: core.DrawTarget = { positions, normals, bounds: new Float32Array(6) }
  cloth.draw(target, 0.5, [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, -5, 0, 1])
  check(Math.abs(positions[1] - 5) < 0.1, 'it is drawn in the given frame')

  const surface: core.Surface = cloth.surface()
  const inspection: core.Inspection = cloth.inspect()
  const query: core.SphereQuery = { touching: false, out: new Float32Array(4096) }
  checkFinite('the surface', position, surface.positions, surface.restPositions, surface.indices, surface.masses)
  checkFinite(
    'the springs',
    inspection.stretch,
    inspection.shear,
    inspection.bend,
    inspection.levels,
    inspection.touching,
  )
  checkFinite('the spheres', cloth.spheres(), cloth.spheres(cloth.sphereDepth, query))
  check(cloth.spheres(0).length === 4, 'the root is one sphere')
  cloth.set({ refine: { levels: 1, curvature: false }, selfCollision: false, wind: [0, 0, 0] })
  run(world, 600)
  check(cloth.sleeping && world.sleeping && !cloth.settling, 'cloth on a floor falls asleep')
  cloth.remove()
  cloth.remove()
  check(world.addCloth({ mesh: square(1), edgeLength: 0.1 }).surface().masses.length > COUNT, 'an even mesh is made')
}

function moving(): void {
  const world = new World()
  const cloth = world.addCloth({ mesh: square(1) })
  const pose: core.Pose = { position: [0, 0, 0], quaternion: upright }
  const pin: core.Pin = cloth.pin([0], pose)
  pin.moveTo({ position: [0, 0.02, 0] })
  world.step()
  check(Math.abs(cloth.positions[1] - 1.02) < 1e-4, 'a pin takes its vertex along')
  pin.place([-0.5, 1.5, -0.5])
  world.step()
  check(pin.gliding, 'a vertex glides to its new place')
  const grab: core.Grab = cloth.grab(COUNT - 1)
  grab.moveTo([0.3, 1.2, 0.3])
  run(world, 30)
  check(!pin.gliding && cloth.positions[3 * COUNT - 2] > 1, 'a hand holds its vertex up')
  grab.remove()
  pin.remove()
  cloth.teleport({ position: [10, 0, 0] })
  cloth.reset()
  check(Math.abs(cloth.positions[0] - 9.5) < 1e-4, 'reset goes to the frame of the last teleport')
  cloth.reshape(square(2).positions)
  cloth.settle(0.2)
  check(cloth.positions[1] < 0.95, 'settle simulates')

  const skin: core.Skin = { maxDistance: 0, backstop: 0.1, blend: 1 }
  const worn = world.addCloth({ mesh: square(0), skin })
  const animated = square(3).positions
  worn.follow(animated, true)
  world.step()
  check(Math.abs(worn.positions[1] - 3) < 1e-4, 'a skin holds cloth on its targets')
  worn.set({ skin: { maxDistance: new Float32Array(COUNT).fill(0.1) } })
  const [positions, normals] = [new Float32Array(3 * COUNT), new Float32Array(3 * COUNT)]
  worn.draw({ positions, normals, bounds: new Float32Array(6), animated })
  checkFinite('the drawn positions', positions)
}

function colliders(): void {
  const { positions, indices } = square(0)
  const shapes: core.Shape[] = [
    { type: 'plane' },
    { type: 'sphere', radius: 0.3 },
    { type: 'box', size: [0.5, 0.2, 0.5] },
    { type: 'capsule', radius: 0.2, length: 0.2 },
    { type: 'cylinder', radius: 0.3, radiusTop: 0.2, height: 0.4 },
    { type: 'torus', radius: 0.2, tube: 0.1 },
    { type: 'mesh', positions, indices },
  ]
  for (const shape of shapes) {
    const world = new World()
    const cloth = world.addCloth({ mesh: square(0.4) })
    const settings: core.ColliderSettings = {
      shape,
      scale: [1, 1, 1],
      friction: 1,
      mass: 0,
      collisionGroups: 0xffffffff,
    }
    const options: core.ColliderOptions = { ...settings, shape, position: [0, 0, 0], quaternion: upright }
    const collider: core.Collider = world.addCollider(options)
    let touched = false
    for (let step = 0; step < 30; step++) {
      world.step()
      touched ||= cloth.contacts().some(({ other }) => other === collider)
    }
    check(touched, `a ${shape.type} is met`)
    collider.set(settings)
    collider.teleport({ position: [0, -2, 0] })
    collider.moveTo({ position: [0, -2.25, 0] })
    if (shape.type === 'mesh') collider.deform(square(0.1).positions, false)
    world.step()
    check(collider.position[1] === -2.25 && collider.quaternion[3] === 1, 'a collider is where it was moved')
    if (shape.type === 'mesh') checkFinite('its spheres', collider.spheres(collider.sphereDepth, { touching: false }))
    collider.remove()
    const ball = world.addCollider({ shape: { type: 'sphere', radius: 0.1 }, position: [5, 0, 0], mass: 1 })
    run(world, 5)
    check(ball.position[1] < 0, 'a ball falls')
    world.dispose()
  }
}

function hair(): void {
  const settings: core.HairSettings = {
    bendingLength: 0.05,
    hold: 0.5,
    thickness: 0.002,
    friction: 0.3,
    damping: 2,
    drag: 1,
    wind,
    collisionGroups: 0xffffffff,
  }
  const wisps: core.Wisps = { levels: 2, adaptive: true, radius: 0.01 }
  const guides = { positions: [0, 0, 0, 0, -0.1, 0, 0, -0.2, 0], pointsPerGuide: 3 }
  for (const model of ['rods', 'wisps'] as const) {
    const world = new World()
    const options: core.HairOptions = { ...settings, guides, model, wisps, position: [0, 0, 0], quaternion: upright }
    const hair: core.Hair = world.addHair(options)
    hair.set(settings)
    hair.settle(0.1)
    hair.teleport({ position: [1, 0, 0] })
    hair.moveTo({ position: [1.01, 0, 0] })
    world.step()
    check(Math.abs(hair.positions[0] - 1.01) < 1e-3 && !hair.sleeping, 'a root follows the head')
    const length = 4 * 3 * hair.strandsPerGuide
    const [positions, turns] = [new Float32Array(length), new Float32Array(length)]
    const target: core.HairDrawTarget = { positions, turns, bounds: new Float32Array(6) }
    hair.draw(target, 1)
    checkFinite('the drawn hairs', positions, turns, target.bounds)
    hair.reset()
    hair.remove()
  }
}

function impacts(): void {
  const vertex = (y: number): Float64Array => Float64Array.of(0.2, y, 0.2, 0, 0, 0, 1, 0, 0, 0, 0, 1)
  const edges = (y: number): Float64Array => Float64Array.of(-1, y, 0, 1, y, 0, 0, 0, -1, 0, 0, 1)
  check(Math.abs(vertexTriangleImpact(vertex(1), vertex(-1)) - 0.5) < 0.01, 'a vertex meets a triangle half way')
  check(Math.abs(edgeEdgeImpact(edges(1), edges(-1), 0.5) - 0.25) < 0.01, 'thick edges meet sooner')
}

export function main(): void {
  for (const part of [clock, presets, reading, moving, colliders, hair, impacts]) part()
}
