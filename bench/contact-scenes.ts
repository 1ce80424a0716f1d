// Scenes as users build them, on presets and default settings, in which collision is most of the cost.
// It needs nothing of Node, so that Chromium can run them too.
import type { Cloth, Vec3, Wind, World } from 'drapery/core'
import { grid, range, type Sheet } from '../packages/core/testing/grid.js'
import { distance } from './geometry.js'
import { extent, type IndexedMesh } from './metrics.js'

export interface Models {
  cow: IndexedMesh
  shirt: IndexedMesh
}

export type Build = (world: World) => ContactScene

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

/** Vertices along a side of a grid that has `size` times as many in all. */
function side(count: number, size: number): number {
  return Math.round(count * Math.sqrt(size))
}

function floor(world: World, y: number = 0): void {
  world.addCollider({ shape: { type: 'plane' }, position: [0, y, 0] })
}

function flag(world: World, size: number): ContactScene {
  const [columns, rows] = [side(60, size), side(40, size)]
  const mesh = grid(columns, rows, (u, v) => [1.5 * u, 2 - v, 0])
  const wind: Wind = { velocity: [6, 0, 1], gusts: 0.6 }
  return {
    steps: 300,
    cloths: [
      world.addCloth({ mesh, pins: range(rows).map((j) => columns * j), fabric: 'flag', wind, selfCollision: true }),
    ],
  }
}

/** Ten rings gather a 2 m curtain into 30 cm. */
function curtain(world: World, size: number): ContactScene {
  const n = side(64, size)
  const cloth = world.addCloth({
    mesh: grid(n, n, (u, v) => [2 * u, 2 - 2 * v, 0.01 * Math.sin(9 * Math.PI * u)]),
    selfCollision: true,
  })
  const rings = range(10).map((k) => cloth.pin([Math.round(((n - 1) * k) / 9)]))
  const before = (step: number) => (): void => {
    for (const [k, ring] of rings.entries())
      ring.moveTo({ position: [-0.85 * (k / 4.5) * Math.min(1, step / 90), 0, 0] })
  }
  return { steps: 240, cloths: [cloth], before }
}

function veil(world: World, size: number, obstacle: IndexedMesh): ContactScene {
  floor(world, -0.3)
  world.addCollider({ shape: { type: 'mesh', ...obstacle } })
  const mesh = grid(side(64, size), side(64, size), (u, v) => [1.2 * u - 0.6, 0.5, 1.2 * v - 0.6])
  return { steps: 180, obstacle, cloths: [world.addCloth({ mesh, fabric: 'silk', selfCollision: true })] }
}

function pile(world: World, size: number): ContactScene {
  floor(world)
  const mesh = grid(side(64, size), side(64, size), (u, v) => [
    u - 0.5,
    0.1 + v,
    0.05 * v + 0.01 * Math.sin(19 * v + u),
  ])
  return { steps: 120, cloths: [world.addCloth({ mesh, selfCollision: true })] }
}

/** An artist's uneven mesh, simulated as it comes. A larger one is remeshed to that many times its particles. */
function shirt(world: World, size: number, mesh: IndexedMesh): ContactScene {
  const edgeLength =
    size > 1 ? Math.sqrt((2 * areaOf(mesh)) / (Math.sqrt(3) * size * (mesh.positions.length / 3))) : undefined
  floor(world, extent(mesh.positions, 1)[0] - 0.1)
  return { steps: 90, cloths: [world.addCloth({ mesh, edgeLength, selfCollision: true })] }
}

function areaOf({ positions, indices }: IndexedMesh): number {
  return range(indices.length / 3).reduce((sum, t) => {
    const [p, q, r] = range(3).map((k) => distance(positions, indices[3 * t + k], indices[3 * t + ((k + 1) % 3)]))
    return sum + Math.sqrt(Math.max((p + q + r) * (q + r - p) * (p + r - q) * (p + q - r), 0)) / 4
  }, 0)
}

/** A skirt on two legs that are one deforming mesh of 50,000 triangles, as many as a stock character has. */
function walk(world: World, size: number): ContactScene {
  const [around, along, waist] = [side(97, size), side(131, size), side(65, size)]
  const legsAt = (step: number): Sheet[] =>
    [-1, 1].map((sign) => {
      const swing = 0.45 * Math.min(1, step / 30) * sign * Math.sin((TURN * step) / 60)
      return grid(around, along, (u, v) => {
        const [radius, down] = [0.08 * (1 - (2 * v - 1) ** 8) ** 0.5, 0.85 * v - 0.05]
        const [x, z] = [radius * Math.cos(TURN * (u % 1)), radius * Math.sin(TURN * (u % 1))]
        return [
          0.085 * sign + x,
          0.95 - down * Math.cos(swing) + z * Math.sin(swing),
          down * Math.sin(swing) + z * Math.cos(swing),
        ]
      })
    })
  const [left, right] = legsAt(0)
  const obstacle = {
    positions: Float32Array.from([...left.positions, ...right.positions]),
    indices: Uint32Array.from([...left.indices, ...right.indices.map((i) => i + around * along)]),
  }
  const legs = world.addCollider({ shape: { type: 'mesh', ...obstacle } })
  const mesh = grid(waist, side(24, size), (u, v) => [
    (0.2 + 0.15 * v) * Math.cos(TURN * (u % 1)),
    1 - 0.55 * v,
    (0.16 + 0.19 * v) * Math.sin(TURN * (u % 1)),
  ])
  function before(step: number): () => void {
    for (const [k, leg] of legsAt(step).entries()) obstacle.positions.set(leg.positions, k * leg.positions.length)
    return () => legs.deform(obstacle.positions)
  }
  return { steps: 150, obstacle, cloths: [world.addCloth({ mesh, pins: range(waist) })], before, mayCrossItself: true }
}

/** Twenty runners, each with a cape of 300 particles and twenty capsules. */
function crowd(world: World, size: number): ContactScene {
  const limbAt = (x: number, z: number, k: number, step: number): Vec3 => [
    x + 0.12 * ((k % 4) - 1.5),
    0.3 + 0.25 * (k >> 2),
    z + 0.2 + 0.08 * Math.sin((TURN * step) / 40 + k) * Math.min(1, step / 20),
  ]
  const runners = range(20 * size).map((n) => {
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

/** Each with `size` times its particles (and the legs' triangles), or runners. The veil and the shirt need the models. */
export function contactScenes(models?: Models, size: number = 1): [string, Build][] {
  const builds: Record<string, (world: World, size: number) => ContactScene> = {
    flag,
    curtain,
    pile,
    walk,
    crowd,
    ...(models && {
      veil: (world: World) => veil(world, size, models.cow),
      shirt: (world: World) => shirt(world, size, models.shirt),
    }),
  }
  return Object.entries(builds).map(([name, build]) => [name, (world) => build(world, size)])
}
