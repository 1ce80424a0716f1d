// Keeps particles off the placed shape, four at a time. Each follows its path up to the plane that touches the shape
// nearest to it, and again from there: Newton's method, which from outside a convex shape never oversteps. So no speed
// carries a particle through, and one that only flies past is left alone.
//
// Friction is Coulomb's, on positions: the slip along the surface shrinks by at most μ times the push out of it.
import { Ints } from '../lib/arrays'
import {
  anyTrue,
  dot3,
  length3,
  lessThan,
  masked,
  min,
  minus,
  minusTimes,
  over,
  plus,
  plusTimes,
  positive,
  select,
  splat,
  times,
} from '../lib/lanes'
import { scaled } from '../lib/point'
import { row0, row1, row2, row3 } from '../lib/shuffles'
import { Body } from '../records/body'
import { MAX_VERTEX_ADVANCES } from '../records/constants'
import { TINY, TOUCH_HEIGHT } from '../records/tolerances'
import { measureHeights, normals } from './distance'
import { carry, placed } from './placed'

export function pushVertices(body: Body, batch: Ints): void {
  const previous = body.previous
  let a = previous[batch[0]]
  let b = previous[batch[1]]
  let c = previous[batch[2]]
  let d = previous[batch[3]]
  let x = row0(a, b, c, d)
  let y = row1(a, b, c, d)
  let z = row2(a, b, c, d)
  if (placed.moving) {
    const carriedX = carry.applyX(x, y, z)
    const carriedY = carry.applyY(x, y, z)
    z = carry.applyZ(x, y, z)
    x = carriedX
    y = carriedY
  }
  const positions = body.positions
  a = positions[batch[0]]
  b = positions[batch[1]]
  c = positions[batch[2]]
  d = positions[batch[3]]
  const pathX = minus(row0(a, b, c, d), x)
  const pathY = minus(row1(a, b, c, d), y)
  const pathZ = minus(row2(a, b, c, d), z)

  const gap = splat(placed.gap)
  const startHeight = measureHeights(x, y, z)
  const target = min(gap, plus(startHeight, splat(placed.easing)))
  let height = startHeight
  let rise = dot3(pathX, pathY, pathZ, normals.x, normals.y, normals.z)
  let depth = minus(target, plus(height, rise))
  let hit = lessThan(splat(0), depth)
  if (!anyTrue(hit)) return

  let time = splat(0)
  for (let advance = 0; advance < MAX_VERTEX_ADVANCES; advance++) {
    const approaching = v128.and(hit, lessThan(scaled(gap, TOUCH_HEIGHT), height))
    if (!anyTrue(approaching)) break
    time = select(approaching, plus(time, over(minus(gap, height), rise)), time)
    height = measureHeights(plusTimes(x, pathX, time), plusTimes(y, pathY, time), plusTimes(z, pathZ, time))
    rise = dot3(pathX, pathY, pathZ, normals.x, normals.y, normals.z)
    depth = minus(target, plusTimes(height, rise, minus(splat(1), time)))
    hit = lessThan(splat(0), depth)
  }
  const inverseMasses = body.inverseMasses.gather(batch)
  hit = v128.and(hit, lessThan(splat(0), inverseMasses))
  depth = masked(hit, depth)

  const eased = min(depth, positive(minus(target, startHeight)))
  const slipX = minusTimes(pathX, normals.x, rise)
  const slipY = minusTimes(pathY, normals.y, rise)
  const slipZ = minusTimes(pathZ, normals.z, rise)
  const grip = scaled(minus(depth, eased), placed.friction)
  const held = min(splat(1), over(grip, plus(length3(slipX, slipY, slipZ), splat(TINY))))
  const moveX = minusTimes(times(normals.x, depth), slipX, held)
  const moveY = minusTimes(times(normals.y, depth), slipY, held)
  const moveZ = minusTimes(times(normals.z, depth), slipZ, held)
  positions.scatter(batch, moveX, moveY, moveZ)
  if (anyTrue(lessThan(splat(0), eased)))
    previous.scatter(batch, times(normals.x, eased), times(normals.y, eased), times(normals.z, eased))
  for (let hits = i32x4.bitmask(hit); hits; hits &= hits - 1) body.mark(batch[ctz(hits)])

  const masses = masked(hit, over(splat(1), inverseMasses))
  const weights = times(length3(moveX, moveY, moveZ), masses)
  const tally = body.tallyOf(placed.slot)
  tally.push = plus(tally.push, sums(times(moveX, masses), times(moveY, masses), times(moveZ, masses), splat(0)))
  const placeX = times(plus(plus(x, pathX), moveX), weights)
  const placeY = times(plus(plus(y, pathY), moveY), weights)
  const placeZ = times(plus(plus(z, pathZ), moveZ), weights)
  tally.place = plus(tally.place, sums(placeX, placeY, placeZ, weights))
}

/** The sums of the lanes of four vectors, one in each lane. */
function sums(a: v128, b: v128, c: v128, d: v128): v128 {
  return plus(plus(row0(a, b, c, d), row1(a, b, c, d)), plus(row2(a, b, c, d), row3(a, b, c, d)))
}
