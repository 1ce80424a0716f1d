import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { structureFaults } from './structure.js'

const STRUCTURE = { packages: { core: [], three: ['core'] }, layers: [['low', 'types.ts'], ['high'], ['index.ts']] }
const SOUND = {
  'core/src/types.ts': '',
  'core/src/low/a.ts': "import type {} from '../types.js'",
  'core/src/low/a.test.ts': "import {} from '../high/b.js'",
  'core/src/low/deep/c.ts': "import {} from '../index.js'",
  'core/src/high/b.ts': "import {} from '../low/a.js'",
  'core/src/index.ts': "export * from './high/b.js'",
  'three/src/index.ts': "export * from '#core'",
}

function faultsWith(files) {
  const root = mkdtempSync(join(tmpdir(), 'drapery-structure-'))
  onTestFinished(() => rmSync(root, { recursive: true }))
  writeFileSync(join(root, '.gitignore'), 'node_modules')
  for (const [path, source] of Object.entries({ ...SOUND, ...files })) {
    mkdirSync(dirname(join(root, 'packages', path)), { recursive: true })
    writeFileSync(join(root, 'packages', path), source)
  }
  return structureFaults(root, STRUCTURE)
}

test('a sound structure passes', () => expect(faultsWith({})).toBe(''))

test.for([
  ['an import from a higher layer', { 'core/src/low/x.ts': "import type { B } from '../high/b.js'" }, /higher layer/],
  ['the same from deeper down', { 'core/src/low/deep/x.ts': "export * from '../../index.js'" }, /higher layer/],
  ['the same from a file at the top', { 'core/src/types.ts': "import './high/x.js'" }, /higher layer/],
  ['an import of a higher package', { 'core/src/high/x.ts': "import { A } from '#three'" }, /may not import/],
  ['a path into another package', { 'three/src/x.ts': "import { A } from '../../core/src/types.js'" }, /as `#name`/],
  ['a folder in no layer', { 'core/src/new/x.ts': '' }, /new is not in/],
  [
    'a cycle of types',
    { 'three/src/x.ts': "import type { Y } from './y.js'", 'three/src/y.ts': "import type { X } from './x.js'" },
    /suspicious.noImportCycles/,
  ],
  [
    'a cycle of kernels',
    { 'core/kernels/x.ts': "import { y } from './y'", 'core/kernels/y.ts': "import { x } from './x'" },
    /suspicious.noImportCycles/,
  ],
])('%s is found', ([, files, message]) => expect(faultsWith(files)).toMatch(message))
