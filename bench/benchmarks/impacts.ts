import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { edgeEdgeImpact, vertexTriangleImpact } from 'drapery/core'
import { DATA_FOLDER, hasData } from '../../tests/support/data.js'
import { atMost, figure, type Row, report } from '../report.js'
import { timed } from '../timing.js'

interface Query {
  impact: typeof edgeEdgeImpact
  from: Float64Array
  to: Float64Array
  collides: boolean
}

const QUERY_SETS: readonly string[] = ['wang2021', 'scalable']
const ROWS_PER_QUERY: number = 8
const ROUNDS: number = 200

/** Every query in the folder of one set. */
export function readQueries(folder: string): Query[] {
  const files = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((file) => file.endsWith('.csv'))
  return files.sort().flatMap((file) => readFile(folder, file))
}

/** A row is x, y and z as fractions. The answer is in a seventh column, or else in a file of its own. */
function readFile(folder: string, file: string): Query[] {
  const read = (name: string): string => readFileSync(join(folder, name), 'utf8').trim()
  const rows = read(file)
    .split('\n')
    .map((line) => line.split(',').map(Number))
  const points = (first: number): Float64Array =>
    Float64Array.from(rows.slice(first, first + 4).flatMap((row) => [0, 2, 4].map((i) => row[i] / row[i + 1])))
  const answers: boolean[] | undefined =
    rows[0].length > 6
      ? undefined
      : JSON.parse(read(file.replace('queries', 'mma_bool').replace('.csv', '_mma_bool.json')))
  return Array.from({ length: rows.length / ROWS_PER_QUERY }, (_, i) => ({
    impact: /edge-edge|ee\.csv/.test(file) ? edgeEdgeImpact : vertexTriangleImpact,
    from: points(ROWS_PER_QUERY * i),
    to: points(ROWS_PER_QUERY * i + 4),
    collides: answers ? answers[i] : rows[ROWS_PER_QUERY * i][6] === 1,
  }))
}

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

function run(): void {
  if (hasData) {
    report(
      'Continuous tests',
      `Public queries with exact answers, many of them degenerate by design. Times are means over a set, from the best of ${ROUNDS} rounds, with the checks of arguments.`,
      QUERY_SETS.map(measure),
    )
  } else {
    console.log('The continuous tests need ../shared/data/ccd, which is not part of the repository.\n')
  }
}

// The tests import the reader alone.
if (process.argv[1] === import.meta.filename) run()
