// `npm run bench` runs every file of benchmarks/ but the slow ones, and `npm run bench -- race size` those that it names.
import { spawnSync } from 'node:child_process'
import { readdirSync } from 'node:fs'
import { cpus } from 'node:os'
import { basename, join } from 'node:path'

/** These take minutes, and run only when named. */
const SLOW: string[] = ['pile', 'rapier-settings', 'contact', 'contact-large', 'chromium']

const folder = join(import.meta.dirname, 'benchmarks')
const known = readdirSync(folder).map((file) => basename(file, '.ts'))
const chosen = process.argv.length > 2 ? process.argv.slice(2) : known.filter((name) => !SLOW.includes(name))

const unknown = chosen.find((name) => !known.includes(name))
if (unknown) {
  console.error(`There is no benchmark "${unknown}". Choose from: ${known.join(', ')}.`)
  process.exit(1)
}

console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}\n`)
for (const name of chosen) {
  // A process each, so that none inherits another's heap or warmed-up code.
  const { status } = spawnSync(process.execPath, [...process.execArgv, join(folder, `${name}.ts`)], {
    stdio: 'inherit',
  })
  if (status !== 0) process.exitCode = 1
}
