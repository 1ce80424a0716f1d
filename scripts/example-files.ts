import { existsSync, readFileSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import type { Plugin } from 'vite'
import { ROOT, sourceAliases } from './paths.js'

const QUERY = '?example'
const RELATIVE_IMPORT = /(?<=^(?:import|export|\}) .*from ')\.[^']+(?=')/gm

/** The files for which a user has a package. Our Canvas only adds the toolbar to fiber's. */
const PACKAGE_OF_FILE = new Map<string, string>([
  [join(ROOT, 'stories', 'stage', 'canvas.tsx'), '@react-three/fiber'],
  ...sourceAliases
    .map(({ find, replacement }): [string, string] => [replacement, find.source.replace(/[$^\\]/g, '')])
    .filter(([, entry]) => entry.startsWith('drapery')),
])

function resolveImport(importer: string, specifier: string): string {
  const path = join(dirname(importer), specifier)
  return ['.ts', '.tsx'].map((ending) => path.replace(/\.js$/, ending)).find(existsSync) ?? path
}

/** The text of an example and of all that it imports, by path, rewritten to lie in one folder of a user's project. */
function gather(entry: string): Map<string, string> {
  const texts = new Map([[entry, '']])
  for (const path of texts.keys()) {
    const text = readFileSync(path, 'utf8').replace(RELATIVE_IMPORT, (specifier) => {
      const imported = resolveImport(path, specifier)
      const name = PACKAGE_OF_FILE.get(imported)
      if (!name && !texts.has(imported)) texts.set(imported, '')
      return name ?? `./${basename(specifier)}`
    })
    texts.set(path, text)
  }
  return texts
}

/** Lets a story import `./flag.tsx?example`: the files of that example by name, with its own first. */
export function exampleFiles(): Plugin {
  return {
    name: 'example-files',
    enforce: 'pre',
    load(id: string): string | undefined {
      if (!id.endsWith(QUERY)) return undefined
      const files: Record<string, string> = {}
      for (const [path, text] of gather(id.slice(0, -QUERY.length))) {
        if (basename(path) in files) throw new Error(`${id} needs two files that are named ${basename(path)}.`)
        files[basename(path)] = text
        this.addWatchFile(path)
      }
      return `export default ${JSON.stringify(files)}`
    },
  }
}
