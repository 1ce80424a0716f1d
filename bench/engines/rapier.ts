// Rapier's SIMD build: the one other engine on the web whose cloth meets itself.
import Rapier from '@dimforge/rapier3d-simd-compat'
import { DT, GRAVITY, type Scene } from '../scenes.js'
import type { Simulation } from './engine.js'

const SUBSTEPS: number = 10
/** The most that it adds to them by itself. */
const EXTRA_SUBSTEPS: number = 4
/** Further sweeps over the springs in each substep. */
const EXTRA_SWEEPS: number = 3
/** Hz. Springs this stiff are as good as rigid. */
const SPRING_FREQUENCY: number = 10_000

await Rapier.init()

function describeCloth(scene: Scene): Rapier.SoftBodyDesc {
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
    .setAdditionalPgsIterations(EXTRA_SWEEPS)
    .setLinearDamping(scene.damping)
    .setCanSleep(false)
}

/** Runs a scene that has no ball. */
export function createRapier(scene: Scene): Simulation {
  const world = new Rapier.World({ x: 0, y: -GRAVITY, z: 0 })
  const parameters = world.integrationParameters
  parameters.dt = DT
  parameters.numSolverIterations = SUBSTEPS
  parameters.softBodiesMaxExtraSubsteps = EXTRA_SUBSTEPS
  if (scene.floor)
    world.createCollider(Rapier.ColliderDesc.cuboid(10, 0.5, 10).setTranslation(0, -0.5, 0).setFriction(scene.friction))
  const cloth = world.createSoftBody(describeCloth(scene))
  return { step: () => world.step(), positions: () => cloth.particlePositions(), dispose: () => world.free() }
}
