// Searches for Rapier's cheapest settings on the pile. It takes a quarter of an hour, so it runs only when named.
// Run by itself, this file takes a smaller size as its argument.
import { createRapier, type RapierSettings } from '../engines/rapier.js'
import { crossings } from '../metrics.js'
import { PILE_FRAMES, pileQuality } from '../pile.js'
import { figure, type Row, report } from '../report.js'
import { scenes } from '../scenes.js'

const SUBSTEPS: number[] = [1, 2, 3, 4, 5, 6, 8, 9, 10, 12]
const EXTRA_SWEEPS: number[] = [3, 1, 0]
const EXTRA_SUBSTEPS: number[] = [0, 4]
/** Percent. */
const MAX_STRETCH: number = 1

const scene = scenes.pile(Number(process.argv[2] ?? 64))

/** Ends early at a crossing. Its time is the processor's, which a busy machine changes less. */
function attempt(settings: RapierSettings): { ms: number; meanStretch: number } | undefined {
  const simulation = createRapier(scene, settings)
  const frames: Float32Array[] = []
  let microseconds = 0
  while (frames.length < PILE_FRAMES) {
    const before = process.cpuUsage()
    simulation.step()
    const positions = simulation.positions().slice()
    microseconds += process.cpuUsage(before).user
    if (crossings({ positions, indices: scene.triangles }) > 0) break
    frames.push(positions)
  }
  simulation.dispose()
  if (frames.length < PILE_FRAMES) return undefined
  const { meanStretch } = pileQuality(scene, frames)
  return meanStretch <= MAX_STRETCH ? { ms: microseconds / 1000 / PILE_FRAMES, meanStretch } : undefined
}

function fewestSubsteps(extraSubsteps: number, extraSweeps: number): Row {
  const row = { 'extra substeps': String(extraSubsteps), 'extra sweeps': String(extraSweeps) }
  for (const substeps of SUBSTEPS) {
    const run = attempt({ substeps, extraSubsteps, extraSweeps })
    if (run)
      return { ...row, substeps: String(substeps), step: figure(run.ms, ' ms'), stretch: figure(run.meanStretch, '%') }
  }
  return { ...row, substeps: `over ${SUBSTEPS.at(-1)}`, step: '', stretch: '' }
}

report(
  `Rapier's settings for pile ${scene.n}`,
  `The fewest substeps with which no step has a crossing, and the mean stretch is at most ${MAX_STRETCH}%.`,
  EXTRA_SUBSTEPS.flatMap((extraSubsteps) => EXTRA_SWEEPS.map((sweeps) => fewestSubsteps(extraSubsteps, sweeps))),
)
