import { createDrapery } from '../engines/drapery.js'
import type { Simulation } from '../engines/engine.js'
import { createKnotScene } from '../knot.js'
import { crossings } from '../metrics.js'
import { atMost, figure, report } from '../report.js'
import { FRAMES, scenes } from '../scenes.js'
import { bestInTurns } from '../timing.js'

const SIZE: number = 64
const ROUNDS: number = 2
const TRIANGLES: number[] = [4096, 40_960]
const METHOD: string = `A step with its read-back, as the mean of ${FRAMES}, from the best of ${ROUNDS} rounds. Sleep is off.`

const curtain = { ...scenes['fast-ball'](SIZE), sphere: null }
const [off, on] = bestInTurns(
  [false, true].map((selfCollision) => () => createDrapery(curtain, { selfCollision })),
  ROUNDS,
)
report('Self-collision where nothing touches', `A flat ${SIZE}×${SIZE} sheet hangs by its top edge. ${METHOD}`, [
  { off: figure(off.ms, ' ms'), on: figure(on.ms, ' ms'), cost: atMost(on.ms / off.ms, '×', 3, 1.5) },
])

function dropOnKnot(triangles: number): Simulation {
  const { world, cloth } = createKnotScene(SIZE, triangles)
  return { step: () => world.step(), positions: () => cloth.positions, dispose: () => world.dispose() }
}

const runs = bestInTurns(
  TRIANGLES.map((triangles) => () => dropOnKnot(triangles)),
  ROUNDS,
)
report(
  'An obstacle of ten times the triangles',
  `A ${SIZE}×${SIZE} cotton sheet falls on a torus knot. ${METHOD} Crossings are counted both ways, after the last step.`,
  runs.map(({ ms, frames }, i) => {
    const { world, knot } = createKnotScene(SIZE, TRIANGLES[i])
    world.dispose()
    const sheet = { positions: frames[FRAMES - 1], indices: curtain.triangles }
    return {
      triangles: String(knot.indices.length / 3),
      step: figure(ms, ' ms'),
      cost: i === 0 ? '' : atMost(ms / runs[0].ms, '×', 3, 1.5),
      crossings: atMost(crossings(sheet, knot) + crossings(knot, sheet), '', 0),
    }
  }),
)
