import { DT } from '../scenes.js'
import { JOINTS, type Walk } from '../walk.js'
import type { Simulation } from './engine.js'
import { addCloth, addRigid, clothMesh, createWorld, type Instance, Jolt, positionReader } from './jolt.js'

function skinnedMesh(walk: Walk): Instance<'SoftBodySharedSettings'> {
  const mesh = clothMesh(walk)
  mesh.mInvBindMatrices.resize(JOINTS)
  for (let joint = 0; joint < JOINTS; joint++) mesh.mInvBindMatrices.at(joint).mJointIndex = joint

  mesh.mSkinnedConstraints.resize(walk.maxDistance.length)
  for (const [vertex, maxDistance] of walk.maxDistance.entries()) {
    const constraint = Object.assign(mesh.mSkinnedConstraints.at(vertex), {
      mVertex: vertex,
      mMaxDistance: maxDistance,
    })
    // Jolt stops at the first weight of 0.
    const influences = [...walk.weights.subarray(JOINTS * vertex, JOINTS * (vertex + 1)).entries()]
    for (const [slot, [joint, weight]] of influences.filter(([, weight]) => weight > 0).entries()) {
      constraint.set_mWeights(
        slot,
        Object.assign(constraint.get_mWeights(slot), { mInvBindIndex: joint, mWeight: weight }),
      )
    }
  }
  return mesh
}

/** Jolt's skinned soft body. Only a backstop needs normals, so it is spared them. */
export function walkInJolt(walk: Walk, iterations: number): Simulation {
  const { friction, strides } = walk
  const world = createWorld()
  const bodies = world.GetPhysicsSystem().GetBodyInterface()
  const [position, rotation] = [new Jolt.RVec3(0, 0, 0), new Jolt.Quat(0, 0, 0, 1)]
  const limbs = walk.limbs.map(({ radius, length }, i) => {
    const { position: centre, quaternion } = strides[0].limbs[i]
    const id = addRigid(bodies, new Jolt.CapsuleShape(length / 2, radius), {
      centre,
      kinematic: true,
      friction,
    }).GetID()
    rotation.Set(...quaternion)
    bodies.SetRotation(id, rotation, Jolt.EActivation_Activate)
    return id
  })

  const cloth = addCloth(bodies, walk, iterations, skinnedMesh(walk))
  const motion = Jolt.castObject(cloth.GetMotionProperties(), Jolt.SoftBodyMotionProperties)
  const matrices = new Jolt.ArrayMat44()
  matrices.resize(JOINTS)
  const skin = (frame: number): void => {
    Jolt.HEAPF32.set(strides[frame].joints, Jolt.getPointer(matrices.data()) / 4)
    motion.SkinVertices(
      cloth.GetCenterOfMassTransform(),
      matrices.data(),
      JOINTS,
      frame === 0,
      world.GetTempAllocator(),
    )
  }
  skin(0)

  let frame = 0
  return {
    step(): void {
      skin(++frame)
      for (const [i, limb] of limbs.entries()) {
        position.Set(...strides[frame].limbs[i].position)
        rotation.Set(...strides[frame].limbs[i].quaternion)
        bodies.MoveKinematic(limb, position, rotation, DT)
      }
      world.Step(DT, 1)
    },
    positions: positionReader(cloth, new Float32Array(walk.positions.length)),
    dispose: () => Jolt.destroy(world),
  }
}
