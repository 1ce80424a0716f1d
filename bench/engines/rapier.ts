// Rapier's SIMD build: the one other engine on the web whose cloth meets itself.
import Rapier from '@dimforge/rapier3d-simd-compat'
import { DT, GRAVITY, type Scene } from '../scenes.js'
import type { Simulation } from './engine.js'

export interface RapierSettings {
  substeps: number
  /** The most that it adds to them by itself. */
  extraSubsteps: number
  /** Further sweeps over the springs in each substep. */
  extraSweeps: number
}

/** Pile 64 has no crossing with these, and has some with every cheaper choice that was tried: see benchmarks/rapier-settings.ts. */
export const RAPIER_CLEAN: RapierSettings = { substeps: 9, extraSubsteps: 4, extraSweeps: 3 }

/** Hz. Springs this stiff are as good as rigid. */
const SPRING_FREQUENCY: number = 10_000

await Rapier.init()

function describeCloth(scene: Scene, extraSweeps: number): Rapier.SoftBodyDesc {
  const material = new Rapier.SoftBodyMaterial()
  material.edgeSoftness = { naturalFrequency: SPRING_FREQUENCY, dampingRatio: 1 }
  // Of this collider it keeps the friction, and replaces the shape.
  const surface = Rapier.ColliderDesc.ball(1).setFriction(scene.friction)
  return new Rapier.SoftBodyDesc(scene.positions)
    .setEdges(scene.structural)
    .addEdges(scene.shear)
    .setSurface(scene.triangles)
    .setMaterial(material)
    .setParticleMass(scene.vertexMass)
    .setPinnedParticles(scene.pins)
    .setParticleRadius(Math.min(scene.thickness, scene.spacing / 2))
    .setSurfaceCollider(surface)
    .setSelfContacts(scene.selfCollision)
    .setAdditionalPgsIterations(extraSweeps)
    .setLinearDamping(scene.damping)
    .setCanSleep(false)
}

/** Runs a scene that has no ball. */
export function createRapier(scene: Scene, settings: RapierSettings): Simulation {
  const world = new Rapier.World({ x: 0, y: -GRAVITY, z: 0 })
  const parameters = world.integrationParameters
  parameters.dt = DT
  parameters.numSolverIterations = settings.substeps
  parameters.softBodiesMaxExtraSubsteps = settings.extraSubsteps
  if (scene.floor)
    world.createCollider(Rapier.ColliderDesc.cuboid(10, 0.5, 10).setTranslation(0, -0.5, 0).setFriction(scene.friction))
  const cloth = world.createSoftBody(describeCloth(scene, settings.extraSweeps))
  return { step: () => world.step(), positions: () => cloth.particlePositions(), dispose: () => world.free() }
}
