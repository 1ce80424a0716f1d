// Installs the locked packages if any is missing or out of date. Plain JavaScript, as nothing is installed yet.
import { spawnSync } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'

const root = new URL('..', import.meta.url)

/** @type {(path: string) => { version?: string, packages?: Record<string, { version?: string, optional?: boolean }> }} */
const read = (path) => JSON.parse(readFileSync(new URL(path, root), 'utf8'))

const isInstalled = Object.entries(read('package-lock.json').packages ?? {}).every(
  ([folder, { version, optional }]) => {
    if (optional || !folder.startsWith('node_modules/')) return true
    const manifest = `${folder}/package.json`
    return existsSync(new URL(manifest, root)) && (!version || read(manifest).version === version)
  },
)

if (!isInstalled) {
  const command = 'npm ci --include=dev --ignore-scripts --no-audit --no-fund'
  process.exitCode = spawnSync(command, { cwd: root, shell: true, stdio: 'inherit' }).status ?? 1
}
