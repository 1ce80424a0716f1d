// drapery, through its public API and on its default solver settings.
import { type ClothSettings, World } from 'drapery/core'
import { AREAL_DENSITY, type ClothPiece, type Scene } from '../scenes.js'
import { timed } from '../timing.js'
import type { SceneSimulation } from './engine.js'

/** The cloth that the peers simulate too: no bending, no air, and diagonals as soft as theirs. */
export function peerFabric({ damping, thickness, friction }: ClothPiece): ClothSettings['fabric'] {
  return { density: AREAL_DENSITY, stretch: Infinity, shear: 10, bend: 0, drag: 0, damping, thickness, friction }
}

interface DraperySimulation extends SceneSimulation {
  /** How many are simulated now. */
  particles(): number
}

export function createDrapery(scene: Scene, settings: ClothSettings = {}): DraperySimulation {
  const { sphere, friction, pins, selfCollision } = scene
  const world = new World({ sleep: false })
  if (scene.floor) world.addCollider({ shape: { type: 'plane' }, friction })
  if (scene.obstacle) world.addCollider({ shape: { type: 'mesh', ...scene.obstacle }, friction })
  const ball =
    sphere &&
    world.addCollider({ shape: { type: 'sphere', radius: sphere.radius }, position: sphere.centreAt(0), friction })
  const mesh = { positions: scene.positions, indices: scene.triangles }
  const { result: cloth, ms } = timed(() =>
    world.addCloth({ mesh, pins, selfCollision, fabric: peerFabric(scene), ...settings }),
  )
  let frame = 0
  return {
    setUpMs: ms,
    step(): void {
      frame++
      if (sphere?.kinematic) ball?.moveTo({ position: sphere.centreAt(frame) })
      world.step()
    },
    positions: () => cloth.positions,
    particles: () => world.stats.particles,
    dispose: () => world.dispose(),
  }
}
