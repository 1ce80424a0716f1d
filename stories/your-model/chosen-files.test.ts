import { expect, test } from 'vitest'
import { findFile } from './chosen-files.js'

const find = (paths, reference) =>
  findFile(
    paths.map((path) => ({ path })),
    { path: 'hero/scene.gltf' },
    reference,
  )?.path

test.for([
  ['maps/a.png', 'hero/maps/a.png', ['hero/a.png', 'villain/maps/a.png', 'old/hero/maps/a.png']],
  ['./a.png', 'hero/a.png', ['hero/maps/a.png']],
  ['../shared/a.png', 'shared/a.png', ['hero/a.png']],
  ['maps/a.png', 'a.png', ['b.png']],
  ['C:\\Work\\Maps\\A.PNG', 'hero/maps/a.png', ['hero/a.png']],
  ['caf%C3%A9%20noir.png', 'cafe\u0301 noir.png', []],
  ['100% wool+silk.png', '100% wool+silk.png', []],
])('"%s" means %s', ([reference, meant, others]) => {
  expect(find([...others, meant], reference)).toBe(meant)
})

test('a name that no file has, or two have equally, means none', () => {
  expect([find(['hero/b.png'], 'a.png'), find(['x/a.png', 'y/a.png'], 'a.png')]).toEqual([undefined, undefined])
})
