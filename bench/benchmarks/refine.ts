import type { Refine } from 'drapery/core'
import { createDrapery } from '../engines/drapery.js'
import { vertex } from '../geometry.js'
import { droppedSquare, flag, pushedSheet, type RefineScene } from '../refine-scenes.js'
import { atLeast, atMost, figure, type Row, report } from '../report.js'
import { type Run, record } from '../timing.js'

const ROUNDS: number = 2

interface Targets {
  /** Peak particles, in per cent of the finest level's. */
  share: number
  speedUp: [must: number, aim: number]
  /** mm. */
  distance: number
}

interface CountedRun extends Run {
  /** Particles in each step. */
  counts: number[]
}

function run(scene: RefineScene, refine: Refine): CountedRun {
  const simulation = createDrapery(scene, { fabric: 'cotton', wind: scene.wind, refine })
  const counts: number[] = []
  const step = (): void => {
    simulation.step()
    counts.push(simulation.particles())
  }
  return { ...record({ ...simulation, step }, scene.frames), counts }
}

/** The best run of each. They take turns, and the first round warms up the code for the others. */
function race(scene: RefineScene, entrants: Refine[]): CountedRun[] {
  const rounds = Array.from({ length: ROUNDS }, () => entrants.map((refine) => run(scene, refine)))
  return entrants.map((_, i) => rounds.map((round) => round[i]).sort((a, b) => a.ms - b.ms)[0])
}

function mean(values: number[]): number {
  return values.reduce((sum, value) => sum + value) / values.length
}

/** For each step, the mean distance in mm between the vertices of two runs. */
function distances(one: Run, other: Run): number[] {
  return one.frames.map((positions, frame) => {
    const apart = (_: unknown, i: number): number => {
      const there = vertex(other.frames[frame], i)
      return Math.hypot(...vertex(positions, i).map((value, axis) => value - there[axis]))
    }
    return 1000 * mean(Array.from({ length: positions.length / 3 }, apart))
  })
}

function measure(name: string, scene: RefineScene, targets?: Targets): Row {
  const { levels } = scene
  const [coarse, adaptive, fine] = race(scene, [{ levels: 0 }, { levels }, { levels, everywhere: true }])
  const share = (100 * Math.max(...adaptive.counts)) / Math.max(...fine.counts)
  const speedUp = fine.ms / adaptive.ms
  const [refined, unrefined] = [distances(adaptive, fine), distances(coarse, fine)]
  const worst = Math.max(...refined)
  return {
    scene: `${name}, ${scene.n}×${scene.n}, ${levels} levels`,
    'peak particles': targets ? atMost(share, '%', targets.share) : figure(share, '%'),
    'last particles': `${adaptive.counts.at(-1)} (unrefined ${coarse.counts.at(-1)})`,
    'step: unrefined, refined, everywhere': `${[coarse, adaptive, fine].map(({ ms }) => figure(ms)).join(', ')} ms`,
    'speed-up': targets ? atLeast(speedUp, '×', ...targets.speedUp) : figure(speedUp, '×'),
    'greatest distance': targets ? atMost(worst, ' mm', targets.distance) : figure(worst, ' mm'),
    'greatest, unrefined': figure(Math.max(...unrefined), ' mm'),
    'mean distance': figure(mean(refined), ' mm'),
    'mean, unrefined': figure(mean(unrefined), ' mm'),
    'last distance': figure(refined[refined.length - 1], ' mm'),
    'last, unrefined': figure(unrefined[unrefined.length - 1], ' mm'),
  }
}

report(
  'Refinement, against the finest level everywhere',
  `Default cotton, with sleep off. A step with its read-back, from the best of ${ROUNDS} runs. Distance is the mean ` +
    "over the input's vertices, at the step where it is greatest, as the mean of all steps, and at the last.",
  [
    measure('a ball pushes a sheet', pushedSheet(), { share: 40, speedUp: [3, 8], distance: 20 }),
    measure('a square falls on a ball', droppedSquare(), { share: 60, speedUp: [2, 7], distance: 15 }),
    measure('a flag in wind', flag()),
  ],
)
