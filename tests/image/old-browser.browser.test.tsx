// A file of its own, since the kernels are compiled only once on a page.
import { ClothImage } from 'drapery'
import { World } from 'drapery/core'
import { expect, onTestFinished, test, vi } from 'vitest'
import { changed, open, quarters, screenshot, settled } from './page.js'

const src = quarters()

function replace(owner, name, value) {
  const original = Object.getOwnPropertyDescriptor(owner, name)
  if (value) owner[name] = value
  else delete owner[name]
  onTestFinished(() => void Object.defineProperty(owner, name, original))
}

/** Chrome's limit is now 8 MB. A custom section of 16 MB draws the refusal that 4 kB drew before version 115. */
function lowerCompileLimit() {
  const { Module } = WebAssembly
  const sectionHeader = [0, 0x80, 0x80, 0x80, 0x08]
  const compile = (_, [bytes]) => {
    const padded = new Uint8Array(bytes.length + sectionHeader.length + 2 ** 24)
    padded.set([...bytes, ...sectionHeader])
    return new Module(padded)
  }
  replace(WebAssembly, 'Module', new Proxy(Module, { construct: compile }))
}

async function expectPlainImages() {
  const images = (Tag) => [0, 1].map((key) => <Tag key={key} src={src} alt="Four colours" />)
  const page = await open(images(ClothImage))
  expect(page.run(0.5), 'frames').toBe(0)
  expect(page.canvases()).toEqual([])
  const shown = await screenshot()
  page.show(images('img'))
  await settled()
  expect(changed(shown, await screenshot(), 0)).toBe(0)
}

test.each([
  ['a limit on synchronous compilation', lowerCompileLimit, /synchronously.*main thread.*Chrome 115/],
  ['no toReversed', () => replace(Array.prototype, 'toReversed'), /ES2023.*Firefox 115/],
  ['no findLastIndex', () => replace(Array.prototype, 'findLastIndex'), /ES2023/],
  ['no Object.hasOwn', () => replace(Object, 'hasOwn'), /ES2023/],
])('with %s, a world names the cause, and images stay plain with one warning', async (_, age, reason) => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
  age()
  expect(() => new World({ gravity: [0, -1, 0] })).toThrow(reason)
  expect(() => new World()).not.toThrow(/Policy/)
  await expectPlainImages()
  expect(warn.mock.calls.length).toBe(1)
  expect(warn.mock.calls[0][0]).toMatch(reason)
})

test('with polyfills but no roundRect, images stay plain', async () => {
  replace(CanvasRenderingContext2D.prototype, 'roundRect')
  await expectPlainImages()
})
