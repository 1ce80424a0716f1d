import { createDrapery } from '../engines/drapery.js'
import { createJolt, JOLT_ITERATIONS } from '../engines/jolt.js'
import { spherePenetration, stretch } from '../metrics.js'
import { atLeast, atMost, figure, type Row, report } from '../report.js'
import { FRAMES, type Scene, scenes } from '../scenes.js'
import { bestInTurns, type Run } from '../timing.js'

/** The last second of a run, over which stretch is taken. */
const SETTLED_FRAMES = 60

const RACES = [
  { name: 'hang', n: 64, rounds: 3, must: 5 },
  { name: 'drape', n: 64, rounds: 3, must: 3 },
  { name: 'hang', n: 128, rounds: 1, must: undefined },
  { name: 'drape', n: 128, rounds: 1, must: undefined },
] as const

/** Stretch is in percent, and depth in millimetres. */
function quality(scene: Scene, { frames }: Run): { mean: number; worst: number; depth?: number } {
  const strains = frames.slice(-SETTLED_FRAMES).map((p) => stretch(scene, p))
  const { sphere } = scene
  const depths = sphere && frames.map((p, i) => spherePenetration(scene, p, sphere.centreAt(i + 1), sphere.radius))
  return {
    mean: strains.reduce((sum, { mean }) => sum + mean, 0) / strains.length,
    worst: Math.max(...strains.map(({ max }) => max)),
    depth: depths ? 1000 * Math.max(...depths) : undefined,
  }
}

const rows = RACES.flatMap(({ name, n, rounds, must }): Row[] => {
  const scene = scenes[name](n)
  const runs = bestInTurns([() => createDrapery(scene), () => createJolt(scene, JOLT_ITERATIONS[name][n])], rounds)
  const speedUp = runs[1].ms / runs[0].ms
  return runs.map((run, i) => {
    const { mean, worst, depth } = quality(scene, run)
    const isOurs = i === 0
    const limited = isOurs ? atMost : figure
    return {
      scene: `${name} ${n}`,
      engine: isOurs ? 'drapery' : 'Jolt',
      step: figure(run.ms, ' ms'),
      'speed-up': !isOurs ? '' : must ? atLeast(speedUp, '×', must, 10) : figure(speedUp, '×'),
      'mean stretch': limited(mean, '%', 1),
      'worst stretch': limited(worst, '%', 15),
      'depth in the ball': depth === undefined ? '' : limited(depth, ' mm', 0),
    }
  })
})

report(
  "The race against Jolt's SIMD build",
  `A step with its read-back, as the mean of ${FRAMES}, from the best round. drapery is on its default settings, ` +
    'and Jolt has the fewest iterations that keep its mean stretch at 1%. Stretch is over the last second.',
  rows,
)
