import { gzipSync } from 'node:zlib'
import { build } from 'esbuild'
import { ROOT } from '../scripts/paths.js'

export const TYPICAL_IMPORT = "import { Cloth, Collider, DebugSpheres } from 'drapery'"
export const SIZE_LIMIT_KB = 120

/** Bundles what an import statement takes from the built package, without the peers; `kB` is minified and gzipped. */
export async function downloadSize(statement: string): Promise<{ kB: number; code: string }> {
  const { outputFiles } = await build({
    stdin: { contents: statement.replace('import', 'export'), resolveDir: ROOT },
    external: ['react', 'three', '@react-three/fiber'],
    tsconfigRaw: {}, // The repository's paths lead to the source.
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
  })
  return { kB: gzipSync(outputFiles[0].contents).length / 1000, code: outputFiles[0].text }
}
