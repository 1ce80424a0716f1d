// Quality measures computed from vertex positions alone, the same way for every engine.
import { corners, distance, pointTriangleDistance, segmentCrossesTriangle, type Vector, vertex } from './geometry.js'

type Numbers = ArrayLike<number>

export interface IndexedMesh {
  positions: Numbers
  indices: Numbers
}

/** Strain in percent. `mean` and `max` count elongation only; `meanAbs` adds compression. */
export interface Stretch {
  mean: number
  meanAbs: number
  max: number
}

export function median(values: readonly number[]): number {
  return [...values].sort((a, b) => a - b)[values.length >> 1]
}

/** The strain of the structural edges at positions `p`. */
export function stretch(scene: { positions: Numbers; structural: Numbers }, p: Numbers): Stretch {
  const edges = scene.structural
  let sum = 0
  let sumAbs = 0
  let max = 0
  for (let e = 0; e < edges.length; e += 2) {
    const strain = distance(p, edges[e], edges[e + 1]) / distance(scene.positions, edges[e], edges[e + 1]) - 1
    sum += Math.max(strain, 0)
    sumAbs += Math.abs(strain)
    max = Math.max(max, strain)
  }
  const count = edges.length / 2
  return { mean: (100 * sum) / count, meanAbs: (100 * sumAbs) / count, max: 100 * max }
}

/** How deep any point of any triangle is inside the sphere, in metres; 0 when none is. */
export function spherePenetration(scene: { triangles: Numbers }, p: Numbers, centre: Vector, radius: number): number {
  const { triangles } = scene
  let nearest = radius
  for (let t = 0; t < triangles.length; t += 3) {
    const a = triangles[t]
    const reach = Math.max(distance(p, a, triangles[t + 1]), distance(p, a, triangles[t + 2]))
    const away = Math.sqrt(
      (p[3 * a] - centre[0]) ** 2 + (p[3 * a + 1] - centre[1]) ** 2 + (p[3 * a + 2] - centre[2]) ** 2,
    )
    if (away - reach < nearest) nearest = Math.min(nearest, pointTriangleDistance(centre, ...corners(p, triangles, t)))
  }
  return radius - nearest
}

export function segmentCrossesCloth(scene: { triangles: Numbers }, p: Numbers, from: Vector, to: Vector): boolean {
  for (let t = 0; t < scene.triangles.length; t += 3) {
    if (segmentCrossesTriangle(from, to, ...corners(p, scene.triangles, t))) return true
  }
  return false
}

function* cellsTouching(points: Vector[], size: number): Generator<string> {
  const lo = [0, 1, 2].map((k) => Math.floor(Math.min(...points.map((q) => q[k])) / size))
  const hi = [0, 1, 2].map((k) => Math.floor(Math.max(...points.map((q) => q[k])) / size))
  for (let x = lo[0]; x <= hi[0]; x++) {
    for (let y = lo[1]; y <= hi[1]; y++) {
      for (let z = lo[2]; z <= hi[2]; z++) yield `${x},${y},${z}`
    }
  }
}

function edgesOf({ positions, indices }: IndexedMesh): number[][] {
  const count = positions.length / 3
  const keys = new Set<number>()
  for (let t = 0; t < indices.length; t += 3) {
    for (let k = 0; k < 3; k++) {
      const ends = [indices[t + k], indices[t + ((k + 1) % 3)]]
      keys.add(Math.min(...ends) * count + Math.max(...ends))
    }
  }
  return [...keys].map((key) => [Math.floor(key / count), key % count])
}

function typicalEdgeLength({ positions, indices }: IndexedMesh): number {
  return median(
    Array.from({ length: indices.length / 3 }, (_, t) => distance(positions, indices[3 * t], indices[3 * t + 1])),
  )
}

/** How many edges of `mesh` pass through a triangle of `other`, or of `mesh` itself. */
export function crossings(mesh: IndexedMesh, other: IndexedMesh = mesh): number {
  const cellSize = 2 * Math.max(typicalEdgeLength(mesh), typicalEdgeLength(other))
  const grid = new Map<string, number[]>()
  for (let t = 0; t < other.indices.length; t += 3) {
    for (const cell of cellsTouching(corners(other.positions, other.indices, t), cellSize)) {
      if (!grid.has(cell)) grid.set(cell, [])
      grid.get(cell)?.push(t)
    }
  }
  const touches = (t: number, edge: number[]): boolean =>
    other === mesh && [0, 1, 2].some((k) => edge.includes(mesh.indices[t + k]))
  return edgesOf(mesh).filter((edge) => {
    const [from, to] = edge.map((i) => vertex(mesh.positions, i))
    const nearby = new Set([...cellsTouching([from, to], cellSize)].flatMap((cell) => grid.get(cell) ?? []))
    return [...nearby].some(
      (t) => !touches(t, edge) && segmentCrossesTriangle(from, to, ...corners(other.positions, other.indices, t)),
    )
  }).length
}

/** The lowest and highest coordinate along one axis. */
export function extent(p: Numbers, axis: number): [lo: number, hi: number] {
  let lo = Infinity
  let hi = -Infinity
  for (let i = axis; i < p.length; i += 3) {
    lo = Math.min(lo, p[i])
    hi = Math.max(hi, p[i])
  }
  return [lo, hi]
}
