// Fits the hierarchy to moved points. A sphere's centre follows its supports, which is exact under rigid motion, and
// its radius reaches the farthest vertex. No sphere around the supports is smaller than √(Σ wᵢ |pᵢ − centre|²), so
// that tells when a sphere has grown loose, and only then does Welzl's algorithm run again.
import { Points } from '../lib/arrays'
import { max, min, minus, splat, times } from '../lib/lanes'
import { distance, dot, fmax, midpoint, withW, wOf } from '../lib/point'
import { maxLane } from '../lib/shuffles'
import { Body } from '../records/body'
import { LEAF_VERTICES, Node, Tree } from '../records/tree'
import { findSupports, squaredDistances } from './welzl'

/** How many times the minimal radius a sphere may have. */
const LOOSENESS: f32 = 1.08
/** The steps of its present motion that a body's margin allows for. */
const MARGIN_STEPS: f32 = 2

/** Makes every sphere minimal. */
export function fitTree(tree: Tree, points: Points): void {
  for (let i = tree.nodeCount - 1; i >= 0; i--) {
    fitBox(tree, i, points, points)
    tighten(tree, i, points)
  }
}

/** Fits the spheres to `points`, and the boxes to their whole way there from `earlier`. */
export function refitTree(tree: Tree, points: Points, earlier: Points): void {
  for (let i = tree.nodeCount - 1; i >= 0; i--) {
    fitBox(tree, i, points, earlier)
    if (!followSupports(tree, i, points)) tighten(tree, i, points)
  }
}

/** Measures the substep's moves, and refits a body's tree if it has lost its shape. To move as a whole costs nothing. */
export function keepFitted(body: Body, substeps: i32): void {
  body.moves = boundMoves(body.previous, body.positions, body.count)
  body.strayed = boundMoves(body.fitted, body.positions, body.count)
  if (wOf(body.strayed) < body.margin) return
  body.margin = fmax(body.cell, wOf(body.moves) * f32(substeps) * MARGIN_STEPS)
  body.strayed = splat(0)
  body.fitted.copy(body.positions, body.count)
  refitTree(body.tree, body.fitted, body.fitted)
}

/** The centre and radius of a ball around the moves of some points. */
function boundMoves(from: Points, to: Points, count: i32): v128 {
  let low = minus(to[count - 1], from[count - 1])
  let high = low
  // Two at a time halve the wait for each running least and most.
  for (const end = to.from(count & ~1); to !== end; from = from.from(2), to = to.from(2)) {
    const first = minus(to[0], from[0])
    const second = minus(to[1], from[1])
    low = min(low, min(first, second))
    high = max(high, max(first, second))
  }
  return withW(midpoint(low, high), distance(low, high) / 2)
}

function fitBox(tree: Tree, index: i32, points: Points, earlier: Points): void {
  const node = tree.node(index)
  if (node.second) {
    const first = tree.node(index + 1)
    const second = tree.node(node.second)
    node.low = min(first.low, second.low)
    node.high = max(first.high, second.high)
  } else {
    tree.fitLeafBox(node.firstLeaf, points, earlier, node.box)
  }
}

function tighten(tree: Tree, index: i32, points: Points): void {
  const node = tree.node(index)
  findSupports(node, points, tree.verticesOf(node.firstLeaf), node.leafCount * LEAF_VERTICES)
  followSupports(tree, index, points)
}

/** Returns whether the sphere is still tight. */
function followSupports(tree: Tree, index: i32, points: Points): bool {
  const node = tree.node(index)
  const supports = node.supportList
  const weights = node.weights
  const centre = node.centreIn(points)
  const squares = squaredDistances(points, supports, centre)
  const radius = reach(tree, index, points, centre, sqrt<f32>(maxLane(squares)))
  node.sphere = withW(centre, radius)
  const minSquare = dot(squares, weights) + wOf(times(squares, weights))
  return radius * radius <= LOOSENESS * LOOSENESS * minSquare
}

/** The larger of `radius` and the distance to the farthest vertex under a node, whose children are already fitted. */
function reach(tree: Tree, index: i32, points: Points, centre: v128, radius: f32): f32 {
  const end = index + subtreeSize(tree.node(index))
  for (let i = index; i < end; i++) {
    const node = tree.node(i)
    if (i > index && distance(node.sphere, centre) + wOf(node.sphere) <= radius) {
      i += subtreeSize(node) - 1
    } else if (!node.second) {
      const vertices = tree.verticesOf(node.firstLeaf)
      let squares = squaredDistances(points, vertices, centre)
      squares = max(squares, squaredDistances(points, vertices.from(4), centre))
      squares = max(squares, squaredDistances(points, vertices.from(8), centre))
      radius = fmax(radius, sqrt<f32>(maxLane(squares)))
    }
  }
  return radius
}

function subtreeSize(node: Node): i32 {
  return 2 * node.leafCount - 1
}
