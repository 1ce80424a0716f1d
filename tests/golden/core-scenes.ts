import { type Cloth, type Quaternion, type Shape, World } from 'drapery/core'
import type { GoldenScene } from './record.js'

interface Mesh {
  positions: number[]
  indices: number[]
}

/** A level square of n × n vertices. The first n are its far edge. */
function square(n: number, y: number, size: number = 1, x: number = 0): Mesh {
  const positions: number[] = []
  const indices: number[] = []
  for (let i = 0; i < n * n; i++) {
    const [column, row] = [i % n, Math.floor(i / n)]
    positions.push(x + size * (column / (n - 1) - 0.5), y, size * (row / (n - 1) - 0.5))
    if (column > 0 && row > 0) indices.push(i - n - 1, i - 1, i - n, i - 1, i, i - n)
  }
  return { positions, indices }
}

function bumps({ positions, indices }: Mesh, phase: number): Mesh {
  const lifted = positions.map((value, i) =>
    i % 3 === 1 ? value + 0.08 * Math.sin(7 * positions[i - 1] + phase) : value,
  )
  return { positions: lifted, indices }
}

const range = (count: number): number[] => Array.from({ length: count }, (_, i) => i)
const aboutY = (angle: number): Quaternion => [0, Math.sin(angle / 2), 0, Math.cos(angle / 2)]
const aboutZ = (angle: number): Quaternion => [0, 0, Math.sin(angle / 2), Math.cos(angle / 2)]

/** A cloth's vertices, its contacts, and what it draws half way through the step. */
function readCloth(cloth: Cloth): ArrayLike<number>[] {
  const length = 3 * cloth.drawnMesh().vertexCount
  const drawn = { positions: new Float32Array(length), normals: new Float32Array(length), bounds: new Float32Array(6) }
  cloth.draw(drawn, 0.5)
  const contacts = cloth.contacts().map(({ position, normal, impulse }) => [...position, ...normal, impulse])
  return [cloth.positions, cloth.normals, ...Object.values(drawn), ...contacts, [Number(cloth.sleeping)]]
}

function scene(world: World, cloths: Cloth[], steps: number, before?: (n: number) => void): GoldenScene {
  const step = (n: number): void => {
    before?.(n)
    world.step()
  }
  return { world, steps, step, read: () => cloths.flatMap(readCloth) }
}

function hang(): GoldenScene {
  const world = new World()
  const cloths = (['silk', 'denim', 'jersey'] as const).map((fabric, i) =>
    world.addCloth({ mesh: square(14, 1, 1, 2 * i), fabric, pins: [0, 13] }),
  )
  return scene(world, cloths, 60)
}

function wind(): GoldenScene {
  const world = new World({ wind: { velocity: [4, 0, 2], gusts: 0.7 } })
  const flag = world.addCloth({ mesh: square(14, 1), fabric: 'flag', pins: range(14) })
  const own = world.addCloth({ mesh: square(10, 1, 1, 3), pins: range(10), wind: [0, 1, -3] })
  return scene(world, [flag, own], 60, (n) => {
    if (n === 30) own.set({ wind: null })
    if (n === 45) world.set({ wind: [-2, 0, 0] })
  })
}

function pins(): GoldenScene {
  const world = new World()
  const cloth = world.addCloth({ mesh: square(12, 1) })
  const [left, right] = [cloth.pin([0, 1]), cloth.pin([10, 11], { position: [0, 0, 0] })]
  return scene(world, [cloth], 90, (n) => {
    const jump = n < 40 ? 0 : 5
    left.moveTo({ position: [jump + 0.002 * n, 0, 0], quaternion: aboutY(0.004 * n) })
    if (n < 75) right.moveTo({ position: [jump, 0.1 * Math.sin(n / 10), 0] })
    if (n === 50) right.place([0.2, 1.2, -0.5, 0.28, 1.2, -0.5])
    if (n === 75) right.remove()
  })
}

function grab(): GoldenScene {
  const world = new World()
  const cloth = world.addCloth({ mesh: square(12, 1), pins: [0, 11] })
  world.addCollider({ shape: { type: 'sphere', radius: 0.2 }, position: [0, 0.6, 0.2] })
  const hand = cloth.grab(138)
  return scene(world, [cloth], 60, (n) => {
    if (n < 45) hand.moveTo([0, 1 - 0.02 * n, 0.5 + 0.01 * n])
    if (n === 45) hand.remove()
  })
}

function onMoving(shape: Shape): () => GoldenScene {
  return () => {
    const world = new World()
    const cloth = world.addCloth({ mesh: square(14, 0.35) })
    const collider = world.addCollider({ shape, friction: 0.7 })
    return scene(world, [cloth], 45, (n) => {
      collider.moveTo({ position: [0.002 * n, 0.003 * n, 0], quaternion: aboutZ(0.01 * n) })
      if (n === 30) collider.set({ scale: [1.1, 0.9, 1], friction: 0.2 })
      if (n === 40) collider.teleport({ position: [0.08, 0.1, 0] })
    })
  }
}

function deformingMesh(): GoldenScene {
  const world = new World()
  const ground = square(9, 0, 1.4)
  const cloth = world.addCloth({ mesh: square(12, 0.2) })
  const collider = world.addCollider({ shape: { type: 'mesh', ...bumps(ground, 0) } })
  return scene(world, [cloth], 45, (n) => collider.deform(bumps(ground, n / 15).positions, n === 35))
}

function selfCollision(): GoldenScene {
  const world = new World()
  const { positions, indices } = square(14, 0, 0.6)
  const leaning = range(14 * 14).flatMap((i) => [
    positions[3 * i],
    0.35 + positions[3 * i + 2],
    0.02 * Math.sin(i / 25),
  ])
  const cloth = world.addCloth({ mesh: { positions: leaning, indices }, fabric: 'silk', selfCollision: true })
  world.addCollider({ shape: { type: 'plane' } })
  return scene(world, [cloth], 60)
}

function severalCloths(): GoldenScene {
  const world = new World()
  const cloths = range(3).map((i) =>
    world.addCloth({ mesh: square(10, 0.25 + 0.05 * i, 0.6, 0.04 * i), selfCollision: true }),
  )
  const ghost = world.addCloth({ mesh: square(6, 0.45, 0.6), selfCollision: true, collisionGroups: 0 })
  world.addCollider({ shape: { type: 'sphere', radius: 0.2 } })
  world.addCollider({ shape: { type: 'plane' } })
  return scene(world, [...cloths, ghost], 45)
}

function tangledStart(): GoldenScene {
  const world = new World({ gravity: [0, 0, 0] })
  const meshes = [square(9, 0, 0.6), bumps(square(9, 0.05, 0.5), 0)]
  const cloths = meshes.map((mesh) => world.addCloth({ mesh, selfCollision: true }))
  return scene(world, cloths, 30)
}

function balls(): GoldenScene {
  const world = new World()
  const cloth = world.addCloth({ mesh: square(12, 0.5), pins: [0, 11, 132, 143] })
  world.addCollider({ shape: { type: 'plane' } })
  const balls = [0.1, -0.15, 0.9].map((x) =>
    world.addCollider({ shape: { type: 'sphere', radius: 0.1 }, position: [x, 0.7, 0.05], mass: 0.2 }),
  )
  const read = (): ArrayLike<number>[] => [...readCloth(cloth), ...balls.flatMap((b) => [b.position, b.quaternion])]
  return { ...scene(world, [], 60), read }
}

function sleepAndWaking(): GoldenScene {
  const world = new World()
  const cloth = world.addCloth({ mesh: square(8, 0.02) })
  world.addCollider({ shape: { type: 'plane' } })
  const ball = world.addCollider({ shape: { type: 'sphere', radius: 0.2 }, position: [-1, 0.1, 0] })
  return scene(world, [cloth], 150, (n) => {
    if (n > 100) ball.moveTo({ position: [-1 + 0.015 * (n - 100), 0.1, 0] })
  })
}

function edits(): GoldenScene {
  const world = new World({ substeps: 8 })
  const cloth = world.addCloth({ mesh: square(10, 1), pins: [0, 9] })
  world.addCollider({ shape: { type: 'sphere', radius: 0.2 }, position: [0, 0.5, -0.4] })
  cloth.settle(0.5)
  return scene(world, [cloth], 105, (n) => {
    if (n === 10) cloth.teleport({ position: [2, 0, 0], quaternion: aboutY(1) })
    if (n === 25) cloth.reset()
    if (n === 40) cloth.reshape(square(10, 1, 1.2).positions)
    if (n === 55) cloth.set({ fabric: { density: 0.4, bend: 0 }, pins: [0, 99], selfCollision: true })
    if (n === 70) world.set({ gravity: [2, -5, 0], timeStep: 1 / 90, substeps: 'auto', sleep: false })
    if (n > 85) world.advance(0.007)
  })
}

function detail(options: Partial<Parameters<World['addCloth']>[0]>, n: number): () => GoldenScene {
  return () => {
    const world = new World()
    const cloth = world.addCloth({ mesh: square(n, 0.3), pins: [0], ...options })
    const ball = world.addCollider({ shape: { type: 'sphere', radius: 0.2 } })
    return scene(world, [cloth], 60, (step) => ball.moveTo({ position: [0, -0.02 * Math.max(0, step - 35), 0] }))
  }
}

function skin(): GoldenScene {
  const world = new World()
  const mesh = square(10, 1)
  const maxDistance = range(100).map((i) => 0.04 * Math.floor(i / 10))
  const cloth = world.addCloth({ mesh, skin: { maxDistance, backstop: 0.1, blend: 0.8 } })
  return scene(world, [cloth], 60, (n) => {
    const shift = 0.2 * Math.sin(n / 8) + (n < 40 ? 0 : 3)
    cloth.follow(mesh.positions.map((value, i) => (i % 3 === 0 ? value + shift : value)))
  })
}

function hair(model: 'rods' | 'wisps'): () => GoldenScene {
  return () => {
    const world = new World({ wind: { velocity: [1, 0, 0], gusts: 0.5 } })
    const positions = range(10).flatMap((guide) =>
      range(10).flatMap((point) => {
        const [radius, angle] = [0.08 + 0.01 * point, 0.6 * guide]
        return [radius * Math.cos(angle), 0.07 - 0.003 * point * point, radius * Math.sin(angle)]
      }),
    )
    const hair = world.addHair({ guides: { positions, pointsPerGuide: 10 }, model, hold: 0.5 })
    const head = world.addCollider({ shape: { type: 'sphere', radius: 0.1 } })
    world.addCollider({ shape: { type: 'mesh', ...square(4, -0.2) } })
    hair.settle(0.1)
    const shake = (n: number): void => {
      for (const part of [hair, head])
        part.moveTo({ position: [0.1 * Math.sin(n / 4), 0, 0], quaternion: aboutY(n / 20) })
      if (n === 35) hair.set({ bendingLength: 0.03, damping: 1 })
      if (n === 50) hair.reset()
    }
    return { ...scene(world, [], 60, shake), read: () => [hair.positions] }
  }
}

export const coreScenes: Record<string, () => GoldenScene> = {
  hang,
  wind,
  pins,
  grab,
  plane: onMoving({ type: 'plane' }),
  sphere: onMoving({ type: 'sphere', radius: 0.25 }),
  box: onMoving({ type: 'box', size: [0.4, 0.4, 0.5] }),
  capsule: onMoving({ type: 'capsule', radius: 0.15, length: 0.2 }),
  cylinder: onMoving({ type: 'cylinder', radius: 0.25, radiusTop: 0.1, height: 0.4 }),
  torus: onMoving({ type: 'torus', radius: 0.2, tube: 0.06 }),
  'rigid mesh': onMoving({ type: 'mesh', ...bumps(square(8, 0.1, 0.7), 0) }),
  'deforming mesh': deformingMesh,
  'self-collision': selfCollision,
  'several cloths': severalCloths,
  'tangled start': tangledStart,
  balls,
  'sleep and waking': sleepAndWaking,
  'settle, teleport, reset, reshape and set': edits,
  refine: detail({ refine: { levels: 2 } }, 7),
  smooth: detail({ smooth: 2 }, 7),
  edgeLength: detail({ edgeLength: 0.09 }, 20),
  skin,
  rods: hair('rods'),
  wisps: hair('wisps'),
}
