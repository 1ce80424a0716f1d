import { World } from 'drapery/core'
import { expect, onTestFinished, test, vi } from 'vitest'
import { Heap } from '../src/wasm/heap.js'
import { link } from '../src/wasm/load.js'
import { BINARY } from './generated/probe-binary.js'
import { faults } from './setup.js'

function start() {
  const heap = new Heap()
  return { heap, probe: link(BINARY, { allocate: (bytes) => heap.allocate(bytes).at }, heap.kernels.memory) }
}

function expectFault(action, message = /out of bounds/) {
  expect(action).toThrow(message)
  expect(faults.splice(0)).toHaveLength(1)
}

test.for([1, 5, 16, 100_000])('an array of %d ends at its own length', (count) => {
  const { probe } = start()
  const [, ints] = [probe.makeInts(64), probe.makeInts(count), probe.makeInts(64)]
  probe.writeInt(ints, count - 1)
  expect(probe.readInt(ints, count - 1)).toBe(1)
  for (const index of [count, -1, 2 ** 28]) {
    expectFault(() => probe.readInt(ints, index))
    expectFault(() => probe.writeInt(ints, index))
  }
  probe.clearPoints(ints, count >> 2)
  expectFault(() => probe.clearPoints(ints, (count >> 2) + 1))
})

test('an index that lands in another array is caught', () => {
  const { probe } = start()
  const [first, second] = [probe.makeInts(4), probe.makeInts(4)]
  expectFault(() => probe.readInt(first, (second - first) / 4))
  expectFault(() => probe.readInt(second, (first - second) / 4))
})

test('a static array has bounds too', () => {
  const { probe } = start()
  expect(probe.readStatic(3)).toBe(0)
  expectFault(() => probe.readStatic(4))
})

test('a field of a record that is cut short, freed or null is caught', () => {
  const { heap, probe } = start()
  const block = heap.allocate(8)
  expect(probe.readField(block.at)).toBe(0)
  expectFault(() => probe.readField(heap.allocate(4).at))
  heap.free(block)
  expectFault(() => probe.readField(block.at))
  expectFault(() => probe.readField(0))
})

test('an assertion names its place', () => {
  expectFault(() => start().probe.makeInts(-1), /memory\.ts:\d+\. The length of an array is negative/)
})

test.for(['cloth', 'hair'])("the kernels of a world's %s are the checked ones", (kind) => {
  const positions = [0, 0, 0, 1, 0, 0, 0, 0, 1]
  const world = new World()
  const allocations = vi.spyOn(Heap.prototype, 'allocate')
  onTestFinished(() => allocations.mockRestore())
  if (kind === 'cloth') world.addCloth({ mesh: { positions } })
  else world.addHair({ guides: { positions, pointsPerGuide: 3 } })
  world.step()
  // Their contents stay as they are, so the kernels that ship would not notice.
  const [heap] = allocations.mock.contexts
  for (const { value } of allocations.mock.results) heap.free(value)
  expectFault(() => world.step())
})
