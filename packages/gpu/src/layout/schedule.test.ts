import fc from 'fast-check'
import { expect, test } from 'vitest'
import { schedule } from './schedule.js'

const PARTICLES = 30
const springs = fc.array(fc.uniqueArray(fc.nat(PARTICLES - 1), { minLength: 2, maxLength: 4 }), {
  maxLength: 80,
  size: 'max',
})

test('of two springs that share a particle, the later is in a later pass, or later in the same run', () => {
  const property = fc.property(springs, fc.integer({ min: 1, max: 8 }), (lists, longestRun) => {
    const starts = [0]
    for (const list of lists) starts.push(starts.at(-1) + list.length)
    const passes = schedule({ starts, particles: lists.flat() }, PARTICLES, longestRun)
    expect(passes.flat(2).sort((a, b) => a - b)).toEqual([...lists.keys()])
    expect(passes.flat().every((run) => run.length <= longestRun)).toBe(true)

    const places = new Map(
      passes.flatMap((runs, pass) => runs.flatMap((run) => run.map((spring) => [spring, { pass, run }]))),
    )
    const inOrder = (a, b) => {
      const [first, second] = [places.get(a), places.get(b)]
      return first.pass < second.pass || (first.run === second.run && first.run.indexOf(a) < first.run.indexOf(b))
    }
    const share = (a, b) => lists[a].some((particle) => lists[b].includes(particle))
    expect(lists.every((_, b) => lists.slice(0, b).every((_, a) => !share(a, b) || inOrder(a, b)))).toBe(true)
  })
  fc.assert(property, { seed: 9 })
})

test('springs that share nothing take one pass, and so does a chain that fits in a run', () => {
  const starts = [0, 2, 4, 6]
  expect(schedule({ starts, particles: [0, 1, 2, 3, 4, 5] }, 6, 1)).toEqual([[[0], [1], [2]]])
  expect(schedule({ starts, particles: [0, 1, 2, 3, 1, 2] }, 4, 3)).toEqual([[[0, 1, 2]]])
  expect(schedule({ starts, particles: [0, 1, 2, 3, 1, 2] }, 4, 2)).toEqual([[[0], [1]], [[2]]])
})
