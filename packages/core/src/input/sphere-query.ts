import type { SphereQuery } from '../types.js'
import { checkBoolean, checkInteger, checkKeys, invalid, isFloats } from './checks.js'

const QUERY_KEYS: readonly string[] = ['touching', 'out', 'moment']
/** Deeper than any tree. */
const LEAVES: number = 1e6

/** Checks the arguments of `spheres`. */
export function readDepth(depth: number | undefined, query: SphereQuery | undefined): number {
  if (query !== undefined) checkKeys('the query', query, QUERY_KEYS)
  if (query?.touching !== undefined) checkBoolean('touching', query.touching)
  if (query?.out !== undefined && !isFloats(query.out)) throw invalid('out', query.out, 'a Float32Array')
  return depth === undefined ? LEAVES : checkInteger('depth', depth, 0, LEAVES)
}
