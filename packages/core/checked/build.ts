import { execSync } from 'node:child_process'
import { ROOT } from '../../../scripts/paths.js'

/** Vitest calls this once, before the `checked` project. Turbo skips the build if nothing has changed. */
export function setup(): void {
  execSync('npm run --silent turbo kernels:checked', { cwd: ROOT, stdio: 'inherit' })
}
