import { readFileSync } from 'node:fs'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { basename, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { build } from 'esbuild'
import { chromium, type Page } from 'playwright'
import { launchOptions } from '../../scripts/browser.js'
import { buildReleased } from '../released.js'

const JOLT: string = 'jolt-physics/wasm-compat-multithread'
/** Jolt's SIMD build needs shared memory. Isolation also makes the page's clock fine enough. */
const ISOLATION: Record<string, string> = {
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Embedder-Policy': 'require-corp',
}

async function bundle(entry: string): Promise<string> {
  const { outputFiles } = await build({
    entryPoints: [entry],
    external: [JOLT],
    tsconfigRaw: {}, // The repository's paths lead to the source.
    bundle: true,
    format: 'esm',
    write: false,
  })
  return outputFiles[0].text
}

/** Opens page.ts in Chromium, with the built package, for as long as `measure` takes. */
export async function inChromium(measure: (page: Page, version: string) => Promise<void>): Promise<void> {
  // Jolt starts its workers from its own file, by name.
  const joltFile = fileURLToPath(import.meta.resolve(JOLT))
  const joltUrl = `/${basename(joltFile)}`
  const scripts: Record<string, string | Buffer> = {
    '/page.js': await bundle(join(import.meta.dirname, 'page.ts')),
    '/released.js': await bundle(buildReleased()),
    [joltUrl]: readFileSync(joltFile),
  }
  const html = `<script type="importmap">{"imports":{"${JOLT}":"${joltUrl}"}}</script><script type="module" src="/page.js"></script>`
  const server = createServer(({ url = '' }, response) => {
    response.writeHead(200, { ...ISOLATION, 'Content-Type': url in scripts ? 'text/javascript' : 'text/html' })
    response.end(scripts[url] ?? html)
  })
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve))
  const browser = await chromium.launch(launchOptions())
  try {
    const page = await browser.newPage()
    page.on('pageerror', (error) => console.error(error))
    await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`)
    await page.waitForFunction(() => window.bench)
    await measure(page, browser.version())
  } finally {
    await browser.close()
    server.close()
  }
}
