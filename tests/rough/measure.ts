// Plays a rough scene, and measures what the solver promises.
import type { Surface } from 'drapery/core'
import { distance } from '../../bench/geometry.js'
import { crossings } from '../../bench/metrics.js'
import { HANDLING_TIME, HEIGHT, type RoughScene } from './scenes.js'

export interface Outcome {
  /** The worst elongation of a thread, in percent: at any step, and at the end. */
  strain: number
  restStrain: number
  /** The fastest particle, over four times the fastest thing that drove it plus free fall. */
  speedShare: number
  gaveWay: boolean
  /** Crossings at any time before anything gave way, and at the end. */
  crossings: number
  lastCrossings: number
  /** Seconds from being let go until it slept; Infinity if it did not within MAX_SLEEP_TIME. */
  sleepTime: number
}

const MAX_SLEEP_TIME: number = 20
/** Seconds between two counts of crossings. */
const COUNT_INTERVAL: number = 0.1

export function playRough({ cloth, drivingSpeed, handle, selfCollision, solids, world }: RoughScene): Outcome {
  const { timeStep } = world
  const allowed = 4 * drivingSpeed + Math.sqrt(2 * 9.81 * 2 * HEIGHT)
  const countCrossings = (surface: Surface): number =>
    solids.reduce((sum, solid) => sum + crossings(surface, solid), selfCollision ? crossings(surface) : 0)
  const outcome = { strain: 0, restStrain: 0, speedShare: 0, gaveWay: false, crossings: 0, sleepTime: Infinity }
  let last = cloth.inspect()
  let before = cloth.positions.slice()
  for (let step = 1; step * timeStep < HANDLING_TIME + MAX_SLEEP_TIME; step++) {
    const seconds = step * timeStep
    handle(seconds)
    world.step()
    const { positions } = cloth
    for (let i = 0; i < positions.length; i += 3) {
      const way = Math.hypot(
        positions[i] - before[i],
        positions[i + 1] - before[i + 1],
        positions[i + 2] - before[i + 2],
      )
      outcome.speedShare = Math.max(outcome.speedShare, way / timeStep / allowed)
    }
    before = positions.slice()
    outcome.gaveWay ||= world.stats.gaveWay > 0
    const asleep = seconds > HANDLING_TIME && cloth.sleeping
    const counts = step % Math.round(COUNT_INTERVAL / timeStep) === 0
    if (seconds > 2 * HANDLING_TIME && !counts && !asleep) continue

    // Listing the threads is slow, and only refinement changes them.
    const surface = cloth.surface()
    last = sameParticles(surface, last) ? { ...last, ...surface } : cloth.inspect()
    outcome.restStrain = threadStrain(last, last.stretch)
    outcome.strain = Math.max(outcome.strain, outcome.restStrain)
    if (counts && !outcome.gaveWay && seconds < 2 * HANDLING_TIME)
      outcome.crossings = Math.max(outcome.crossings, countCrossings(surface))
    if (!asleep) continue
    outcome.sleepTime = seconds - HANDLING_TIME
    break
  }
  return { ...outcome, lastCrossings: countCrossings(cloth.surface()) }
}

function sameParticles({ restPositions }: Surface, other: Surface): boolean {
  return (
    restPositions.length === other.restPositions.length && restPositions.every((x, i) => x === other.restPositions[i])
  )
}

/** The worst elongation, in percent, of the springs between some pairs of particles. */
function threadStrain({ positions, restPositions }: Surface, ends: ArrayLike<number>): number {
  let worst = 0
  for (let i = 0; i < ends.length; i += 2)
    worst = Math.max(
      worst,
      distance(positions, ends[i], ends[i + 1]) / distance(restPositions, ends[i], ends[i + 1]) - 1,
    )
  return 100 * worst
}

/** Percent that a thread of woven cloth may stretch: at any step, and at rest. Jersey has its own stretch besides. */
const MAX_STRAIN: number = 50
const MAX_REST_STRAIN: number = 20
const JERSEY_STRAIN: number = 60

/** The promises that an outcome breaks. */
export function faultsOf(outcome: Outcome, { fabric }: RoughScene): string[] {
  const own = fabric === 'jersey' ? JERSEY_STRAIN : 0
  const holds = {
    stretched: outcome.strain <= MAX_STRAIN + own,
    'stretched at rest': outcome.restStrain <= MAX_REST_STRAIN + own,
    'too fast': outcome.speedShare <= 1,
    'crossed without giving way': outcome.crossings === 0,
    'crossed at rest': outcome.lastCrossings === 0,
    awake: outcome.sleepTime <= MAX_SLEEP_TIME,
  }
  return Object.entries(holds).flatMap(([fault, held]) => (held ? [] : [fault]))
}
