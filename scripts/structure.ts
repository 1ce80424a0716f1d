// Turns the lists of structure.config.ts into rules for Biome, which does the checking.
import { spawnSync } from 'node:child_process'
import { readdirSync, rmSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'

const CORE: string = 'packages/core/src'
const NOT_TESTS: string = '!**/*.test.{ts,tsx}'
/** Folders within folders, counted from `CORE`, down to which the layers are checked. */
const MAX_DEPTH: number = 4

export interface Structure {
  packages: Record<string, string[]>
  layers: string[][]
}

interface Pattern {
  group: string[]
  message: string
}

function restrict(includes: string[], patterns: Pattern[]): object {
  const noRestrictedImports = {
    level: 'error',
    options: { patterns: patterns.filter(({ group }) => group.length > 0) },
  }
  return { includes: [...includes, NOT_TESTS], linter: { rules: { style: { noRestrictedImports } } } }
}

function packagePatterns(packages: Structure['packages'], name: string): Pattern[] {
  const barred = Object.keys(packages).filter((other) => other !== name && !packages[name].includes(other))
  return [
    { group: barred.flatMap((other) => [`#${other}`, `#${other}-*`]), message: `${name} may not import this package.` },
    {
      group: [
        'drapery',
        'drapery/*',
        '@drapery/**',
        ...Object.keys(packages).map((other) => `**/${other}/{src,dist}/**`),
      ],
      message: 'Another package is imported as `#name`.',
    },
  ]
}

/** Biome matches the text of an import, so each depth of folders needs its own patterns. */
function layerRules({ packages, layers }: Structure): object[] {
  return layers.flatMap((layer, index) => {
    const higher = layers.slice(index + 1).flat()
    const targets = higher.map((name) => (name.endsWith('.ts') ? name.replace(/ts$/, 'js') : `${name}/**`))
    return Array.from({ length: MAX_DEPTH + 1 }, (_, depth) => {
      const names = layer.filter((name) => name.endsWith('.ts') === (depth === 0))
      const files = names.map((name) => `${CORE}/${name}${'/*'.repeat(depth)}`)
      const group = targets.map((target) => `${'../'.repeat(depth) || './'}${target}`)
      const upwards = { group, message: 'This is in a higher layer: see structure.config.ts.' }
      return files.length > 0 ? [restrict(files, [upwards, ...packagePatterns(packages, 'core')])] : []
    }).flat()
  })
}

function compare(folder: string, present: string[], listed: string[]): string[] {
  return [
    ...present
      .filter((name) => !listed.includes(name))
      .map((name) => `${folder}/${name} is not in structure.config.ts.`),
    ...listed
      .filter((name) => !present.includes(name))
      .map((name) => `${folder}/${name} is listed, but does not exist.`),
  ]
}

/** The import cycles and the imports against the structure in the checkout at `root`, as text; empty if there are none. */
export function structureFaults(root: string, structure: Structure): string {
  const { packages, layers } = structure
  const contents = (folder: string): string[] =>
    readdirSync(join(root, folder)).filter((name) => !/^\.|\.test\./.test(name))
  const faults = [
    ...compare('packages', contents('packages'), Object.keys(packages)),
    ...compare(CORE, contents(CORE), layers.flat()),
  ]
  const noImportCycles = { level: 'error', options: { ignoreTypes: false } }
  const config = {
    vcs: { enabled: true, clientKind: 'git', useIgnoreFile: true },
    linter: { rules: { preset: 'none', suspicious: { noImportCycles } } },
    // Of two overrides for one file, the later replaces the earlier.
    overrides: [
      ...Object.keys(packages).map((name) => restrict([`packages/${name}/src/**`], packagePatterns(packages, name))),
      ...layerRules(structure),
    ],
  }
  // Biome takes the folder of its configuration for the top of the project.
  const file = join(root, 'biome.structure.json')
  writeFileSync(file, JSON.stringify(config))
  const biome = createRequire(import.meta.url).resolve('@biomejs/biome/bin/biome')
  const flags = [
    `--config-path=${file}`,
    '--max-diagnostics=none',
    '--diagnostic-level=error',
    '--colors=off',
    '--reporter=concise',
  ]
  const { status, stdout, stderr } = spawnSync(process.execPath, [biome, 'lint', ...flags], {
    cwd: root,
    encoding: 'utf8',
    maxBuffer: Infinity,
  })
  rmSync(file)
  return [...faults, ...(status === 0 ? [] : [`${stderr}${stdout}` || 'Biome did not run.'])].join('\n')
}
