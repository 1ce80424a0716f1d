import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { delimiter, join } from 'node:path'
import { afterAll, expect, test } from 'vitest'
import { findBrowser } from './browser.js'

const folder = mkdtempSync(join(tmpdir(), 'drapery-browser-'))
const [onPath, chosen] = ['google-chrome', 'my browser'].map((name) => join(folder, name))
for (const path of [onPath, chosen]) writeFileSync(path, '', { mode: 0o755 })
afterAll(() => rmSync(folder, { recursive: true }))

test('a browser is found in any folder of PATH', () => {
  expect(findBrowser({ PATH: [join(folder, 'missing'), folder].join(delimiter) })).toBe(onPath)
})

test('CHROME_PATH comes before PATH', () => {
  expect(findBrowser({ PATH: folder, CHROME_PATH: chosen })).toBe(chosen)
})

test('a CHROME_PATH that is no program is an error, and is not passed over', () => {
  expect(() => findBrowser({ PATH: folder, CHROME_PATH: folder })).toThrow(/CHROME_PATH.*not a program/)
})
