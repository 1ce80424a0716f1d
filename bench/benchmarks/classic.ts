import { type Integrator, Network } from 'drapery/classic'
import { pairsByBruteForce } from '../../packages/classic/testing/brute-force.js'
import { atLeast, atMost, figure, type Row, report } from '../report.js'
import { timed } from '../timing.js'

const ROUNDS = 30
const STEPS = 2
/** Metres between the points of every sheet. */
const SPACING = 0.02
const NEIGHBOURS = 2

/** The best time of each, in milliseconds. They take turns, so that a noisy spell on the machine hits them all. */
function bestOf(...entrants: (() => unknown)[]): number[] {
  const rounds = Array.from({ length: ROUNDS }, () => entrants.map((work) => timed(work).ms))
  return entrants.map((_, i) => Math.min(...rounds.map((round) => round[i])))
}

/** The quicker of two entrants is repeated, so that both run about as long, and are interrupted as often. */
function repeated(count: number, work: () => unknown): () => void {
  return () => {
    for (let i = 0; i < count; i++) work()
  }
}

function sheet(columns: number, rows: number, integrator: Integrator = 'leapfrog'): Network {
  const network = new Network({ integrator, selfCollision: { distance: SPACING, neighbours: NEIGHBOURS } })
  network.addSheet({
    columns,
    rows,
    across: [SPACING * (columns - 1), 0, 0],
    down: [0, 0, SPACING * (rows - 1)],
    mass: 0.005 * columns * rows,
    pins: Array.from({ length: columns }, (_, i) => i),
  })
  return network
}

function gridRow(name: string, place: (x: number, y: number, z: number) => [number, number, number]): Row {
  const side = 64
  const network = sheet(side, side)
  for (const point of network.points) point.set({ position: place(...point.position) })
  const areNeighbours = (a: number, b: number): boolean =>
    Math.abs((a % side) - (b % side)) <= NEIGHBOURS && Math.floor(b / side) - Math.floor(a / side) <= NEIGHBOURS
  const bruteForce = (): number => pairsByBruteForce(network.positions, SPACING, areNeighbours).length / 2
  const pairs = network.grid.search()
  if (pairs !== bruteForce()) throw new Error(`The grid and brute force disagree on the ${name} sheet.`)
  const [grid, brute] = bestOf(
    repeated(10, () => network.grid.search()),
    bruteForce,
  )
  return {
    sheet: name,
    pairs: `${pairs}`,
    grid: figure(grid / 10, ' ms'),
    'brute force': figure(brute, ' ms'),
    'times as fast': atLeast(brute / (grid / 10), '×', 10),
  }
}

function scalingRow(integrator: Integrator): Row {
  const [small, large] = [sheet(32, 32, integrator), sheet(320, 32, integrator)].map((network) => {
    network.set({ wind: [0, 1, 2] })
    network.addObstacle({ shape: { type: 'plane' }, position: [0, 1, 0] })
    return network
  })
  const replay = (network: Network): void => {
    network.reset()
    for (let i = 0; i < STEPS; i++) network.step()
  }
  const times = bestOf(
    repeated(10, () => replay(small)),
    () => replay(large),
  )
  const [few, many] = [times[0] / (10 * STEPS), times[1] / STEPS]
  if (small.diverged || large.diverged) throw new Error(`A sheet diverged with ${integrator}.`)
  return {
    integrator,
    '1,024 points': figure(few, ' ms'),
    '10,240 points': figure(many, ' ms'),
    ratio: atMost(many / few, '×', 15),
  }
}

report('Classic: the self-collision grid', `One search of a 64×64 sheet, from the best of ${ROUNDS} rounds.`, [
  gridRow('flat', (x, y, z) => [x, y, z]),
  gridRow('folded in half', (x, y, z) => [Math.abs(x - 0.13), y + (x > 0.13 ? 0.9 * SPACING : 0), z]),
])
report(
  'Classic: ten times the points',
  `One step of a sheet on a floor, with wind and self-collision, from the best of ${ROUNDS} rounds.`,
  (['leapfrog', 'verlet', 'implicit-euler'] as const).map(scalingRow),
)
