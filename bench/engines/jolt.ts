// The multithread build is the only published one compiled with SIMD; it also runs with no workers.
import initJolt from 'jolt-physics/wasm-compat-multithread'
import { vertex } from '../geometry.js'
import type { IndexedMesh } from '../metrics.js'
import { type ClothPiece, DT, GRAVITY, type Point, type Scene } from '../scenes.js'
import { timed } from '../timing.js'
import type { SceneSimulation } from './engine.js'

export const Jolt: Awaited<ReturnType<typeof initJolt>> = await initJolt()
export type Instance<Name extends keyof typeof Jolt> = (typeof Jolt)[Name] extends { prototype: infer T } ? T : never

/** The fewest iterations (XPBD substeps) with which Jolt keeps mean stretch at or under 1%, by scene and size. */
export const JOLT_ITERATIONS = {
  hang: { 32: 6, 64: 11, 128: 22 },
  drape: { 32: 8, 64: 14, 128: 27 },
  model: { 32: 8, 64: 14 },
}

/** m/N. Rigid diagonals do not converge in Jolt, so they are soft, as drapery's are in these scenes. */
const SHEAR_COMPLIANCE = 0.1
const [STATIC, MOVING] = [0, 1]
const IDENTITY = new Jolt.Quat(0, 0, 0, 1)

export function createWorld(): Instance<'JoltInterface'> {
  const pairs = new Jolt.ObjectLayerPairFilterTable(2)
  pairs.EnableCollision(STATIC, MOVING)
  pairs.EnableCollision(MOVING, MOVING)
  const layers = new Jolt.BroadPhaseLayerInterfaceTable(2, 2)
  for (const layer of [STATIC, MOVING]) layers.MapObjectToBroadPhaseLayer(layer, new Jolt.BroadPhaseLayer(layer))
  const settings = new Jolt.JoltSettings()
  settings.mMaxWorkerThreads = 0
  settings.mObjectLayerPairFilter = pairs
  settings.mBroadPhaseLayerInterface = layers
  settings.mObjectVsBroadPhaseLayerFilter = new Jolt.ObjectVsBroadPhaseLayerFilterTable(layers, 2, pairs, 2)
  const world = new Jolt.JoltInterface(settings)
  world.GetPhysicsSystem().SetGravity(new Jolt.Vec3(0, -GRAVITY, 0))
  return world
}

/** Tethers are as long as the straight line to a pin, which is exact for a flat sheet and for a cone. */
export function clothMesh(scene: ClothPiece): Instance<'SoftBodySharedSettings'> {
  const { positions, triangles } = scene
  const mesh = new Jolt.SoftBodySharedSettings()
  const pins = new Set(scene.pins)
  const vertex = new Jolt.SoftBodySharedSettingsVertex()
  for (let i = 0; i < positions.length / 3; i++) {
    vertex.mPosition.x = positions[3 * i]
    vertex.mPosition.y = positions[3 * i + 1]
    vertex.mPosition.z = positions[3 * i + 2]
    vertex.mInvMass = pins.has(i) ? 0 : 1 / scene.vertexMass
    mesh.mVertices.push_back(vertex)
  }
  for (let t = 0; t < triangles.length; t += 3) {
    const face = new Jolt.SoftBodySharedSettingsFace(triangles[t], triangles[t + 1], triangles[t + 2], 0)
    mesh.AddFace(face)
    Jolt.destroy(face)
  }
  const attributes = new Jolt.SoftBodySharedSettingsVertexAttributes()
  attributes.mLRAType = Jolt.SoftBodySharedSettings_ELRAType_EuclideanDistance
  mesh.CreateConstraints(attributes, 1, Jolt.SoftBodySharedSettings_EBendType_None)

  // Keep the tethers but replace the edges: with alternating diagonals, CreateConstraints
  // treats structural edges as shear edges and adds more edges than the other engines get.
  mesh.mEdgeConstraints.clear()
  const link = (edges: Uint32Array, compliance: number): void => {
    for (let e = 0; e < edges.length; e += 2) {
      const edge = new Jolt.SoftBodySharedSettingsEdge(edges[e], edges[e + 1], compliance)
      mesh.mEdgeConstraints.push_back(edge)
      Jolt.destroy(edge)
    }
  }
  link(scene.structural, 0)
  link(scene.shear, SHEAR_COMPLIANCE)
  mesh.CalculateEdgeLengths()
  return mesh
}

export function addCloth(
  bodies: Instance<'BodyInterface'>,
  scene: Pick<ClothPiece, 'damping' | 'friction' | 'thickness'>,
  iterations: number,
  mesh: Instance<'SoftBodySharedSettings'>,
): Instance<'Body'> {
  mesh.Optimize()
  const settings = new Jolt.SoftBodyCreationSettings(mesh, new Jolt.RVec3(0, 0, 0), IDENTITY, MOVING)
  settings.mNumIterations = iterations
  settings.mLinearDamping = scene.damping
  settings.mFriction = scene.friction
  settings.mVertexRadius = scene.thickness
  settings.mUpdatePosition = false // keeps vertex positions in world space
  settings.mAllowSleeping = false
  const cloth = bodies.CreateSoftBody(settings)
  bodies.AddBody(cloth.GetID(), Jolt.EActivation_Activate)
  return cloth
}

/** Reads positions straight from the heap, which is the fastest way that Jolt offers. */
export function positionReader(cloth: Instance<'Body'>, out: Float32Array): () => Float32Array {
  const motion = Jolt.castObject(cloth.GetMotionProperties(), Jolt.SoftBodyMotionProperties)
  const positionIndex = (i: number): number => Jolt.getPointer(motion.GetVertex(i).mPosition) / 4
  const first = positionIndex(0)
  const stride = positionIndex(1) - first
  return () => {
    const heap = Jolt.HEAPF32
    for (let i = 0, at = first; i < out.length; i += 3, at += stride) {
      out[i] = heap[at]
      out[i + 1] = heap[at + 1]
      out[i + 2] = heap[at + 2]
    }
    return out
  }
}

export function addRigid(
  bodies: Instance<'BodyInterface'>,
  shape: Instance<'Shape'>,
  { centre, kinematic, friction }: { centre: Point; kinematic: boolean; friction: number },
): Instance<'Body'> {
  const [motion, layer] = kinematic ? [Jolt.EMotionType_Kinematic, MOVING] : [Jolt.EMotionType_Static, STATIC]
  const settings = new Jolt.BodyCreationSettings(shape, new Jolt.RVec3(...centre), IDENTITY, motion, layer)
  settings.mFriction = friction
  if (kinematic) settings.mMotionQuality = Jolt.EMotionQuality_LinearCast
  const body = bodies.CreateBody(settings)
  bodies.AddBody(body.GetID(), Jolt.EActivation_Activate)
  return body
}

function meshShape({ positions, indices }: IndexedMesh): Instance<'Shape'> {
  const triangles = new Jolt.TriangleList()
  const corner = (i: number): Instance<'Vec3'> => new Jolt.Vec3(...(vertex(positions, indices[i]) as Point))
  for (let t = 0; t < indices.length; t += 3)
    triangles.push_back(new Jolt.Triangle(corner(t), corner(t + 1), corner(t + 2)))
  return new Jolt.MeshShapeSettings(triangles).Create().Get()
}

export function createJolt(scene: Scene, iterations: number): SceneSimulation {
  const world = createWorld()
  const bodies = world.GetPhysicsSystem().GetBodyInterface()

  const { sphere, friction } = scene
  if (scene.floor)
    addRigid(bodies, new Jolt.BoxShape(new Jolt.Vec3(10, 0.5, 10), 0), {
      centre: [0, -0.5, 0],
      kinematic: false,
      friction,
    })
  if (scene.obstacle) addRigid(bodies, meshShape(scene.obstacle), { centre: [0, 0, 0], kinematic: false, friction })
  const ball =
    sphere &&
    addRigid(bodies, new Jolt.SphereShape(sphere.radius), {
      centre: sphere.centreAt(0),
      kinematic: sphere.kinematic,
      friction,
    })
  const { result: cloth, ms } = timed(() => addCloth(bodies, scene, iterations, clothMesh(scene)))
  const target = new Jolt.RVec3(0, 0, 0)
  let frame = 0
  return {
    setUpMs: ms,
    step(): void {
      frame++
      if (ball && sphere.kinematic) {
        target.Set(...sphere.centreAt(frame))
        bodies.MoveKinematic(ball.GetID(), target, IDENTITY, DT)
      }
      world.Step(DT, 1)
    },
    positions: positionReader(cloth, new Float32Array(scene.positions.length)),
    dispose: () => Jolt.destroy(world),
  }
}
