import { join } from 'node:path'
import { type Query, readQueries } from '../../tests/support/ccd-queries.js'
import { DATA_FOLDER, hasData } from '../../tests/support/data.js'
import { atMost, figure, type Row, report } from '../report.js'
import { timed } from '../timing.js'

const QUERY_SETS: readonly string[] = ['wang2021', 'scalable']
const ROUNDS: number = 200

function isReported({ impact, from, to }: Query): boolean {
  return impact(from, to) >= 0
}

function timeEach(queries: Query[]): string {
  const rounds = Array.from({ length: ROUNDS }, () => timed(() => queries.filter(isReported)).ms)
  return figure((1000 * Math.min(...rounds)) / queries.length, ' µs')
}

function measure(set: string): Row {
  const queries = readQueries(join(DATA_FOLDER, 'ccd', set))
  const hits = queries.filter((query) => query.collides)
  const misses = queries.filter((query) => !query.collides)
  const falseAlarms = misses.filter(isReported).length
  return {
    set,
    'hits missed': `${atMost(hits.length - hits.filter(isReported).length, '', 0)} of ${hits.length}`,
    'false alarms': `${falseAlarms} of ${misses.length}: ${atMost((100 * falseAlarms) / misses.length, '%', 15, 2)}`,
    'a hit': timeEach(hits),
    'a miss': timeEach(misses),
  }
}

if (hasData) {
  report(
    'Continuous tests',
    `Public queries with exact answers, many of them degenerate by design. Times are means over a set, from the best of ${ROUNDS} rounds, with the checks of arguments.`,
    QUERY_SETS.map(measure),
  )
} else {
  console.log('The continuous tests need ../shared/data/ccd, which is not part of the repository.\n')
}
