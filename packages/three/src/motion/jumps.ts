// Tells a jump from a move. A move is swept, and meets what is on its way; a jump teleports, and takes cloth along.
import { type Bone, type Object3D, Quaternion, Vector3 } from 'three'
import { JUMP_SPEED } from '#core'
import { topBoneOf, worldMatrixOf } from '../objects.js'

/** Seconds. A frame's length is clamped to these, so that a jump starts at 1 to 2 m on any screen. */
export const SHORTEST_FRAME: number = 1 / 60
const LONGEST_FRAME: number = 1 / 30
/** Radians. No animation makes a quarter turn within one frame. */
const JUMP_ANGLE: number = Math.PI / 2
/** m/s. A whole body whose velocity changes by this much in one frame has jumped: a hard landing is less. */
const BODY_SPEED: number = 9
/** Metres. The least error that counts, which is that speed at 60 Hz: on a fast screen, centimetres are no jump. */
const BODY_DISTANCE: number = 0.15
/** The share of its bones that stands for a whole body. The fingers of both hands are fewer. */
const BODY_SHARE: number = 2 / 3
/** The same two limits for a single bone, which a punch accelerates faster. */
const LIMB_SPEED: number = 14
const LIMB_DISTANCE: number = 0.4
/** The factor by which a bone's error may grow in a frame. A punch gathers speed over several; a snap does not. */
const ERROR_GROWTH: number = 3
/** Velocities that are remembered. An animation that runs at 60 Hz on a faster screen moves in one frame of three. */
const HISTORY: number = 3

/** One reading of the scene graph. Where a function is given none, the object is put in place with no motion. */
export interface Sampling {
  /** Metres beyond which a move is a jump. At 0, as while time is paused, every move is one. */
  jumpDistance: number
  /** Whether it follows a step listener. What has moved then arrives by the end of that step, not of the frame. */
  midFrame: boolean
  /** Counts the samplings, from 1. */
  serial: number
  /** The time in which what has moved did so. */
  seconds: number
  /** Set by an object that is new, or has changed before its first frame: what was settled earlier is out of date. */
  setUpChanged: boolean
  /** The skeletons that carry a garment, by their topmost bones. */
  readonly skeletons: WeakMap<Object3D, SkeletonHistory>
}

type Pose = Pick<Object3D, 'position' | 'quaternion'>

/** `error` is the metres by which the best of `velocities` failed to predict `position`. */
interface BoneHistory {
  bone: Object3D
  position: Vector3
  velocities: Vector3[]
  error: number
}

const position: Vector3 = /* @__PURE__ */ new Vector3()
const velocity: Vector3 = /* @__PURE__ */ new Vector3()
const scale: Vector3 = /* @__PURE__ */ new Vector3()
const turn: Quaternion = /* @__PURE__ */ new Quaternion()

/** The `jumpDistance` of a frame that lasts some seconds. */
export function jumpDistanceIn(seconds: number): number {
  return JUMP_SPEED * Math.min(Math.max(seconds, SHORTEST_FRAME), LONGEST_FRAME)
}

/** The rule for a rigid object: it has gone too far, or turned too much. */
export function isJump(from: Pose, to: Pose, { jumpDistance }: Sampling): boolean {
  return (
    jumpDistance === 0 ||
    from.position.distanceTo(to.position) > jumpDistance ||
    from.quaternion.angleTo(to.quaternion) > JUMP_ANGLE
  )
}

/** Starts to watch what carries a garment: the skeleton of `anchor`, or failing that, `parent`. */
export function watchSkeleton({ skeletons }: Sampling, anchor: Object3D, parent: Object3D | null): void {
  const top = topBoneOf(anchor)
  const root = top ?? parent
  if (root && !skeletons.has(root))
    skeletons.set(root, new SkeletonHistory(top?.getObjectsByProperty('isBone', true) ?? [root]))
}

/** Whether the watched skeleton at or above an object jumps in this sampling; `undefined` if there is none. */
export function skeletonJumps(object: Object3D | null, sampling: Sampling): boolean | undefined {
  if (object) return sampling.skeletons.get(object)?.jumped(sampling) ?? skeletonJumps(object.parent, sampling)
}

/** `sampling` as it holds for an object: when its skeleton jumps, every move is a jump. */
export function samplingOn(object: Object3D, sampling?: Sampling): Sampling | undefined {
  return sampling && skeletonJumps(object, sampling) ? { ...sampling, jumpDistance: 0 } : sampling
}

/**
 * The rule for a skeleton, so that its garments and colliders all jump in the same frame. Speed alone cannot tell:
 * a vehicle covers more in a frame than a looping clip snaps back. So each bone's position is predicted from its
 * recent velocities and from a stop, and a jump is a move that fits none of those.
 */
class SkeletonHistory {
  readonly #bones: BoneHistory[]
  readonly #rootTurn: Quaternion = new Quaternion()
  #serial: number = 0
  #samples: number = 0
  #jumped: boolean = false

  /** Each bone comes after its parent. */
  constructor(bones: Object3D[]) {
    this.#bones = bones.map((bone) => ({
      bone,
      position: new Vector3().setFromMatrixPosition(worldMatrixOf(bone)),
      velocities: Array.from({ length: HISTORY }, () => new Vector3()),
      error: 0,
    }))
    bones[0].matrixWorld.decompose(position, this.#rootTurn, scale)
    this.#rootTurn.normalize()
  }

  /** The answer is found once for each sampling, whoever asks first. */
  jumped(sampling: Sampling): boolean {
    if (sampling.serial === this.#serial) return this.#jumped
    this.#serial = sampling.serial
    // Between the steps of a frame, standing still says nothing about speed.
    this.#jumped = !(sampling.midFrame && this.#bones.every(isStill)) && this.#record(sampling)
    return this.#jumped
  }

  #record({ seconds, jumpDistance }: Sampling): boolean {
    const bones = this.#bones
    const slot = this.#samples++ % HISTORY
    const bodyDistance = Math.max(BODY_DISTANCE, BODY_SPEED * seconds)
    const limbDistance = Math.max(LIMB_DISTANCE, LIMB_SPEED * seconds)
    let snapped = false
    let offCourse = 0
    for (const last of bones) {
      position.setFromMatrixPosition(worldMatrixOf(last.bone, (last.bone.parent as Bone | null)?.isBone))
      const distance = position.distanceTo(last.position)
      velocity.subVectors(position, last.position).divideScalar(seconds)
      let error = 2 * distance
      for (const earlier of last.velocities) error = Math.min(error, seconds * earlier.distanceTo(velocity))
      snapped ||= distance > jumpDistance || Math.min(error, distance) > limbDistance + ERROR_GROWTH * last.error
      if (error > bodyDistance) offCourse++
      last.error = error
      last.velocities[slot].copy(velocity)
      last.position.copy(position)
    }
    bones[0].bone.matrixWorld.decompose(position, turn, scale)
    const turned = turn.normalize().angleTo(this.#rootTurn) > JUMP_ANGLE
    this.#rootTurn.copy(turn)
    const jumped = snapped || turned || offCourse > BODY_SHARE * bones.length
    if (jumped) for (const last of bones) last.error = 0
    return jumped
  }
}

function isStill(last: BoneHistory): boolean {
  return position.setFromMatrixPosition(worldMatrixOf(last.bone)).equals(last.position)
}
