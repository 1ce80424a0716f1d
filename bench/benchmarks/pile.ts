// Rapier takes minutes over this, so it runs only when named. Run by itself, this file takes a smaller size as its argument.
import { createDrapery } from '../engines/drapery.js'
import { createRapier } from '../engines/rapier.js'
import { crossings, extent, stretch } from '../metrics.js'
import { atLeast, atMost, figure, type Row, report } from '../report.js'
import { scenes } from '../scenes.js'
import { record } from '../timing.js'

/** A second and a half, in which the sheet falls and folds. */
const PILE_FRAMES: number = 90
const SETTLED_FRAMES: number = 30
const WARM_UP_SIZE: number = 12

const n = Number(process.argv[2] ?? 64)
const scene = scenes.pile(n)
const runs = [createDrapery, createRapier].map((create) => {
  record(create(scenes.pile(WARM_UP_SIZE)), PILE_FRAMES)
  return record(create(scene), PILE_FRAMES)
})

const rows = runs.map(({ ms, frames }, i): Row => {
  const isOurs = i === 0
  const limited = isOurs ? atMost : figure
  const strains = frames.slice(-SETTLED_FRAMES).map((p) => stretch(scene, p).mean)
  const crossed = frames.map((positions) => crossings({ positions, indices: scene.triangles }))
  return {
    scene: `pile ${n}`,
    engine: isOurs ? 'drapery' : 'Rapier',
    step: figure(ms, ' ms'),
    'speed-up': isOurs ? atLeast(runs[1].ms / ms, '×', 30, 100) : '',
    'most crossings': limited(Math.max(...crossed), '', 0),
    'mean stretch': limited(strains.reduce((sum, strain) => sum + strain) / strains.length, '%', 1),
    'last height': figure(100 * extent(frames[frames.length - 1], 1)[1], ' cm'),
  }
})

report(
  "The pile, against Rapier's SIMD build",
  `An upright sheet falls on the floor and folds on itself. A step with its read-back, as the mean of ${PILE_FRAMES}, ` +
    `from one run. Crossings are counted at every step, and stretch is over the last ${SETTLED_FRAMES}.`,
  rows,
)
