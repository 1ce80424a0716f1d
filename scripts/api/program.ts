import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { API, type Program } from 'typescript/sync'
import { ROOT } from '../paths.js'
import { PEERS } from './print-type.js'

/** The entries of the built package in `folder`, each by the namespace that a report gives it. */
export function entriesOf(folder: string): Map<string, string> {
  const exports: Record<string, { default?: string }> = JSON.parse(
    readFileSync(join(folder, 'package.json'), 'utf8'),
  ).exports
  const entries = Object.entries(exports).flatMap(([entry, { default: file }]): [string, string][] =>
    file ? [[entry === '.' ? 'drapery' : entry.slice(2).replaceAll('-', '_'), join(folder, file)]] : [],
  )
  // A type is named after the first entry that exports it, so the lower layers come first.
  const rank = (name: string): number => ['three', 'core'].indexOf(name)
  return new Map(entries.sort(([a], [b]) => rank(b) - rank(a)))
}

/** Compiles `lines`, and after them an import of every entry and peer, and lends the program to `use`. */
export function withProgram<Result>(
  folder: string,
  lines: string[],
  use: (program: Program, file: string) => Result,
): Result {
  const modules = [...entriesOf(folder), ...Object.entries(PEERS).map(([module, name]) => [name, module])]
  const imports = modules.map(([name, module]) => `import type * as ${name} from ${JSON.stringify(module)}`)
  // From here, the file finds the peers.
  const cache = join(ROOT, 'node_modules', '.cache')
  mkdirSync(cache, { recursive: true })
  const temporary = mkdtempSync(join(cache, 'api-'))
  const file = join(temporary, 'program.mts')
  writeFileSync(file, [...lines, ...imports].join('\n'))
  const api = new API()
  try {
    const { options } = api.parseCommandLine('--strict --skipLibCheck --module nodenext --target es2023'.split(' '))
    return use(api.createProgram([file], options), file)
  } finally {
    api.close()
    rmSync(temporary, { recursive: true })
  }
}
