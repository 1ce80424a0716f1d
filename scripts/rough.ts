// Usage: npm run rough -- [first seed] [count]. Prints each seed that breaks a promise, and then a summary.
import { faultsOf, type Outcome, playRough } from '../tests/rough/measure.js'
import { roughModels } from '../tests/rough/models.js'
import { roughScene } from '../tests/rough/scenes.js'

const [first = 0, count = 1000]: number[] = process.argv.slice(2).map(Number)
const models: ReturnType<typeof roughModels> = roughModels()
const woven: Outcome[] = []
const faults: Record<string, number> = {}
let failed: number = 0

for (let seed = first; seed < first + count; seed++) {
  const scene = roughScene(seed, models)
  const outcome = playRough(scene)
  scene.world.dispose()
  const found = faultsOf(outcome, scene)
  if (scene.fabric !== 'jersey') woven.push(outcome)
  for (const fault of found) faults[fault] = (faults[fault] ?? 0) + 1
  if (found.length === 0) continue
  failed++
  console.log(`${seed}: ${found.join(', ')}. ${scene.name}. ${JSON.stringify(outcome)}`)
}

function spread(figure: 'strain' | 'restStrain' | 'speedShare' | 'sleepTime'): Record<string, string> {
  const sorted = woven.map((outcome) => outcome[figure]).sort((a, b) => a - b)
  const at = (share: number): string => sorted[Math.floor(share * (sorted.length - 1))].toFixed(2)
  return { median: at(0.5), '95%': at(0.95), '99%': at(0.99), worst: at(1) }
}

console.log(`${count - failed} of ${count} seeds keep every promise.`, faults)
if (woven.length > 0)
  console.table({
    'stretch of woven cloth, %': spread('strain'),
    'at rest, %': spread('restStrain'),
    'share of the allowed speed': spread('speedShare'),
    'seconds to sleep': spread('sleepTime'),
  })
process.exitCode = failed > 0 ? 1 : 0
