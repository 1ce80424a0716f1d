import { Quaternion, Vector3 } from 'three'
import { HEAD_RADIUS } from '../../packages/core/testing/hair.js'
import type { HairScene } from '../hair-scene.js'
import { DT } from '../scenes.js'
import type { Simulation } from './engine.js'
import { addCloth, addRigid, createWorld, type Instance, Jolt, positionReader } from './jolt.js'

/** Points of a strand that are held, which fixes its direction at the root. */
const HELD = 2
/** About as limp as drapery's default hair. It makes no difference to the time. */
const BEND_COMPLIANCE = 0.01
const CONTACT = { damping: 2.5, friction: 0.2, thickness: 0.003 }

function rods({ guides: { positions, pointsPerGuide } }: HairScene): Instance<'SoftBodySharedSettings'> {
  const mesh = new Jolt.SoftBodySharedSettings()
  const vertex = new Jolt.SoftBodySharedSettingsVertex()
  for (let i = 0, rod = 0; i < positions.length / 3; i++) {
    const point = i % pointsPerGuide
    vertex.mPosition.x = positions[3 * i]
    vertex.mPosition.y = positions[3 * i + 1]
    vertex.mPosition.z = positions[3 * i + 2]
    vertex.mInvMass = point < HELD ? 0 : 1
    mesh.mVertices.push_back(vertex)
    if (point === 0) continue
    mesh.mRodStretchShearConstraints.push_back(new Jolt.SoftBodySharedSettingsRodStretchShear(i - 1, i, 0))
    if (point > 1)
      mesh.mRodBendTwistConstraints.push_back(
        new Jolt.SoftBodySharedSettingsRodBendTwist(rod - 1, rod, BEND_COMPLIANCE),
      )
    rod++
  }
  mesh.CalculateRodProperties()
  return mesh
}

export function hairInJolt(scene: HairScene, iterations: number): Simulation {
  const { positions, pointsPerGuide } = scene.guides
  const world = createWorld()
  const bodies = world.GetPhysicsSystem().GetBodyInterface()
  const head = addRigid(bodies, new Jolt.SphereShape(HEAD_RADIUS), {
    centre: [0, 0, 0],
    kinematic: true,
    friction: 0.5,
  })
  const hair = addCloth(bodies, CONTACT, iterations, rods(scene))
  const motion = Jolt.castObject(hair.GetMotionProperties(), Jolt.SoftBodyMotionProperties)
  const held = Array.from({ length: positions.length / 3 }, (_, i) => i)
    .filter((i) => i % pointsPerGuide < HELD)
    .map((i) => ({
      rest: new Vector3().fromArray(positions, 3 * i),
      place: Jolt.getPointer(motion.GetVertex(i).mPosition) / 4,
      velocity: Jolt.getPointer(motion.GetVertex(i).mVelocity) / 4,
    }))
  const [target, turn] = [new Jolt.RVec3(0, 0, 0), new Jolt.Quat(0, 0, 0, 1)]
  const [goal, shift, rotation] = [new Vector3(), new Vector3(), new Quaternion()]
  let frame = 0
  return {
    step(): void {
      const { position, quaternion } = scene.poses[frame++]
      target.Set(...position)
      turn.Set(...quaternion)
      bodies.MoveKinematic(head.GetID(), target, turn, DT)
      shift.fromArray(position)
      rotation.set(...quaternion)
      const heap = Jolt.HEAPF32
      for (const { rest, place, velocity } of held) {
        goal.copy(rest).applyQuaternion(rotation).add(shift)
        for (let axis = 0; axis < 3; axis++) heap[velocity + axis] = (goal.getComponent(axis) - heap[place + axis]) / DT
      }
      world.Step(DT, 1)
    },
    positions: positionReader(hair, new Float32Array(positions.length)),
    dispose: () => Jolt.destroy(world),
  }
}
