import { basename } from 'node:path'
import { build, type Plugin } from 'esbuild'
import { BROWSER_FLOOR } from '../src/wasm/platform.js'

/** The kernels are left out. src/worker/inline-worker.ts puts the page's in front of the script, as `BINARIES`. */
const borrowBinaries: Plugin = {
  name: 'borrow-binaries',
  setup(bundler): void {
    bundler.onLoad({ filter: /generated.(hair-)?binary\.ts$/ }, ({ path }) => ({
      contents: `export const BINARY = BINARIES['${basename(path, '.ts')}']`,
    }))
  },
}

/** The whole core as one script, for the inline worker. */
export async function bundleWorker(): Promise<string> {
  const { outputFiles } = await build({
    entryPoints: ['src/worker/script.ts'],
    bundle: true,
    minify: true,
    target: Object.entries(BROWSER_FLOOR).map(([browser, version]) => browser + version),
    write: false,
    plugins: [borrowBinaries],
  })
  return outputFiles[0].text
}
