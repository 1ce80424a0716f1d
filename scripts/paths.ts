import { join } from 'node:path'
import { fileURLToPath } from 'node:url'

/** The top folder of the checkout. */
export const ROOT: string = fileURLToPath(new URL('..', import.meta.url))

const SOURCE_OF_ENTRY: Record<string, string> = {
  drapery: 'react/src/index.ts',
  'drapery/three': 'three/src/index.ts',
  'drapery/core': 'core/src/index.ts',
  'drapery/worker': 'core/src/worker/index.ts',
  'drapery/classic': 'classic/src/index.ts',
  'drapery/gpu': 'gpu/src/index.ts',
  '#classic': 'classic/src/index.ts',
  '#three': 'three/src/internal.ts',
  '#core': 'core/src/internal.ts',
  '#core-public': 'core/src/index.ts',
}

/** Vite aliases that point every entry at its source, so that tests and stories need no build. */
export const sourceAliases: { find: RegExp; replacement: string }[] = Object.entries(SOURCE_OF_ENTRY).map(
  ([entry, source]) => ({
    find: new RegExp(`^${entry}$`),
    replacement: join(ROOT, 'packages', source),
  }),
)
