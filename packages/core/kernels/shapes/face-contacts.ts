// Keeps a triangle's edges and face off the placed shape. The triangle advances along its path only as far as the plane
// that separates them allows, so that nothing thin, pointed or fast slips between its corners.
import { Ints } from '../lib/arrays'
import { coulomb } from '../lib/geometry'
import { min, minus, mix, positive, splat, times } from '../lib/lanes'
import { blend, cross, distance, dot, fmax, fmin, length, point, scaled, unit, xOf, yOf, zOf } from '../lib/point'
import { Body } from '../records/body'
import { FACE_CLEAR, FACE_GAP, FACE_TOUCH, TINY } from '../records/tolerances'
import { separate, separation } from './gjk'
import { carried, placed } from './placed'
import { firstPiece, nextPiece, pieceCentre, pieceCount, pieceRadius, rounding, support } from './support'

/** The share of its distance that a triangle may close before it is measured again. */
const APPROACH: f32 = 0.8
const MAX_ADVANCES: i32 = 8
/** A triangle may rest on up to three points. */
const MAX_SETTLES: i32 = 3

/** The longest push since it was last cleared, in metres. */
export let longestPush: f32 = 0
export function clearLongestPush(): void {
  longestPush = 0
}

export function pushTriangle(body: Body, corners: Ints, guess: v128): void {
  if (length(mobilities(body, corners)) === 0) return
  const count = pieceCount()
  firstPiece(count)
  for (let piece = 0; piece < count; piece++) {
    if (count === 1 || nearPiece(body, corners)) pushOffPiece(body, corners, guess)
    if (count > 1) nextPiece(count)
  }
}

function nearPiece(body: Body, corners: Ints): bool {
  const first = body.positions[corners[0]]
  let extent: f32 = 0
  for (let k = 0; k < 3; k++) {
    extent = fmax(extent, distance(first, body.positions[corners[k]]))
    extent = fmax(extent, distance(first, carried(body.previous[corners[k]])))
  }
  return distance(first, pieceCentre()) < extent + pieceRadius() + placed.gap
}

function pushOffPiece(body: Body, corners: Ints, guess: v128): void {
  const positions = body.positions
  let a = carried(body.previous[corners[0]])
  let b = carried(body.previous[corners[1]])
  let c = carried(body.previous[corners[2]])
  if (!separate(a, b, c, guess)) {
    easeOut(body, corners, a, b, c)
    return
  }
  const gap = fmin(FACE_GAP * placed.gap, separation.distance + 0.25 * placed.easing)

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
  const depth = gap + separation.level - dot(now, normal)
  if (depth <= 0) return
  const before = blend(body.previous[corners[0]], body.previous[corners[1]], body.previous[corners[2]], weights)
  const change = coulomb(normal, depth, minus(now, carried(before)), placed.friction)

  // Next to a pinned corner the free ones would swing without bound, so their leverage is capped.
  const shares = times(weights, mobilities(body, corners))
  move(body, corners, change, min(scaled(shares, 1 / (dot(shares, weights) + TINY)), splat(2)))
}

/** A triangle that starts across a piece leaves along its own normal, if that way is short. A pole through it stays. */
function easeOut(body: Body, corners: Ints, a: v128, b: v128, c: v128): void {
  const normal = unit(cross(minus(b, a), minus(c, a)))
  const ahead = dot(minus(support(normal), a), normal) + rounding()
  const behind = dot(minus(a, support(f32x4.neg(normal))), normal) + rounding()
  if (fmin(ahead, behind) > fmax(distance(a, b), distance(a, c))) return
  const outward = ahead <= behind ? normal : f32x4.neg(normal)
  const step = fmin(0.25 * placed.easing, fmin(ahead, behind) + 0.5 * placed.gap)
  for (let k = 0; k < 3; k++) {
    const particle = corners[k]
    if (body.inverseMasses[particle] === 0) continue
    const sunk = fmax(0, dot(minus(carried(body.previous[particle]), body.positions[particle]), outward))
    body.positions.add(particle, scaled(outward, step + sunk))
    body.previous.add(particle, scaled(outward, step))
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
  longestPush = fmax(longestPush, length(change) * share)
}

function mobilities(body: Body, corners: Ints): v128 {
  return point(body.inverseMasses[corners[0]], body.inverseMasses[corners[1]], body.inverseMasses[corners[2]])
}

/** 1 for each corner that is not pinned. */
function movable(body: Body, corners: Ints): v128 {
  return v128.and(f32x4.gt(mobilities(body, corners), splat(0)), splat(1))
}
