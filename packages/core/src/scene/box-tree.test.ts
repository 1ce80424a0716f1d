import { expect, test } from 'vitest'
import { range, seededRandom } from '../../testing/meshes.js'
import { boxesOverlap } from '../math/box.js'
import { BoxTree } from './box-tree.js'
import { List } from './list.js'

function found(tree, box) {
  const slots = new List<number>()
  tree.query(box, slots)
  return slots.items
}

test('a query misses nothing that brute force finds, as boxes come, move and go', () => {
  const random = seededRandom(3)
  const randomBox = () => {
    const low = range(3).map(() => 10 * random())
    return Float64Array.of(...low, ...low.map((x) => x + 3 * random() ** 3))
  }
  const tree = new BoxTree()
  const boxes = new Map()
  for (let i = 0; i < 3000; i++) {
    const slot = Math.floor(200 * random())
    if (random() < 0.3) {
      tree.remove(slot)
      boxes.delete(slot)
    } else {
      const nudge = 0.1 * random()
      boxes.set(slot, random() < 0.5 && boxes.has(slot) ? boxes.get(slot).map((x) => x + nudge) : randomBox())
      tree.place(slot, boxes.get(slot))
    }
    const query = randomBox()
    const overlaps = (other) => boxesOverlap(query, boxes.get(other))
    expect(found(tree, query).filter(overlaps).sort()).toEqual([...boxes.keys()].filter(overlaps).sort())
  }
})

test('boxes that are added in a row are found in a logarithmic number of tests', () => {
  const tree = new BoxTree()
  const boxAt = (x) => Float64Array.of(x, 0, 0, x + 0.1, 0.1, 0.1)
  for (const slot of range(4096)) tree.place(slot, boxAt(slot))
  for (const slot of range(4096)) expect(found(tree, boxAt(slot))).toEqual([slot])
  expect(tree.visits / 4096).toBeLessThan(4 * Math.log2(4096))
})
