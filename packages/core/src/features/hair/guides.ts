// From the user's guides to strands that can be simulated.
import { DraperyError } from '../../errors.js'
import { MAX_SIZE, MIN_SIZE } from '../../input/limits.js'
import { Frame } from '../../math/frame.js'

/** A segment under this share of its guide's mean counts as a repeated point. */
const SHORTEST_SHARE: number = 0.02
/** Segments under this share of the hair's size are lost in the rounding of 32-bit floats. */
const RESOLUTION: number = 1e-5
/** Roots that are looked at, to find how far apart they are. */
const SAMPLED_ROOTS: number = 64

export interface Guides {
  /** The middle of the roots, in the head's frame. */
  pivot: Float64Array
  /** xyz and a zero for each node, in the head's frame and about the pivot. No two in a row are at one place. */
  points: Float32Array
  /** For each input point, the node that it lies at; a fraction lies on the way to the next. */
  stations: Float64Array
}

type Point = number[]

export function readGuides(positions: ArrayLike<number>, pointCount: number, head: Frame): Guides {
  const total = positions.length / 3
  const local = new Float64Array(positions)
  const toHead = new Frame().copy(head).invert()
  const pivot = new Float64Array(3)
  for (let i = 0; i < total; i++) toHead.apply(local.subarray(3 * i))
  for (let root = 0; root < total; root += pointCount)
    for (let axis = 0; axis < 3; axis++) pivot[axis] += (local[3 * root + axis] * pointCount) / total
  const size = local.reduce((most, value, i) => Math.max(most, Math.abs(value - pivot[i % 3])), 0)
  if (size > MAX_SIZE) {
    const message = `The guides reach ${size} m from their middle, and the limit is ${MAX_SIZE}. Scale them to metres.`
    throw new DraperyError('limit-exceeded', message)
  }

  const points = new Float32Array(4 * total)
  const stations = new Float64Array(total)
  for (let root = 0; root < total; root += pointCount) {
    const given = Array.from({ length: pointCount }, (_, j) =>
      [0, 1, 2].map((axis) => local[3 * (root + j) + axis] - pivot[axis]),
    )
    const nodes = spread(given, Math.max(RESOLUTION * size, MIN_SIZE), stations.subarray(root, root + pointCount))
    for (let j = 0; j < pointCount; j++) {
      points.set(nodes[j], 4 * (root + j))
      stations[root + j] += root
    }
  }
  return { pivot, points, stations }
}

/** As many nodes as there are points: repeats are dropped, and the longest segments are cut to make up for them. */
function spread(given: Point[], resolution: number, stations: Float64Array): Point[] {
  const length = given.reduce((sum, point, j) => sum + distance(point, given[Math.max(j - 1, 0)]), 0)
  const shortest = Math.max((SHORTEST_SHARE * length) / (given.length - 1), resolution)
  const nodes = [given[0]]
  const keptAt = given.map((point) => {
    if (distance(point, nodes[nodes.length - 1]) > shortest) nodes.push(point)
    return nodes[nodes.length - 1]
  })
  // A guide of no length is a stub that nobody sees.
  if (nodes.length === 1) return given.map((_, j) => [given[0][0], given[0][1] - 10 * j * resolution, given[0][2]])
  while (nodes.length < given.length) {
    const lengths = nodes.slice(1).map((node, j) => distance(node, nodes[j]))
    const at = lengths.indexOf(Math.max(...lengths))
    const middle = nodes[at].map((value, axis) => (value + nodes[at + 1][axis]) / 2)
    nodes.splice(at + 1, 0, middle)
  }
  keptAt.forEach((node, j) => {
    const at = nodes.indexOf(node)
    stations[j] =
      at + (at + 1 < nodes.length ? Math.min(distance(given[j], node) / distance(node, nodes[at + 1]), 1) : 0)
  })
  return nodes
}

/** The typical distance from a root to the nearest that is apart from it; infinite if there is none. */
export function rootSpacing(points: Float32Array, pointCount: number): number {
  const stride = 4 * pointCount
  const nearest: number[] = []
  for (let a = 0; a < points.length; a += stride * Math.ceil(points.length / stride / SAMPLED_ROOTS)) {
    let least = Infinity
    for (let b = 0; b < points.length; b += stride) {
      const gap = Math.hypot(points[a] - points[b], points[a + 1] - points[b + 1], points[a + 2] - points[b + 2])
      if (gap > 0) least = Math.min(least, gap)
    }
    nearest.push(least)
  }
  return nearest.sort((a, b) => a - b)[nearest.length >> 1]
}

function distance(a: Point, b: Point): number {
  return Math.hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2])
}
