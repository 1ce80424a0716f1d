// Fits the hierarchy to moved points. A sphere's centre follows its supports, which is exact under rigid motion, and
// its radius reaches the farthest vertex. No sphere around the supports is smaller than √(Σ wᵢ |pᵢ − centre|²), so
// that tells when a sphere has grown loose, and only then does Welzl's algorithm run again.
import { farthest } from '../cloth/motion'
import { Points } from '../lib/arrays'
import { max, min, plusTimes, times } from '../lib/lanes'
import { blend, distance, dot, fmax, withW, wOf } from '../lib/point'
import { lane3, maxLane } from '../lib/shuffles'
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

/** Measures the substep's travel, and refits a body's tree if a particle has used up its margin. */
export function keepFitted(body: Body, substeps: i32): void {
  body.travel = farthest(body.positions, body.previous, body.count)
  body.strayed = farthest(body.positions, body.fitted, body.count)
  if (body.strayed < body.margin) return
  body.margin = fmax(body.cell, body.travel * f32(substeps) * MARGIN_STEPS)
  body.strayed = 0
  body.fitted.copy(body.positions, body.count)
  refitTree(body.tree, body.fitted, body.fitted)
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
  const three = blend(points[supports[0]], points[supports[1]], points[supports[2]], weights)
  const centre = plusTimes(three, points[supports[3]], lane3(weights))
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
