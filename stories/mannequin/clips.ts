import { AnimationClip, MathUtils, QuaternionKeyframeTrack, VectorKeyframeTrack } from 'three'
import { CYCLE, pose, SPEED, type Stance } from './gait.js'
import { createSkeleton } from './skeleton.js'

const KEYS_PER_SECOND = 30
/** Seconds: the walk round the ring, with a start and a stop; each of those; and the turn on the spot. */
const LAP: number = 4 * CYCLE
const START: number = CYCLE / 2
const TURN: number = 2 * CYCLE
/** m. */
const RING_RADIUS: number = (SPEED * (LAP - START)) / (2 * Math.PI)

const STANDING: Stance = { phase: 0, stride: 0, flourish: 0, x: 0, z: 0, heading: 0 }

function walk(time: number): Stance {
  return { ...STANDING, phase: time / CYCLE, stride: 1 }
}

function twirl(time: number): Stance {
  const flourish = MathUtils.smoothstep(Math.min(time, TURN - time), 0, 0.3 * TURN)
  return { ...STANDING, flourish, heading: 2 * Math.PI * MathUtils.smootherstep(time, 0, TURN) }
}

/** The integral of a smoothstep from 0 to `START`: the seconds at full speed that a start has covered. */
function covered(time: number): number {
  const share = MathUtils.clamp(time / START, 0, 1)
  return START * share ** 3 * (1 - share / 2) + Math.max(time - START, 0)
}

/** Once round a ring from its left side, and then a turn. */
function catwalk(time: number): Stance {
  const angle = (SPEED * (covered(time) - covered(time - LAP + START))) / RING_RADIUS
  const stride = MathUtils.smoothstep(Math.min(time, LAP - time), 0, START)
  const stance = time < LAP ? { ...walk(time), stride, heading: angle } : twirl(time - LAP)
  return { ...stance, x: -RING_RADIUS * Math.cos(angle), z: RING_RADIUS * Math.sin(angle) }
}

function bake(name: string, duration: number, stanceAt: (time: number) => Stance): AnimationClip {
  const skeleton = createSkeleton()
  const { bones } = skeleton
  const times = Array.from({ length: Math.round(duration * KEYS_PER_SECOND) + 1 }, (_, key) => key / KEYS_PER_SECOND)
  const places: number[] = []
  const turns = bones.map((): number[] => [])
  for (const time of times) {
    pose(skeleton, stanceAt(time))
    places.push(...bones[0].position)
    for (const [i, { quaternion }] of bones.entries()) turns[i].push(...quaternion)
  }
  return new AnimationClip(name, duration, [
    new VectorKeyframeTrack('Hips.position', times, places),
    ...bones.map((bone, i) => new QuaternionKeyframeTrack(`${bone.name}.quaternion`, times, turns[i])),
  ])
}

/** Loops. Only the catwalk leaves the spot. */
export function createClips(): AnimationClip[] {
  return [bake('Walk', CYCLE, walk), bake('Twirl', TURN, twirl), bake('Catwalk', LAP + TURN, catwalk)]
}
