// The minimal sphere around a set of points: Welzl's recursion (1991), driven by pivots as in Gärtner (1999). The
// farthest point joins the support set until none is outside, so the recursion never sees more than five points.
import { Doubles, Floats, Ints, Points } from '../lib/arrays'
import { lessThan, max, minus, select, splat } from '../lib/lanes'
import { along, dot, xOf, yOf, zOf } from '../lib/point'
import { maxLane, squares4 } from '../lib/shuffles'
import { Node } from '../records/tree'

/** A point is outside once its squared distance is over this many squared radii. */
const OUTSIDE: f32 = 1.0002
/** Each pivot grows the sphere, so this bound only guards against rounding. */
const MAX_PIVOTS: i32 = 32

const candidates: Ints = changetype<Ints>(memory.data(16))
const boundary: Ints = changetype<Ints>(memory.data(16))
/** The edges from the first boundary point to the others, xyz each. */
const edges: Doubles = changetype<Doubles>(memory.data(72, 8))

// The sphere so far.
const supports: Ints = changetype<Ints>(memory.data(16))
const weights: Floats = changetype<Floats>(memory.data(16))
let supportCount: i32 = 0
let centre: v128 = f32x4(0, 0, 0, 0)
let squaredRadius: f32 = 0

/** Sets a node's supports and weights from the points at `indices`, whose count is a multiple of four. */
export function findSupports(node: Node, points: Points, indices: Ints, count: i32): void {
  boundary[0] = indices[0]
  circumscribe(points, 1)
  for (let pivot = 0; pivot < MAX_PIVOTS; pivot++) {
    const outlier = farthestFromCentre(points, indices, count)
    if (!isOutside(points[outlier])) break
    const kept = supportCount
    const before = squaredRadius
    for (let i = 0; i < kept; i++) candidates[i] = supports[i]
    boundary[0] = outlier
    circumscribe(points, 1)
    enclose(points, kept, 1)
    if (squaredRadius <= before) break
  }
  for (let i = 0; i < 4; i++) node.supportList[i] = supports[i < supportCount ? i : 0]
  node.weights = weights.four(0)
}

/** Grows the sphere around the first `count` candidates, with the first `fixed` points of `boundary` on it. */
function enclose(points: Points, count: i32, fixed: i32): void {
  for (let i = 0; i < count && fixed < 4; i++) {
    if (!isOutside(points[candidates[i]])) continue
    boundary[fixed] = candidates[i]
    if (circumscribe(points, fixed + 1)) enclose(points, i, fixed + 1)
  }
}

function isOutside(place: v128): bool {
  const offset = minus(place, centre)
  return dot(offset, offset) > squaredRadius * OUTSIDE
}

function farthestFromCentre(points: Points, indices: Ints, count: i32): i32 {
  const from = centre
  let best = splat(-1)
  let bestIndices = splat(0)
  for (let i = 0; i < count; i += 4) {
    const batch = indices.from(i)
    const squares = squaredDistances(points, batch, from)
    bestIndices = select(lessThan(best, squares), v128.load(changetype<usize>(batch)), bestIndices)
    best = max(best, squares)
  }
  const winners = i32x4.bitmask(f32x4.eq(best, splat(maxLane(best))))
  v128.store(changetype<usize>(candidates), bestIndices)
  return candidates[ctz(winners) & 3]
}

export function squaredDistances(points: Points, batch: Ints, from: v128): v128 {
  const a = minus(points[batch[0]], from)
  const b = minus(points[batch[1]], from)
  return squares4(a, b, minus(points[batch[2]], from), minus(points[batch[3]], from))
}

/**
 * Takes the smallest sphere through the first `count` points of `boundary`. Its centre is p₀ + Σ tᵢ eᵢ, where
 * 2 Σⱼ (eᵢ·eⱼ) tⱼ = eᵢ·eᵢ. Returns false, and keeps the old sphere, if the points are in a line or a plane too many.
 */
function circumscribe(points: Points, count: i32): bool {
  const first = points[boundary[0]]
  for (let i = 0; i < 3; i++) {
    const edge = i + 1 < count ? minus(points[boundary[i + 1]], first) : splat(0)
    edges[3 * i] = xOf(edge)
    edges[3 * i + 1] = yOf(edge)
    edges[3 * i + 2] = zOf(edge)
  }
  // An absent edge gets a 1 on the diagonal, which leaves its t at 0.
  const aa = gram(0, 0)
  const bb = gram(1, 1)
  const cc = gram(2, 2)
  const a = count > 1 ? aa : 1
  const b = count > 2 ? bb : 1
  const c = count > 3 ? cc : 1
  const ab = gram(0, 1)
  const ac = gram(0, 2)
  const bc = gram(1, 2)
  const minorAB = ac * bc - ab * c
  const minorAC = ab * bc - ac * b
  const minorBC = ab * ac - a * bc
  const determinant = a * (b * c - bc * bc) + ab * minorAB + ac * minorAC
  if (determinant <= 1e-12 * a * b * c) return false

  const half = 0.5 / determinant
  weights[1] = f32(half * ((b * c - bc * bc) * aa + minorAB * bb + minorAC * cc))
  weights[2] = f32(half * (minorAB * aa + (a * c - ac * ac) * bb + minorBC * cc))
  weights[3] = f32(half * (minorAC * aa + minorBC * bb + (a * b - ab * ab) * cc))
  weights[0] = 1 - weights[1] - weights[2] - weights[3]
  centre = first
  for (let i = 0; i < count; i++) {
    supports[i] = boundary[i]
    centre = along(centre, minus(points[boundary[i]], first), weights[i])
  }
  supportCount = count
  squaredRadius = dot(minus(centre, first), minus(centre, first))
  return true
}

function gram(i: i32, j: i32): f64 {
  return edges[3 * i] * edges[3 * j] + edges[3 * i + 1] * edges[3 * j + 1] + edges[3 * i + 2] * edges[3 * j + 2]
}
