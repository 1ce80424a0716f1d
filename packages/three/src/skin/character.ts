import { type Bone, type Object3D, Quaternion, Vector3 } from 'three'
import type { Sampling } from '../driver.js'
import { worldMatrixOf } from '../objects.js'
import { JUMP_ANGLE } from '../track.js'

/** m/s. A whole body that changes its speed by this much in one frame has jumped: a hard landing is less. */
const BODY_SPEED: number = 9
/** The share of its bones that stands for a whole body. The fingers of both hands are fewer. */
const BODY_SHARE: number = 2 / 3
/** m/s. The same for a single bone, which a punch throws about faster. */
const LIMB_SPEED: number = 14
/** Moves that are remembered. An animation that runs at 60 Hz on a faster screen moves in one frame of three. */
const MEMORY: number = 3

/** Where a bone was, its latest velocities, and by how much the last of them was unforeseen. */
interface Trail {
  bone: Object3D
  place: Vector3
  velocities: Vector3[]
  surprise: number
}

const place: Vector3 = /* @__PURE__ */ new Vector3()
const velocity: Vector3 = /* @__PURE__ */ new Vector3()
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

  constructor(bones: Object3D[]) {
    this.#trails = bones.map((bone) => ({
      bone,
      place: new Vector3(),
      velocities: Array.from({ length: MEMORY }, () => new Vector3()),
      surprise: 0,
    }))
  }

  jumped({ serial, seconds, jumpDistance, midFrame }: Sampling): boolean {
    if (serial === this.#serial) return this.#jumped
    const trails = this.#trails
    const seen = this.#serial > 0
    this.#serial = serial
    // Between the steps of a frame, standing still says nothing about speed.
    if (midFrame && trails.every(stands)) {
      this.#jumped = false
      return false
    }
    const slot = this.#moves++ % MEMORY
    // On a fast screen the limits are those of 60 Hz, so that a few centimetres are never a jump.
    const slack = Math.max(1, 1 / 60 / seconds)
    let snapped = false
    let surprised = 0
    for (const trail of trails) {
      place.setFromMatrixPosition(worldMatrixOf(trail.bone))
      velocity.subVectors(place, trail.place).multiplyScalar(seen ? 1 / seconds : 0)
      let surprise = 2 * velocity.length()
      for (const earlier of trail.velocities) surprise = Math.min(surprise, earlier.distanceTo(velocity))
      // A blow gathers speed over several frames, where a pose snaps out of nothing.
      snapped ||= surprise > slack * LIMB_SPEED + 3 * trail.surprise || velocity.length() * seconds > jumpDistance
      if (surprise > slack * BODY_SPEED) surprised++
      trail.surprise = this.#jumped ? 0 : surprise
      trail.velocities[slot].copy(velocity)
      trail.place.copy(place)
    }
    trails[0].bone.matrixWorld.decompose(place, turn, velocity)
    this.#jumped = snapped || surprised > BODY_SHARE * trails.length || (seen && turn.angleTo(this.#turn) > JUMP_ANGLE)
    this.#turn.copy(turn)
    return this.#jumped
  }
}

function stands(trail: Trail): boolean {
  return place.setFromMatrixPosition(worldMatrixOf(trail.bone)).equals(trail.place)
}

/** The topmost bone at or above an object; failing that, the nearest object that is known to be a character. */
export function rootOf(object: Object3D, known?: Sampling['characters']): Object3D | undefined {
  let root: Object3D | undefined
  for (let at: Object3D | null = object; at; at = at.parent) {
    if ((at as Bone).isBone || (!root && known?.has(at))) root = at
  }
  return root
}

/** `sampling` as it holds for what is on a bone: in a frame in which the character jumps, every move is a jump. */
export function samplingOn(object: Object3D, sampling: Sampling): Sampling {
  const { characters } = sampling
  const root = rootOf(object, characters)
  if (!root) return sampling
  const character = characters.get(root) ?? new Character(root.getObjectsByProperty('isBone', true))
  characters.set(root, character)
  return character.jumped(sampling) ? { ...sampling, jumpDistance: 0 } : sampling
}
