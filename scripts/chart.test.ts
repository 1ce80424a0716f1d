import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { chartOf } from './chart.js'
import { ROOT } from './paths.js'

test('bars are in the ratio of their times', () => {
  const chart = chartOf('| pile 64 | 500 ms | Rapier, 1,000 ms | 2× |')
  const [ours, theirs] = [...chart.matchAll(/<rect x[^>]* width="(\d+)"/g)].map(([, width]) => Number(width))
  expect(theirs / ours).toBe(2)
})

test('the chart shows the figures of its page: if not, run `npm run chart`', () => {
  const read = (path) => readFileSync(join(ROOT, 'docs', path), 'utf8')
  expect(read('images/race.svg')).toBe(chartOf(read('performance.md')))
})
