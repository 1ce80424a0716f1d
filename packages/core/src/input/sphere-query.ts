import type { SphereQuery } from '../types.js'
import { checkInteger, checkKeys } from './checks.js'

const QUERY_KEYS: readonly string[] = ['touching', 'out']
/** Deeper than any tree. */
const LEAVES: number = 1e6

/** Checks the arguments of `spheres`. */
export function readDepth(depth: number | undefined, query: SphereQuery | undefined): number {
  if (query !== undefined) checkKeys('the query', query, QUERY_KEYS)
  return depth === undefined ? LEAVES : checkInteger('depth', depth, 0, LEAVES)
}
