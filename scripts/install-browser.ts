// Makes sure that there is a browser for the tests, or fails and says how to get one.
import { spawnSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { findBrowser } from './browser.js'

const PLAYWRIGHT = 'npx playwright install chromium --no-shell'
const APT = 'apt-get update && DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends chromium'

/** apt goes first where it can be used, since it also brings the libraries that the browser needs. */
function installers(): string[] {
  const canUseApt = process.getuid?.() === 0 && existsSync('/etc/debian_version')
  return canUseApt ? [APT, PLAYWRIGHT] : [PLAYWRIGHT]
}

function installBrowser(): void {
  for (const command of installers()) {
    if (findBrowser()) return
    console.log(`No Chrome or Chromium was found. Running: ${command}`)
    spawnSync(command, { shell: true, stdio: 'inherit' })
  }
  if (findBrowser()) return
  throw new Error(
    'The tests need Chrome or Chromium, and none could be found or installed. Install one (on Debian: ' +
      '`sudo apt-get install chromium`), then put it on PATH or set CHROME_PATH to its program file.',
  )
}

try {
  installBrowser()
} catch (error) {
  console.error((error as Error).message)
  process.exitCode = 1
}
