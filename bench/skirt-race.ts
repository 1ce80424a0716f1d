import { Quaternion, Vector3 } from 'three'
import { walkInDrapery } from './engines/drapery-walk.js'
import { walkInJolt } from './engines/jolt-walk.js'
import { pointSegmentDistance, vertex } from './geometry.js'
import { stretch } from './metrics.js'
import { atLeast, figure, report } from './report.js'
import { FRAMES } from './scenes.js'
import { bestInTurns, type Run, record } from './timing.js'
import { type Walk, walk } from './walk.js'

const [COLUMNS, ROWS] = [64, 32]
const ROUNDS = 3
/** Jolt's default is 5, and nobody would give it more than this. */
const MOST_ITERATIONS = 64

/** Per cent, over all frames. */
function meanStretch(scene: Walk, { frames }: Run): number {
  return frames.reduce((sum, p) => sum + stretch(scene, p).mean, 0) / frames.length
}

/** The most metres that a vertex was ever inside a limb. */
function depthInLimbs({ limbs, strides }: Walk, { frames }: Run): number {
  let depth = 0
  for (const [frame, p] of frames.entries()) {
    for (const [k, { radius, length }] of limbs.entries()) {
      const { position, quaternion } = strides[frame + 1].limbs[k]
      const [top, bottom] = [length / 2, -length / 2].map((y) =>
        new Vector3(0, y, 0)
          .applyQuaternion(new Quaternion(...quaternion))
          .add(new Vector3(...position))
          .toArray(),
      )
      for (let i = 0; i < p.length / 3; i++)
        depth = Math.max(depth, radius - pointSegmentDistance(vertex(p, i), top, bottom))
    }
  }
  return depth
}

/** The fewest iterations with which Jolt stretches no more than `bound`, by bisection, or else the most. */
function fewestIterations(scene: Walk, bound: number): number {
  let [tooFew, enough] = [0, MOST_ITERATIONS]
  while (enough - tooFew > 1) {
    const iterations = (tooFew + enough) >> 1
    if (meanStretch(scene, record(walkInJolt(scene, iterations))) <= bound) enough = iterations
    else tooFew = iterations
  }
  return enough
}

export function raceSkirts(): void {
  const scene = walk(COLUMNS, ROWS, FRAMES)
  const bound = meanStretch(scene, record(walkInDrapery(scene)))
  const iterations = fewestIterations(scene, bound)
  const runs = bestInTurns([() => walkInDrapery(scene), () => walkInJolt(scene, iterations)], ROUNDS)
  const allowance =
    meanStretch(scene, runs[1]) <= bound
      ? 'Jolt has the fewest iterations at which its mean stretch is no more than that of drapery.'
      : `Jolt still stretches more than drapery at ${MOST_ITERATIONS} iterations, the most that it is given.`

  report(
    "A skirt on walking legs, against Jolt's skinned soft body",
    `${COLUMNS * ROWS} particles, skinned to three joints, on five moving capsules, with no bending or air. A step ` +
      `with its skinning and read-back, as the mean of ${FRAMES}, from the best of ${ROUNDS} rounds. drapery is on ` +
      `its default settings. ${allowance} Stretch and depth are over all steps.`,
    runs.map((run, i) => ({
      engine: i === 0 ? 'drapery' : `Jolt, ${iterations} iterations`,
      step: figure(run.ms, ' ms'),
      'speed-up': i === 0 ? atLeast(runs[1].ms / run.ms, '×', 1, 5) : '',
      'mean stretch': figure(meanStretch(scene, run), '%'),
      'worst stretch': figure(Math.max(...run.frames.map((p) => stretch(scene, p).max)), '%'),
      'depth in a limb': figure(1000 * depthInLimbs(scene, run), ' mm'),
    })),
  )
}
