import type { HairOptions } from 'drapery/core'
import { depthInHead, strandStretch } from '../../packages/core/testing/hair.js'
import { hairInJolt } from '../engines/jolt-hair.js'
import { type HairScene, hairInDrapery, shakenHead } from '../hair-scene.js'
import { atLeast, figure, type Row, report } from '../report.js'
import { bestInTurns, type Run, record } from '../timing.js'

const MOST_ITERATIONS = 64
const WISP_GUIDES = 96
const STRANDS = 16

const mean = (values: number[]): number => values.reduce((sum, value) => sum + value) / values.length

function raceRods(): void {
  const scene = shakenHead(350, 3, 0)
  const frames = scene.poses.length
  const stretches = (run: Run): { mean: number; worst: number }[] =>
    run.frames.map((positions) => strandStretch(positions, scene.guides))
  let [tooFew, enough] = [0, MOST_ITERATIONS]
  while (enough - tooFew > 1) {
    const iterations = (tooFew + enough) >> 1
    if (mean(stretches(record(hairInJolt(scene, iterations), frames)).map((s) => s.mean)) <= 0.01) enough = iterations
    else tooFew = iterations
  }
  const iterations = [enough, MOST_ITERATIONS]
  const peers = iterations.map((count) => () => hairInJolt(scene, count))
  const runs = bestInTurns([() => hairInDrapery(scene), ...peers], 3, frames)
  report(
    "350 rods of 16 points on a shaken head, against Jolt's rods",
    `A step with its read-back, as the mean of ${frames}, from the best of 3 rounds. drapery is on its default ` +
      `settings. Jolt has the fewest iterations that keep its mean stretch at 1%, and then ${MOST_ITERATIONS}. No number matches drapery's stretch.`,
    runs.map((run, i) => ({
      engine: i === 0 ? 'drapery' : `Jolt, ${iterations[i - 1]} iterations`,
      step: figure(run.ms, ' ms'),
      "drapery's speed-up": i === 0 ? '' : atLeast(run.ms / runs[0].ms, '×', 1, 3),
      'mean stretch': figure(100 * mean(stretches(run).map((s) => s.mean)), '%'),
      'worst stretch': figure(100 * Math.max(...stretches(run).map((s) => s.worst)), '%'),
      'depth in the head': figure(
        1000 * Math.max(...run.frames.map((p, frame) => depthInHead(p, scene.poses[frame].position))),
        ' mm',
      ),
    })),
  )
}

/** The active nodes after each step, and the mean distance of the finest wisps from those of `adaptive: false`. */
function follow(scene: HairScene, wisps: HairOptions['wisps']): { nodes: number[]; distances: number[] } {
  const points = scene.guides.positions.length / 3
  const pair = [wisps, { adaptive: false }].map((options) => ({
    ...hairInDrapery(scene, { model: 'wisps', wisps: options }),
    target: {
      positions: new Float32Array(4 * STRANDS * points),
      turns: new Float32Array(4 * points),
      bounds: new Float32Array(6),
    },
  }))
  const nodes: number[] = []
  const distances = scene.poses.map(() => {
    for (const { step, hair, target } of pair) {
      step()
      hair.draw(target)
    }
    nodes.push(pair[0].world.stats.particles)
    const [own, finest] = pair.map(({ target }) => target.positions)
    let sum = 0
    for (let i = 0; i < finest.length; i += 4)
      sum += Math.hypot(own[i] - finest[i], own[i + 1] - finest[i + 1], own[i + 2] - finest[i + 2])
    return (4 * sum) / finest.length
  })
  return { nodes, distances }
}

function raceWisps(strength: number): Row {
  const scene = shakenHead(WISP_GUIDES, 2, 4, strength)
  const [adaptive, finest] = bestInTurns(
    [true, false].map((adaptive) => () => hairInDrapery(scene, { model: 'wisps', wisps: { adaptive } })),
    2,
    scene.poses.length,
  )
  const { nodes, distances } = follow(scene, {})
  return {
    shake: figure(5 * strength, ' g'),
    'step: adaptive, finest': `${figure(adaptive.ms)}, ${figure(finest.ms, ' ms')}`,
    'speed-up': atLeast(finest.ms / adaptive.ms, '×', 4, 10),
    'nodes: first, peak, last': [nodes[0], Math.max(...nodes), nodes.at(-1)].join(', '),
    'distance: mean, worst step, last': [mean(distances), Math.max(...distances), distances[distances.length - 1]]
      .map((metres) => figure(1000 * metres, ' mm'))
      .join(', '),
  }
}

raceRods()
report(
  'Adaptive wisps against the finest level throughout',
  `${WISP_GUIDES} guides of 16 points and 35 cm, in 3 levels: ${WISP_GUIDES * 16 * STRANDS} nodes at the finest. 2 s of ` +
    'shaking and 4 s of calm, with sleep off. Distance is the mean over the nodes of the finest level.',
  [0.4, 1, 3].map(raceWisps),
)
