import { createDrapery } from '../engines/drapery.js'
import type { SceneSimulation } from '../engines/engine.js'
import { createJolt, JOLT_ITERATIONS } from '../engines/jolt.js'
import { median } from '../metrics.js'
import { atMost, figure, report } from '../report.js'
import { type Scene, scenes } from '../scenes.js'

const ROUNDS = 7
const SIZES = [32, 64, 128, 256]

function setUpMs(simulation: SceneSimulation): number {
  simulation.dispose()
  return simulation.setUpMs
}

const same = (scene: Scene): number => setUpMs(createDrapery(scene))
const cotton = (scene: Scene): number => setUpMs(createDrapery(scene, { fabric: 'cotton' }))
const jolt = (scene: Scene): number => setUpMs(createJolt(scene, JOLT_ITERATIONS.hang[64]))

const hang = scenes.hang(64)
const rounds = Array.from({ length: ROUNDS }, () => [same(hang), jolt(hang)])
const typical = [0, 1].map((engine) => median(rounds.map((round) => round[engine])))
report(
  'Set-up',
  'Creating the cloth of hang 64 in a world that exists.',
  Object.entries({ 'the first, with cold code': rounds[0], [`the median of ${ROUNDS}`]: typical }).map(
    ([cloth, [ours, peer]]) => ({
      cloth,
      drapery: figure(ours, ' ms'),
      Jolt: figure(peer, ' ms'),
      "share of Jolt's": atMost(ours / peer, '×', 1),
    }),
  ),
)

report(
  'Set-up as the mesh grows',
  `A cotton sheet pinned at two corners, as the median of ${ROUNDS}. Linear growth keeps the time per vertex level.`,
  SIZES.map((n) => {
    const scene = scenes.hang(n)
    const ms = median(Array.from({ length: ROUNDS }, () => cotton(scene)))
    return { mesh: `${n}×${n}`, 'set-up': figure(ms, ' ms'), 'per vertex': figure((1000 * ms) / n ** 2, ' µs') }
  }),
)
