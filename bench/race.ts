// The race against Jolt, which runs in Node and in Chromium.
import { createDrapery } from './engines/drapery.js'
import { createJolt, JOLT_ITERATIONS } from './engines/jolt.js'
import { crossings, type IndexedMesh, spherePenetration, stretch } from './metrics.js'
import { atLeast, atMost, figure, type Row } from './report.js'
import { FRAMES, model, type Scene, scenes } from './scenes.js'
import { bestInTurns, type Run } from './timing.js'

/** The last second of a run, over which stretch is taken. */
const SETTLED_FRAMES = 60

export const RACES = [
  { name: 'hang', n: 64, rounds: 3, must: 8 },
  { name: 'drape', n: 64, rounds: 3, must: 5 },
  { name: 'hang', n: 128, rounds: 2, must: 6 },
  { name: 'drape', n: 128, rounds: 2, must: 5 },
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

export function race({ name, n, rounds, must }: (typeof RACES)[number]): Row[] {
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
      'speed-up': isOurs ? atLeast(speedUp, '×', must, 10) : '',
      'mean stretch': limited(mean, '%', 1),
      'worst stretch': limited(worst, '%', 15),
      'depth in the ball': depth === undefined ? '' : limited(depth, ' mm', 0),
    }
  })
}

/** Jolt keeps only its vertices off a mesh, so its triangles cross one. */
export function raceOnModel(cow: IndexedMesh): Row[] {
  const obstacle = { ...cow, positions: Float32Array.from(cow.positions, (x, i) => (i % 3 === 1 ? x + 0.3 : x)) }
  const scene = model(64, obstacle)
  const runs = bestInTurns([() => createDrapery(scene), () => createJolt(scene, JOLT_ITERATIONS.model[64])], 3)
  return runs.map((run, i) => {
    const { mean, worst } = quality(scene, run)
    const isOurs = i === 0
    const limited = isOurs ? atMost : figure
    return {
      scene: 'model 64',
      engine: isOurs ? 'drapery' : 'Jolt',
      step: figure(run.ms, ' ms'),
      'speed-up': isOurs ? atLeast(runs[1].ms / run.ms, '×', 4, 8) : '',
      'mean stretch': limited(mean, '%', 1),
      'worst stretch': figure(worst, '%'),
      'crossings at the end': limited(
        crossings({ positions: run.frames[FRAMES - 1], indices: scene.triangles }, obstacle),
        '',
        0,
      ),
    }
  })
}

export const RACE_METHOD: string =
  `A step with its read-back, as the mean of ${FRAMES}, from the best round. drapery is on its default settings, ` +
  'and Jolt has the fewest iterations that keep its mean stretch at 1%. Stretch is over the last second.'
