// Runs the contact scenes, in Node or in Chromium.
import { World } from 'drapery/core'
import type { Build, ContactScene } from './contact-scenes.js'
import { crossings } from './metrics.js'
import { figure, type Row } from './report.js'

const TURN_STEPS: number = 10
const WARM_UP_TURNS: number = 4

interface Run extends ContactScene {
  world: World
  times: number[]
  crossings: number
}

function start(world: World, build: Build): Run {
  return { world, ...build(world), times: [], crossings: 0 }
}

function step(run: Run): void {
  const calls = run.before?.(run.times.length + 1)
  const begin = performance.now()
  calls?.()
  run.world.step()
  run.times.push(performance.now() - begin)
}

function takeTurn(run: Run): void {
  for (let i = 0; i < TURN_STEPS; i++) step(run)
  for (const cloth of run.cloths) {
    const surface = cloth.surface()
    for (const other of [!run.mayCrossItself && surface, run.obstacle])
      if (other) run.crossings = Math.max(run.crossings, crossings(surface, other))
  }
}

/** The mean step, and the 98th percentile. */
function summarize({ times }: Run): [mean: number, slow: number] {
  times.sort((a, b) => a - b)
  return [times.reduce((a, b) => a + b) / times.length, times[Math.floor(0.98 * times.length)]]
}

export function raceReleased(scene: string, build: Build, Released: typeof World): Row {
  const versions = [World, Released]
  for (const Version of versions) {
    const warmUp = start(new Version({ sleep: false }), build)
    for (let i = 0; i < WARM_UP_TURNS; i++) takeTurn(warmUp)
  }
  const runs = versions.map((Version) => start(new Version({ sleep: false }), build))
  while (runs[0].times.length < runs[0].steps) for (const run of runs) takeTurn(run)
  const [[mean, slow], [releasedMean, releasedSlow]] = runs.map(summarize)
  return {
    scene,
    step: figure(mean, ' ms'),
    '0.1.0': figure(releasedMean, ' ms'),
    'speed-up': figure(releasedMean / mean, '×'),
    'slow steps': figure(slow, ' ms'),
    'their speed-up': figure(releasedSlow / slow, '×'),
    crossings: String(runs[0].crossings),
  }
}

export function profileStages(scene: string, build: Build): Row {
  const run = start(new World({ sleep: false, profile: true }), build)
  const sums: Record<string, number> = {}
  while (run.times.length < run.steps) {
    step(run)
    for (const [stage, ms] of Object.entries(run.world.stats.stages)) sums[stage] = (sums[stage] ?? 0) + ms
  }
  return {
    scene,
    ...Object.fromEntries(Object.entries(sums).map(([stage, ms]) => [stage, (ms / run.steps).toFixed(2)])),
  }
}

/** Runs a scene at two sizes, one after the other. */
export function compareSizes(scene: string, small: Build, large: Build): Row {
  const runs = [small, small, large].map((build) => {
    const run = start(new World({ sleep: false }), build)
    while (run.times.length < run.steps) takeTurn(run)
    const { particles } = run.world.stats
    run.world.dispose()
    return { particles, crossings: run.crossings, times: summarize(run) }
  })
  // The first run warms up.
  const [, usual, larger] = runs
  return {
    scene,
    particles: String(larger.particles),
    step: figure(larger.times[0], ' ms'),
    'slow steps': figure(larger.times[1], ' ms'),
    'times the particles': figure(larger.particles / usual.particles, '×'),
    'times the cost': figure(larger.times[0] / usual.times[0], '×'),
    crossings: String(larger.crossings),
  }
}

export const CONTACT_METHOD: string = `The two take turns of ${TURN_STEPS} steps, with sleep off. Slow steps are the 98th percentile.`
