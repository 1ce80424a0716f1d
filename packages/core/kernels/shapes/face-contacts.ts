import { Ints } from '../lib/arrays'
import { coulomb } from '../lib/geometry'
import { anyTrue, lessThan, min, minus, mix, positive, select, splat, times } from '../lib/lanes'
import {
  along,
  blend,
  cross,
  distance,
  dot,
  fmax,
  fmin,
  length,
  point,
  scaled,
  unit,
  xOf,
  yOf,
  zOf,
} from '../lib/point'
import { row0, row1, row2 } from '../lib/shuffles'
import { Body } from '../records/body'
import { COMPRESSED, FACE_CLEAR, FACE_GAP, FACE_TOUCH, MIN_GAP, TINY } from '../records/tolerances'
import { isReleased, releasePierced } from '../strain/release'
import {
  easingUnder,
  frictionShare,
  noteCompression,
  noteHeight,
  roomOf,
  squeezedHeight,
  squeezingPush,
} from '../strain/yield'
import { anchorOf } from './anchor'
import { measureHeights } from './distance'
import { separate, separation } from './gjk'
import { advanceAt, carried, noteShapePush, placed } from './placed'
import { firstPiece, nextPiece, pieceCentre, pieceCount, pieceRadius, rounding, support } from './support'

/** The share of its distance that a triangle may close before it is measured again. */
const APPROACH: f32 = 0.8
const MAX_ADVANCES: i32 = 8
/** A triangle may rest on up to three points. */
const MAX_SETTLES: i32 = 3
/** The share of the easing speed that a triangle has. A particle is eased by several. */
const FACE_EASING: f32 = 0.25

/** The longest push since it was last cleared, in metres. */
export let longestPush: f32 = 0
export function clearLongestPush(): void {
  longestPush = 0
}

// Of the triangle that is being pushed, in metres: the easing that it has yet to take, and how far it is squeezed.
let easing: f32 = 0
let pressure: f32 = 0

export function pushTriangle(body: Body, corners: Ints, guess: v128): void {
  if (length(mobilities(body, corners)) === 0) return
  for (let k = 0; body.yielding && k < 3; k++) if (isReleased(body, corners[k], placed.slot, placed.moving)) return
  const count = pieceCount()
  firstPiece(count)
  if (count === 1) {
    pushOffPiece(body, corners, guess)
    return
  }
  let reach = extentOf(body, corners) + pieceRadius() + placed.gap
  for (let piece = 0; piece < count; piece++, nextPiece(count)) {
    if (distance(body.positions[corners[0]], pieceCentre()) >= reach) continue
    pushOffPiece(body, corners, guess)
    reach = extentOf(body, corners) + pieceRadius() + placed.gap
  }
}

/** How far a triangle's whole path reaches from its first corner. */
function extentOf(body: Body, corners: Ints): f32 {
  const first = body.positions[corners[0]]
  let extent: f32 = 0
  for (let k = 0; k < 3; k++) {
    extent = fmax(extent, distance(first, body.positions[corners[k]]))
    extent = fmax(extent, distance(first, carried(body.previous[corners[k]])))
  }
  return extent
}

function pushOffPiece(body: Body, corners: Ints, guess: v128): void {
  const positions = body.positions
  let a = carried(body.previous[corners[0]])
  let b = carried(body.previous[corners[1]])
  let c = carried(body.previous[corners[2]])
  if (!separate(a, b, c, guess)) {
    // Cloth that was clear, and is driven, has been pushed in by something else.
    if (body.pierced++ === 0 && !body.piercedBefore && body.drivingSpeed > 0) body.gaveWay++
    for (let k = 0; k < 3; k++) releasePierced(body, corners[k], placed.slot)
    easeOut(body, corners, a, b, c)
    return
  }
  const gap = chooseGap(body, corners, a, b, c)
  if (pressure > 0) push(body, corners, gap)

  for (let advance = 0; ; advance++) {
    if (separation.distance < gap * FACE_TOUCH) push(body, corners, gap)
    const floor: f32 = separation.distance < gap * FACE_TOUCH ? (1 - APPROACH) * separation.distance : gap
    const from = heights(a, b, c)
    const to = heights(positions[corners[0]], positions[corners[1]], positions[corners[2]])
    const lowest = fmin(xOf(to), fmin(yOf(to), zOf(to)))
    if (lowest >= FACE_CLEAR * gap) return
    if (lowest >= floor) break
    if (advance === MAX_ADVANCES) {
      // The last resort: with all three corners beyond the plane, the whole triangle is.
      move(body, corners, separation.normal, times(positive(minus(splat(floor), to)), movable(body, corners)))
      return
    }
    const time = splat(
      fmin(
        timeTo(floor, xOf(from), xOf(to)),
        fmin(timeTo(floor, yOf(from), yOf(to)), timeTo(floor, zOf(from), zOf(to))),
      ),
    )
    a = mix(a, positions[corners[0]], time)
    b = mix(b, positions[corners[1]], time)
    c = mix(c, positions[corners[2]], time)
    if (!separate(a, b, c, separation.normal)) return
  }

  for (let settle = 0; settle < MAX_SETTLES; settle++) {
    const apart = separate(positions[corners[0]], positions[corners[1]], positions[corners[2]], separation.normal)
    if (!apart || separation.distance >= FACE_CLEAR * gap) return
    push(body, corners, gap)
  }
}

/** The height that a triangle is to keep, from where it starts. A compressed one is eased out, unless it is squeezed. */
function chooseGap(body: Body, corners: Ints, a: v128, b: v128, c: v128): f32 {
  const height = separation.distance
  const weights = separation.weights
  const gap = FACE_GAP * fmin(placed.gap, pinnedHeight(body, corners, a, b, c))
  easing = pressure = 0
  if (height >= COMPRESSED * gap) return gap
  const nearest = corners[xOf(weights) > fmax(yOf(weights), zOf(weights)) ? 0 : yOf(weights) > zOf(weights) ? 1 : 2]
  noteCompression(body, nearest, separation.normal, height, advanceAt(a, separation.normal))
  const room = roomOf(body, nearest)
  const now = blend(body.positions[corners[0]], body.positions[corners[1]], body.positions[corners[2]], weights)
  const load = dot(minus(blend(a, b, c, weights), now), separation.normal)
  const eased = height + easingUnder(body, nearest, FACE_EASING * placed.easing, load, height)
  const target = fmin(fmin(gap, eased), fmax(squeezedHeight(height, room), MIN_GAP))
  easing = fmax(0, target - height)
  pressure = squeezingPush(body, gap, room)
  noteHeight(body, nearest, height + easing)
  return target
}

/** How near the shape a pinned corner is. No push of its other corners gets a triangle farther away than that. */
function pinnedHeight(body: Body, corners: Ints, a: v128, b: v128, c: v128): f32 {
  if (dot(movable(body, corners), splat(1)) === 3) return Infinity
  const own = measureHeights(row0(a, b, c, c), row1(a, b, c, c), row2(a, b, c, c))
  const pinned = select(lessThan(splat(0), mobilities(body, corners)), splat(Infinity), own)
  return fmin(xOf(pinned), fmin(yOf(pinned), zOf(pinned)))
}

/** The heights of three corners over the separating plane. */
function heights(a: v128, b: v128, c: v128): v128 {
  const normal = separation.normal
  return minus(point(dot(a, normal), dot(b, normal), dot(c, normal)), splat(separation.level))
}

function timeTo(level: f32, from: f32, to: f32): f32 {
  return to < level ? fmax(0, (from - level) / (from - to + TINY)) : 1
}

/** Lifts the triangle's nearest point to `gap` over the separating plane, with Coulomb friction. */
function push(body: Body, corners: Ints, gap: f32): void {
  const weights = separation.weights
  const normal = separation.normal
  const now = blend(body.positions[corners[0]], body.positions[corners[1]], body.positions[corners[2]], weights)
  const depth = fmax(0, gap + separation.level - dot(now, normal))
  if (depth + pressure <= 0) return
  const eased = fmin(depth, easing)
  const before = blend(anchorOf(body, corners[0]), anchorOf(body, corners[1]), anchorOf(body, corners[2]), weights)
  let friction = placed.friction
  for (let k = 0; (body.strained || pressure > 0) && k < 3; k++)
    friction = fmin(friction, placed.friction * frictionShare(body, corners[k]))
  const load = depth - eased + pressure
  const change = along(coulomb(normal, load, minus(now, before), friction), normal, depth - load)

  // Next to a pinned corner the free ones would swing without bound, so their leverage is capped.
  const shares = times(weights, mobilities(body, corners))
  const gains = min(scaled(shares, 1 / (dot(shares, weights) + TINY)), splat(2))
  move(body, corners, change, gains)
  if (eased === 0) return
  easing -= eased
  body.previous.add(corners[0], scaled(normal, eased * xOf(gains)))
  body.previous.add(corners[1], scaled(normal, eased * yOf(gains)))
  body.previous.add(corners[2], scaled(normal, eased * zOf(gains)))
}

/** A triangle that starts across a piece leaves along its own normal, if that way is short.
 * One with a pin, or a pole through it, stays. One with a corner inside follows that corner. */
function easeOut(body: Body, corners: Ints, a: v128, b: v128, c: v128): void {
  const cornerHeights = measureHeights(row0(a, b, c, c), row1(a, b, c, c), row2(a, b, c, c))
  if (anyTrue(lessThan(cornerHeights, splat(0))) || dot(movable(body, corners), splat(1)) < 3) return
  const normal = unit(cross(minus(b, a), minus(c, a)))
  const ahead = dot(minus(support(normal), a), normal) + rounding()
  const behind = dot(minus(a, support(f32x4.neg(normal))), normal) + rounding()
  if (fmin(ahead, behind) > fmax(distance(a, b), distance(a, c))) return
  const outward = ahead <= behind ? normal : f32x4.neg(normal)
  const step = fmin(FACE_EASING * placed.easing, fmin(ahead, behind) + 0.5 * placed.gap)
  for (let k = 0; k < 3; k++) {
    const particle = corners[k]
    if (body.inverseMasses[particle] === 0) continue
    const sunk = fmax(0, dot(minus(carried(body.previous[particle]), body.positions[particle]), outward))
    const eased = easingUnder(body, particle, step, sunk, 0)
    body.positions.add(particle, scaled(outward, eased + sunk))
    body.previous.add(particle, scaled(outward, eased))
    noteShapePush(body, particle, eased + sunk)
    body.mark(particle)
  }
}

function move(body: Body, corners: Ints, change: v128, shares: v128): void {
  moveCorner(body, corners[0], change, xOf(shares))
  moveCorner(body, corners[1], change, yOf(shares))
  moveCorner(body, corners[2], change, zOf(shares))
}

function moveCorner(body: Body, particle: i32, change: v128, share: f32): void {
  if (share <= 0) return
  body.positions.add(particle, scaled(change, share))
  body.touch(particle, placed.slot, scaled(change, share))
  if (body.strained) noteShapePush(body, particle, length(change) * share)
  longestPush = fmax(longestPush, length(change) * share)
}

function mobilities(body: Body, corners: Ints): v128 {
  return point(body.inverseMasses[corners[0]], body.inverseMasses[corners[1]], body.inverseMasses[corners[2]])
}

/** 1 for each corner that is not pinned. */
function movable(body: Body, corners: Ints): v128 {
  return v128.and(f32x4.gt(mobilities(body, corners), splat(0)), splat(1))
}
