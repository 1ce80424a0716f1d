import { expect, test } from 'vitest'
import { seededRandom } from '../../testing/meshes.js'
import { type Block, Heap } from './heap.js'

test('blocks never overlap, start as zeros, and merge again when they are freed', () => {
  const random = seededRandom(5)
  const heap = new Heap()
  const first = heap.allocate(1)
  heap.free(first)
  const live: [Block, number][] = []
  const free = ([block, mark]) => {
    expect(heap.ints(block.at, block.bytes / 4).every((word) => word === mark)).toBe(true)
    heap.free(block)
  }
  for (let mark = 1; mark < 4000; mark++) {
    if (random() < 0.45 && live.length > 0) free(live.splice(Math.floor(random() * live.length), 1)[0])
    else {
      const block = heap.allocate(Math.ceil(2 ** (14 * random())))
      const words = heap.ints(block.at, block.bytes / 4)
      expect(words.some(Boolean)).toBe(false)
      words.fill(mark)
      live.push([block, mark])
    }
  }
  live.forEach(free)
  expect(heap.allocate(1e7).at).toBe(first.at)
})
