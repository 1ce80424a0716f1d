import { execSync } from 'node:child_process'
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { BROWSER_FLOOR } from '../packages/core/src/wasm/platform.js'
import { ROOT } from './paths.js'

/** TypeScript's libraries of built-ins that every browser of the floor has. */
const AVAILABLE = /^(es5|es201\d|es202[01]|dom|decorators)\b|^es2022\.(array|error|object|string)$|^es2023\.array$/

const tsc = (name, flag) =>
  execSync(`"${join(ROOT, 'node_modules/.bin/tsc')}" -p packages/${name}/tsconfig.build.json ${flag}`, {
    cwd: ROOT,
    encoding: 'utf8',
  })

// Any dependency's types can bring in a newer library by a reference, and so let a newer built-in compile.
test.each(readdirSync(join(ROOT, 'packages')))('the build of %s has no syntax or built-in above the floor', (name) => {
  const files = tsc(name, '--listFilesOnly')
  const libraries = [...files.matchAll(/\blib\.([\w.]+)\.d\.ts$/gm)].map(([, library]) => library)
  expect(libraries).toContain('es2023.array')
  expect(libraries.filter((library) => !AVAILABLE.test(library))).toEqual([])
  expect(files).not.toContain('@types/node')
  expect(JSON.parse(tsc(name, '--showConfig')).compilerOptions.target).toBe('es2022')
})

test('the README and the docs state the floor', () => {
  const [readme, setups] = ['README.md', 'docs/setups.md'].map((page) => readFileSync(join(ROOT, page), 'utf8'))
  for (const [browser, version] of Object.entries(BROWSER_FLOOR)) {
    expect(readme.toLowerCase()).toContain(`${browser} ${version}`)
    expect(setups).toMatch(new RegExp(`^\\| ${browser}[^|]*\\| ${version} \\|`, 'im'))
  }
})
