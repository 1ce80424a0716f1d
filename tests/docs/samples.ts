import { exec } from 'node:child_process'
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import * as reactEntry from 'drapery'
import * as threeEntry from 'drapery/three'
import { ROOT } from '../../scripts/paths.js'

/** A block of TypeScript in a page. `line` is the number of its first line there. */
export interface Sample {
  page: string
  line: number
  language: string
  code: string
}

const IMPORT: RegExp = /^import [^']*'[^']*'$/gm
const CONTEXT: string = readFileSync(join(import.meta.dirname, 'sample-context.ts'), 'utf8')
const CONTEXT_NAMES: string[] = [...CONTEXT.matchAll(/^export (?:declare \w+|\{) (\w+)/gm)].map(([, name]) => name)
const REACT_TYPES: string[] = ['type ClothHandle', 'type ColliderHandle', 'type HairHandle']

export function samplesIn(page: string, text: string): Sample[] {
  return [...text.matchAll(/^```(tsx?|jsx?|typescript|javascript)\n(.*?)^```/gms)].map((match) => ({
    page,
    line: text.slice(0, match.index).split('\n').length + 1,
    language: match[1],
    code: match[2],
  }))
}

/** The errors of strict `tsc` in these samples, each with its page and line. */
export async function compile(samples: Sample[]): Promise<string[]> {
  // Inside the checkout, so that the samples find its packages.
  const cache = join(ROOT, 'node_modules', '.cache')
  mkdirSync(cache, { recursive: true })
  const folder = mkdtempSync(join(cache, 'samples-'))
  try {
    const files = samples.map((_, index) => `sample-${index}.tsx`)
    for (const [index, sample] of samples.entries()) writeFileSync(join(folder, files[index]), toModule(sample))
    // As in a Vite or Next app. Under Node's resolution, drei's types are partly `any`.
    const compilerOptions = {
      module: 'preserve',
      moduleResolution: 'bundler',
      noUnusedLocals: false,
      noUnusedParameters: false,
    }
    const config = { extends: join(ROOT, 'tsconfig.json'), compilerOptions, include: [], files }
    writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify(config))
    writeFileSync(join(folder, 'context.ts'), CONTEXT)
    const output = await new Promise<string>((resolve) => {
      const tsc = join(ROOT, 'node_modules', '.bin', 'tsc')
      exec(`"${tsc}" --pretty false`, { cwd: folder }, (error, stdout) => resolve(stdout || (error?.message ?? '')))
    })
    const locate = (_: string, index: number, line: string): string =>
      `${samples[index].page}:${samples[index].line + Number(line) - 2}`
    return output.replace(/^sample-(\d+)\.tsx\((\d+),\d+\)/gm, locate).match(/^\S.*(\n .*)*/gm) ?? []
  } finally {
    rmSync(folder, { recursive: true })
  }
}

/**
 * The sample as a module, after one added line. One that exports something is a whole file, and is given nothing.
 * Any other is the body of a function, which may end in JSX elements, and may use the names of sample-context.ts.
 */
function toModule({ language, code }: Sample): string {
  if (/^export /m.test(code)) return `\n${code}`
  const imports = (code.match(IMPORT) ?? []).join(';').replaceAll('\n', ' ')
  const importOf = (names: string[], from: string): string => {
    const missing = names.filter((name) => !new RegExp(`\\b${name.replace('type ', '')}\\b`).test(imports))
    return `import { ${missing} } from '${from}';`
  }
  const library = language.endsWith('x')
    ? importOf([...Object.keys(reactEntry), ...REACT_TYPES], 'drapery')
    : importOf(Object.keys(threeEntry), 'drapery/three')
  const body = code.replace(IMPORT, (statement) => statement.replace(/.+/g, '')).replace(/^<.*/ms, ';<>$&</>')
  return `${library}${importOf(CONTEXT_NAMES, './context.js')}${imports};async function sample() {\n${body}}`
}
