import { World } from 'drapery/core'
import type { Simulation } from '../engines/engine.js'
import { atMost, figure, type Row, report } from '../report.js'
import { sheet } from '../scenes.js'
import { bestInTurns } from '../timing.js'

const STEPS: number = 120
const ROUNDS: number = 2

/** Vertices along a side, and how many such sheets. Each pair is a usual size, and ten times that. */
type Size = [n: number, count: number]
const PAIRS: [Size, Size][] = [
  [
    [64, 1],
    [203, 1],
  ],
  [
    [32, 10],
    [32, 100],
  ],
]

function curtains([n, count]: Size): Simulation {
  const world = new World({ sleep: false, wind: { velocity: [2, 0, 1], gusts: 0.5 } })
  const cloths = Array.from({ length: count }, (_, i) => {
    const { positions, triangles } = sheet(n, (u, v) => [v, 1 - u, i])
    return world.addCloth({ mesh: { positions, indices: triangles }, pins: Array.from({ length: n }, (_, j) => j) })
  })
  return {
    step: () => world.step(),
    positions: () => cloths.map((cloth) => cloth.positions)[0],
    dispose: () => world.dispose(),
  }
}

/** A world's WebAssembly memory is private, so it is caught as it is made. It grows ahead of need, as zeros. */
function megabytesOf(size: Size): number {
  const { Instance } = WebAssembly
  const instances: WebAssembly.Instance[] = []
  WebAssembly.Instance = new Proxy(Instance, {
    construct: (_, [module, imports]) => instances[instances.push(new Instance(module, imports)) - 1],
  })
  curtains(size).step()
  WebAssembly.Instance = Instance
  const bytes = new Uint8Array((instances[instances.length - 1].exports.memory as WebAssembly.Memory).buffer)
  return bytes.findLastIndex((byte) => byte !== 0) / 1e6
}

const rows = PAIRS.flatMap((sizes): Row[] => {
  const runs = bestInTurns(
    sizes.map((size) => () => curtains(size)),
    ROUNDS,
    STEPS,
  )
  const memories = sizes.map(megabytesOf)
  return sizes.map(([n, count], i) => ({
    scene: `${count} of ${n}×${n}`,
    particles: `${count * n * n}`,
    step: figure(runs[i].ms, ' ms'),
    'times the time': i ? figure(runs[1].ms / runs[0].ms, '×') : '',
    memory: figure(memories[i], ' MB'),
    'times the memory': i ? atMost(memories[1] / memories[0], '×', 12) : '',
  }))
})

report(
  'Ten times the size',
  `Square metres of cotton in gusts, pinned along the top. A step with its read-back, as the mean of ${STEPS}, from the ` +
    `best of ${ROUNDS} rounds. Memory is the solver's, up to the last byte that it wrote, set-up included.`,
  rows,
)
