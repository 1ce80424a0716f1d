// Scenes as users build them, on presets and default settings, in which collision is most of the cost.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import type { Cloth, Vec3, Wind, World } from 'drapery/core'
import { grid, range, type Sheet } from '../packages/core/testing/meshes.js'
import { DATA_FOLDER, hasData } from '../tests/support/data.js'
import { extent, type IndexedMesh } from './metrics.js'

export interface ContactScene {
  steps: number
  cloths: Cloth[]
  /** The mesh that they must not cross. */
  obstacle?: IndexedMesh
  mayCrossItself?: boolean
  /** Animates, and returns the calls on the library, which are timed with the step. */
  before?(step: number): () => void
}

const TURN: number = 2 * Math.PI

function readObj(path: string, scale: number): IndexedMesh {
  const positions: number[] = []
  const indices: number[] = []
  for (const line of readFileSync(join(DATA_FOLDER, path), 'utf8').split('\n')) {
    const [kind, ...fields] = line.trim().split(/\s+/)
    if (kind === 'v') positions.push(...fields.slice(0, 3).map((x) => Number(x) * scale))
    const corners = kind === 'f' ? fields.map((field) => Number.parseInt(field, 10) - 1) : []
    for (let i = 2; i < corners.length; i++) indices.push(corners[0], corners[i - 1], corners[i])
  }
  return { positions: Float32Array.from(positions), indices }
}

function floor(world: World, y: number = 0): void {
  world.addCollider({ shape: { type: 'plane' }, position: [0, y, 0] })
}

function flag(world: World): ContactScene {
  const mesh = grid(60, 40, (u, v) => [1.5 * u, 2 - v, 0])
  const wind: Wind = { velocity: [6, 0, 1], gusts: 0.6 }
  return {
    steps: 300,
    cloths: [world.addCloth({ mesh, pins: range(40).map((j) => 60 * j), fabric: 'flag', wind, selfCollision: true })],
  }
}

/** Ten rings gather a 2 m curtain into 30 cm. */
function curtain(world: World): ContactScene {
  const cloth = world.addCloth({
    mesh: grid(64, 64, (u, v) => [2 * u, 2 - 2 * v, 0.01 * Math.sin(9 * Math.PI * u)]),
    selfCollision: true,
  })
  const rings = range(10).map((k) => cloth.pin([7 * k]))
  const before = (step: number) => (): void => {
    for (const [k, ring] of rings.entries())
      ring.moveTo({ position: [-0.85 * (k / 4.5) * Math.min(1, step / 90), 0, 0] })
  }
  return { steps: 240, cloths: [cloth], before }
}

function veil(world: World): ContactScene {
  const obstacle = readObj('obstacles/spot.obj', 0.4)
  floor(world, -0.3)
  world.addCollider({ shape: { type: 'mesh', ...obstacle } })
  const mesh = grid(64, 64, (u, v) => [1.2 * u - 0.6, 0.5, 1.2 * v - 0.6])
  return { steps: 180, obstacle, cloths: [world.addCloth({ mesh, fabric: 'silk', selfCollision: true })] }
}

function pile(world: World): ContactScene {
  floor(world)
  const mesh = grid(64, 64, (u, v) => [u - 0.5, 0.1 + v, 0.05 * v + 0.01 * Math.sin(19 * v + u)])
  return { steps: 120, cloths: [world.addCloth({ mesh, selfCollision: true })] }
}

/** An artist's uneven mesh, simulated as it comes. */
function shirt(world: World): ContactScene {
  const mesh = readObj('garments/newton_shirt.obj', 0.01)
  floor(world, extent(mesh.positions, 1)[0] - 0.1)
  return { steps: 90, cloths: [world.addCloth({ mesh, selfCollision: true })] }
}

/** A skirt on two legs that are one deforming mesh of 50,000 triangles, as many as a stock character has. */
function walk(world: World): ContactScene {
  const legsAt = (step: number): Sheet[] =>
    [-1, 1].map((side) => {
      const swing = 0.45 * Math.min(1, step / 30) * side * Math.sin((TURN * step) / 60)
      return grid(97, 131, (u, v) => {
        const [radius, down] = [0.08 * (1 - (2 * v - 1) ** 8) ** 0.5, 0.85 * v - 0.05]
        const [x, z] = [radius * Math.cos(TURN * (u % 1)), radius * Math.sin(TURN * (u % 1))]
        return [
          0.085 * side + x,
          0.95 - down * Math.cos(swing) + z * Math.sin(swing),
          down * Math.sin(swing) + z * Math.cos(swing),
        ]
      })
    })
  const [left, right] = legsAt(0)
  const obstacle = {
    positions: Float32Array.from([...left.positions, ...right.positions]),
    indices: Uint32Array.from([...left.indices, ...right.indices.map((i) => i + 97 * 131)]),
  }
  const legs = world.addCollider({ shape: { type: 'mesh', ...obstacle } })
  const mesh = grid(65, 24, (u, v) => [
    (0.2 + 0.15 * v) * Math.cos(TURN * (u % 1)),
    1 - 0.55 * v,
    (0.16 + 0.19 * v) * Math.sin(TURN * (u % 1)),
  ])
  function before(step: number): () => void {
    for (const [k, leg] of legsAt(step).entries()) obstacle.positions.set(leg.positions, k * leg.positions.length)
    return () => legs.deform(obstacle.positions)
  }
  return { steps: 150, obstacle, cloths: [world.addCloth({ mesh, pins: range(65) })], before, mayCrossItself: true }
}

/** Twenty runners, each with a cape of 300 particles and twenty capsules. */
function crowd(world: World): ContactScene {
  const limbAt = (x: number, z: number, k: number, step: number): Vec3 => [
    x + 0.12 * ((k % 4) - 1.5),
    0.3 + 0.25 * (k >> 2),
    z + 0.2 + 0.08 * Math.sin((TURN * step) / 40 + k) * Math.min(1, step / 20),
  ]
  const runners = range(20).map((n) => {
    const [x, z] = [1.5 * (n % 5), 1.5 * Math.floor(n / 5)]
    const cape = world.addCloth({ mesh: grid(15, 20, (u, v) => [x + 0.6 * u - 0.3, 1.5 - v, z]) })
    const limbs = range(20).map((k) =>
      world.addCollider({ shape: { type: 'capsule', radius: 0.08, length: 0.2 }, position: limbAt(x, z, k, 0) }),
    )
    return { x, z, cape, collar: cape.pin(range(15)), limbs }
  })
  const before = (step: number) => (): void => {
    const run = 1 - Math.cos((TURN * step) / 180)
    for (const { x, z, collar, limbs } of runners) {
      collar.moveTo({ position: [0, 0, run] })
      for (const [k, limb] of limbs.entries()) limb.moveTo({ position: limbAt(x, z + run, k, step) })
    }
  }
  return { steps: 180, cloths: runners.map(({ cape }) => cape), before, mayCrossItself: true }
}

/** The veil and the shirt need the public meshes. */
export const contactScenes: Record<string, (world: World) => ContactScene> = {
  flag,
  curtain,
  pile,
  walk,
  crowd,
  ...(hasData && { veil, shirt }),
}
