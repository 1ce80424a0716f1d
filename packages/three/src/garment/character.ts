import { type Bone, type Object3D, Quaternion, Vector3 } from 'three'
import type { Sampling } from '../driver.js'
import { worldMatrixOf } from '../objects.js'
import { JUMP_ANGLE } from '../track.js'

/** m/s. A whole body that changes its speed by this much in one frame has jumped: a hard landing is less. */
const BODY_SPEED: number = 9
/** Metres. The least that counts, which is that speed at 60 Hz: on a fast screen, a few centimetres are no jump. */
const BODY_DISTANCE: number = 0.15
/** The share of its bones that stands for a whole body. The fingers of both hands are fewer. */
const BODY_SHARE: number = 2 / 3
/** The same two limits for a single bone, which a punch throws about faster. */
const LIMB_SPEED: number = 14
const LIMB_DISTANCE: number = 0.4
/** A blow gathers speed over several frames, where a pose snaps out of nothing. Its miss may grow by this factor. */
const WIND_UP: number = 3
/** Moves that are remembered. An animation that runs at 60 Hz on a faster screen moves in one frame of three. */
const MEMORY: number = 3

/** Where a bone was, its latest velocities, and the metres by which they last failed to foretell its place. */
interface Trail {
  bone: Object3D
  place: Vector3
  velocities: Vector3[]
  miss: number
}

const place: Vector3 = /* @__PURE__ */ new Vector3()
const velocity: Vector3 = /* @__PURE__ */ new Vector3()
const scale: Vector3 = /* @__PURE__ */ new Vector3()
const turn: Quaternion = /* @__PURE__ */ new Quaternion()

/**
 * Tells a skeleton's jumps from its motion, once for all that it wears and all that collides for it.
 * Speed alone cannot: a vehicle covers more in a frame than a looping clip snaps back. A jump is a move that
 * neither goes on from an earlier one nor is a stop.
 */
export class Character {
  readonly #trails: Trail[]
  readonly #turn: Quaternion = new Quaternion()
  #serial: number = 0
  #moves: number = 0
  #jumped: boolean = false

  /** The first bone is the topmost. */
  constructor(bones: Object3D[]) {
    this.#trails = bones.map((bone) => ({
      bone,
      place: new Vector3().setFromMatrixPosition(worldMatrixOf(bone)),
      velocities: Array.from({ length: MEMORY }, () => new Vector3()),
      miss: 0,
    }))
    bones[0].matrixWorld.decompose(place, this.#turn, scale)
    this.#turn.normalize()
  }

  /** The answer is found once for each sampling, whoever asks first. */
  jumped(sampling: Sampling): boolean {
    if (sampling.serial === this.#serial) return this.#jumped
    this.#serial = sampling.serial
    // Between the steps of a frame, standing still says nothing about speed.
    this.#jumped = !(sampling.midFrame && this.#trails.every(stands)) && this.#follow(sampling)
    return this.#jumped
  }

  #follow({ seconds, jumpDistance }: Sampling): boolean {
    const trails = this.#trails
    const slot = this.#moves++ % MEMORY
    const bodyDistance = Math.max(BODY_DISTANCE, BODY_SPEED * seconds)
    const limbDistance = Math.max(LIMB_DISTANCE, LIMB_SPEED * seconds)
    let snapped = false
    let astray = 0
    for (const trail of trails) {
      // Each bone comes after its parent.
      place.setFromMatrixPosition(worldMatrixOf(trail.bone, (trail.bone.parent as Bone | null)?.isBone))
      const distance = place.distanceTo(trail.place)
      velocity.subVectors(place, trail.place).divideScalar(seconds)
      let miss = 2 * distance
      for (const earlier of trail.velocities) miss = Math.min(miss, seconds * earlier.distanceTo(velocity))
      snapped ||= distance > jumpDistance || Math.min(miss, distance) > limbDistance + WIND_UP * trail.miss
      if (miss > bodyDistance) astray++
      trail.miss = miss
      trail.velocities[slot].copy(velocity)
      trail.place.copy(place)
    }
    trails[0].bone.matrixWorld.decompose(place, turn, scale)
    const turned = turn.normalize().angleTo(this.#turn) > JUMP_ANGLE
    this.#turn.copy(turn)
    const jumped = snapped || turned || astray > BODY_SHARE * trails.length
    if (jumped) for (const trail of trails) trail.miss = 0
    return jumped
  }
}

function stands(trail: Trail): boolean {
  return place.setFromMatrixPosition(worldMatrixOf(trail.bone)).equals(trail.place)
}

/** The topmost bone at or above an object. */
export function topBoneOf(object: Object3D | null): Object3D | undefined {
  return object ? (topBoneOf(object.parent) ?? ((object as Bone).isBone ? object : undefined)) : undefined
}

/** Has the jumps of what carries a garment watched: the skeleton of `anchor`, or failing that, the `parent`. */
export function watchCharacter({ characters }: Sampling, anchor: Object3D, parent: Object3D | null): void {
  const top = topBoneOf(anchor)
  const root = top ?? parent
  if (root && !characters.has(root))
    characters.set(root, new Character(top?.getObjectsByProperty('isBone', true) ?? [root]))
}
