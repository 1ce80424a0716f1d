import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { edgeEdgeImpact, vertexTriangleImpact } from 'drapery/core'

export interface Query {
  impact: typeof edgeEdgeImpact
  from: Float64Array
  to: Float64Array
  collides: boolean
}

const ROWS_PER_QUERY: number = 8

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
