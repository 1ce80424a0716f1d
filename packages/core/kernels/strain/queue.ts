// The ring of the edges that may be too long.
import { lessThan, max, minus, plus, splat, times } from '../lib/lanes'
import { scaled } from '../lib/point'
import { squares4 } from '../lib/shuffles'
import { Body } from '../records/body'
import { StrainLimit } from '../records/strain'

let head: i32 = 0
export let waiting: i32 = 0

/** Queues the edges that are strained past a level, and are over `allowance` metres longer than their base. */
export function scan(body: Body, limit: StrainLimit, level: f32, allowance: f32): void {
  const positions = body.positions
  head = waiting = 0
  for (let edge = 0, ends = limit.ends; edge < limit.edgeCount; edge += 4, ends = ends.from(8)) {
    const squares = squares4(
      minus(positions[ends[1]], positions[ends[0]]),
      minus(positions[ends[3]], positions[ends[2]]),
      minus(positions[ends[5]], positions[ends[4]]),
      minus(positions[ends[7]], positions[ends[6]]),
    )
    const longest = plus(limit.bases.four(edge), max(scaled(limit.ranges.four(edge), level), splat(allowance)))
    for (let lanes = i32x4.bitmask(lessThan(times(longest, longest), squares)); lanes; lanes &= lanes - 1)
      enqueue(limit, edge + ctz(lanes))
  }
}

export function queueNoted(limit: StrainLimit): void {
  head = waiting = 0
  for (let i = 0; i < limit.notedCount; i++) enqueue(limit, limit.noted[i])
}

export function enqueue(limit: StrainLimit, edge: i32): void {
  if (limit.queued[edge]) return
  const at = head + waiting++
  limit.queue[at < limit.edgeCount ? at : at - limit.edgeCount] = edge
  limit.queued[edge] = 1
}

export function dequeue(limit: StrainLimit): i32 {
  const edge = limit.queue[head]
  head = head + 1 < limit.edgeCount ? head + 1 : 0
  waiting--
  limit.queued[edge] = 0
  return edge
}
