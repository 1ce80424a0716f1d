import { World } from 'drapery/core'
import { atMost, figure, report } from '../report.js'
import { DT, FRAMES, scenes } from '../scenes.js'
import { timed } from '../timing.js'

/** Two simulated minutes. */
const PATIENCE_STEPS = 7200

const { positions, triangles, pins } = scenes.hang(64)
const world = new World()
const cloth = world.addCloth({ mesh: { positions, indices: triangles }, pins })

/** The time of a step with its read-back, from the best of three rounds. */
function stepMs(): number {
  const round = (): number => {
    let height = 0
    for (let i = 0; i < FRAMES; i++) {
      world.step()
      height += cloth.positions[1]
    }
    return height
  }
  return Math.min(...[0, 1, 2].map(() => timed(round).ms)) / FRAMES
}

let steps = 0
for (; !cloth.sleeping; steps++) {
  if (steps === PATIENCE_STEPS) throw new Error(`The cloth is still awake after ${steps} steps.`)
  world.step()
}
const asleep = stepMs()
world.set({ sleep: false })
cloth.reset()
const awake = stepMs()

report(
  'Sleep',
  'A 64×64 cotton sheet swings down from two corners in still air. Times are of a step with its read-back.',
  [
    {
      'asleep after': figure(steps * DT, ' s'),
      awake: figure(1000 * awake, ' µs'),
      asleep: figure(1000 * asleep, ' µs'),
      'share of awake': atMost((100 * asleep) / awake, '%', 1),
    },
  ],
)
