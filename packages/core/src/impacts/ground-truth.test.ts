import { expect, test } from 'vitest'
import { readQueries } from '../../../../tests/support/ccd-queries.js'
import { dataFile } from '../../../../tests/support/data.js'

const SIZES = { wang2021: 2324, scalable: 355 }

test.for(Object.keys(SIZES))('no hit of %s is missed, and at most 2% of its misses raise an alarm', (set, context) => {
  const queries = readQueries(dataFile(context, `ccd/${set}`))
  expect(queries).toHaveLength(SIZES[set])
  // Powers of two round nothing, so the answers stay true.
  for (const scale of [1, 2 ** -600, 2 ** 600]) {
    const scaled = (points) => points.map((x) => x * scale)
    const reported = (query) => query.impact(scaled(query.from), scaled(query.to)) >= 0
    const misses = queries.filter((query) => !query.collides)
    expect(queries.filter((query) => query.collides && !reported(query))).toEqual([])
    expect(misses.filter(reported).length / misses.length).toBeLessThanOrEqual(0.02)
  }
})
