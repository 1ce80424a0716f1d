import { join } from 'node:path'
import { fileURLToPath } from 'node:url'

/** The top folder of the checkout. */
export const ROOT: string = fileURLToPath(new URL('..', import.meta.url))

const WORKSPACE_OF_ENTRY: Record<string, string> = {
  drapery: 'react',
  'drapery/three': 'three',
  'drapery/core': 'core',
  '#three': 'three',
  '#core': 'core',
}

/** Vite aliases that point every entry at its source, so that tests and stories need no build. */
export const sourceAliases: { find: RegExp; replacement: string }[] = Object.entries(WORKSPACE_OF_ENTRY).map(
  ([entry, workspace]) => ({
    find: new RegExp(`^${entry}$`),
    replacement: join(ROOT, 'packages', workspace, 'src', 'index.ts'),
  }),
)
