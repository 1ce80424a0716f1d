// Rapier takes minutes over this, so it runs only when named. Run by itself, this file takes a smaller size as its argument.
import { createDrapery } from '../engines/drapery.js'
import { createRapier, RAPIER_CLEAN } from '../engines/rapier.js'
import { extent } from '../metrics.js'
import { PILE_FRAMES, pileQuality, SETTLED_FRAMES } from '../pile.js'
import { atLeast, atMost, figure, type Row, report } from '../report.js'
import { type Scene, scenes } from '../scenes.js'
import { record } from '../timing.js'

const WARM_UP_SIZE: number = 12

const n = Number(process.argv[2] ?? 64)
const scene = scenes.pile(n)
const entrants = [
  { engine: 'drapery', create: (own: Scene) => createDrapery(own) },
  { engine: 'Rapier', create: (own: Scene) => createRapier(own, RAPIER_CLEAN) },
]
const runs = entrants.map(({ create }) => {
  record(create(scenes.pile(WARM_UP_SIZE)), PILE_FRAMES)
  return record(create(scene), PILE_FRAMES)
})

const rows = runs.map(({ ms, frames }, i): Row => {
  const { engine } = entrants[i]
  const limited = i === 0 ? atMost : figure
  const { crossings, meanStretch } = pileQuality(scene, frames)
  const ratio = ms / runs[0].ms
  return {
    scene: `pile ${n}`,
    engine,
    step: figure(ms, ' ms'),
    "drapery's speed-up": i > 0 ? atLeast(ratio, '×', 130, 250) : '',
    'most crossings': limited(crossings, '', 0),
    'mean stretch': limited(meanStretch, '%', 1),
    'last height': figure(100 * extent(frames[frames.length - 1], 1)[1], ' cm'),
  }
})

report(
  "The pile, against Rapier's SIMD build",
  `An upright sheet falls on the floor and folds on itself. A step with its read-back, as the mean of ${PILE_FRAMES}, ` +
    `from one run. Crossings are counted at every step, and stretch is over the last ${SETTLED_FRAMES}. ` +
    'Rapier has the cheapest settings that were found to give no crossing, and 1% of mean stretch, at size 64.',
  rows,
)
