import { describe, expect, it } from 'vitest'
import { seededRandom } from '../../math/random.js'
import { Rig } from './rig.js'

describe('a rig', () => {
  it('gives the weighted sum of its joints, to a micron, 10 km from the origin', () => {
    const random = seededRandom(1)
    const fill = (length, value = random) => Float64Array.from({ length }, (_, i) => value(i))
    const rest = fill(3 * 50)
    const joints = fill(4 * 50, () => Math.floor(5 * random()))
    const weights = fill(4 * 50)
    const matrices = fill(16 * 5, (i) => random() + (i % 16 > 11 ? 1e4 : 0))
    const rig = new Rig(rest, 5, { joints, weights })
    rig.pose(matrices).forEach((value, i) => {
      const [v, axis] = [Math.floor(i / 3), i % 3]
      let [sum, total] = [0, 0]
      for (let k = 4 * v; k < 4 * v + 4; k++) {
        const column = (c) => matrices[16 * joints[k] + 4 * c + axis]
        sum += weights[k] * (column(3) + [0, 1, 2].reduce((part, c) => part + column(c) * rest[3 * v + c], 0))
        total += weights[k]
      }
      expect(Math.abs(value - sum / total)).toBeLessThan(1e-6)
    })
    rig.dispose()
  })

  it('lets the first joint carry what has no weight, or names no joint', () => {
    const shift = (x) => [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, x, 0, 0, 1]
    const rig = new Rig([0, 1, 0, 0, 2, 0], 2, { joints: [1, 1, 1, 1, 9, 0, 0, 0], weights: [0, 0, 0, 0, 1, 0, 0, 0] })
    expect([...rig.pose(Float64Array.of(...shift(3), ...shift(7)))]).toEqual([3, 1, 0, 3, 2, 0])
    rig.dispose()
  })
})
