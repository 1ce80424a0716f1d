import { execSync } from 'node:child_process'
import { existsSync, mkdirSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { ROOT } from '../scripts/paths.js'

/** Version 0.1.0, the baseline for speed. */
const RELEASED: string = 'd335410a8a2c1baf782603e18efe48fd6e31f002'

/** The path of the released core, which is built once in the temporary folder from the project's own history. */
export function buildReleased(): string {
  const folder = join(tmpdir(), `drapery-${RELEASED.slice(0, 7)}`)
  const entry = join(folder, 'packages/core/dist/index.js')
  if (!existsSync(entry)) {
    mkdirSync(folder, { recursive: true })
    execSync(`git archive ${RELEASED} | tar -x -C "${folder}"`, { cwd: ROOT })
    execSync('npm ci && npm run build', { cwd: folder, stdio: 'pipe' })
  }
  return entry
}

export function importReleased(): Promise<typeof import('drapery/core')> {
  return import(pathToFileURL(buildReleased()).href)
}
