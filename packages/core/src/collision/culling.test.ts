// Detection skips nearly every pair. These tests look at all of them.
import { expect, test } from 'vitest'
import { BARE, globe, grid, range, seededRandom, shifted } from '../../testing/meshes.js'
import { edgeEdgeImpact, vertexTriangleImpact, World } from '../index.js'

/** A sheet whose vertices are moved within their cells, so that its leaves are uneven. */
function unevenSheet(n, random, place) {
  return grid(n, n, (u, v) => place(u + (0.5 * (random() - 0.5)) / n, v + (0.5 * (random() - 0.5)) / n))
}

/** All meshes as one list of points, and the vertices, edges and triangles over it. */
function join(meshes) {
  const triangles = []
  const edges = new Map()
  let count = 0
  for (const { positions, indices } of meshes) {
    for (let t = 0; t < indices.length; t += 3) triangles.push(range(3).map((k) => count + indices[t + k]))
    count += positions.length / 3
  }
  for (const corners of triangles) {
    for (let k = 0; k < 3; k++) {
      const edge = [corners[k], corners[(k + 1) % 3]].sort((a, b) => a - b)
      edges.set(String(edge), edge)
    }
  }
  return { vertices: range(count).map((i) => [i]), edges: [...edges.values()], triangles }
}

function pointsOf(meshes) {
  return meshes.flatMap(({ positions }) => Array.from(positions))
}

/** Counts the pairs that share no vertex and meet on their straight way. The first `fixed` vertices are an obstacle's. */
function countImpacts({ vertices, edges, triangles }, fixed, from, to) {
  const boxOf = (part) => {
    const box = [Infinity, Infinity, Infinity, -Infinity, -Infinity, -Infinity]
    for (const i of part) {
      for (let axis = 0; axis < 3; axis++) {
        box[axis] = Math.min(box[axis], from[3 * i + axis], to[3 * i + axis])
        box[axis + 3] = Math.max(box[axis + 3], from[3 * i + axis], to[3 * i + axis])
      }
    }
    return box
  }
  const gather = (points, four) => Float64Array.from(four.flatMap((i) => points.slice(3 * i, 3 * i + 3)))
  let count = 0
  for (const [ones, twos, impact] of [
    [vertices, triangles, vertexTriangleImpact],
    [edges, edges, edgeEdgeImpact],
  ]) {
    const boxes = twos.map(boxOf)
    const firstFree = twos.findIndex((two) => two[0] >= fixed)
    ones.forEach((one, i) => {
      const a = boxOf(one)
      for (let k = Math.max(ones === twos ? i + 1 : 0, one[0] < fixed ? firstFree : 0); k < twos.length; k++) {
        const b = boxes[k]
        if (a[0] > b[3] || b[0] > a[3] || a[1] > b[4] || b[1] > a[4] || a[2] > b[5] || b[2] > a[5]) continue
        const four = [...one, ...twos[k]]
        if (new Set(four).size === 4 && impact(gather(from, four), gather(to, four)) >= 0) count++
      }
    })
  }
  return count
}

// With one substep, each step is one pass, and a particle's path is the straight line from step to step.
test.each([
  { seed: 1, gravity: 9.81, speed: 0, rings: 9 },
  { seed: 2, gravity: 9.81, speed: 0.6, rings: 9 },
  // The obstacle's leaves are much smaller than the cloth's.
  { seed: 4, gravity: 9.81, speed: 0, rings: 33 },
  // So slowly that a clearance lasts for many passes.
  { seed: 3, gravity: 0.5, speed: 0, rings: 9 },
])('no path crosses another as two cloths fold over a mesh: %o', ({ seed, gravity, speed, rings }) => {
  const random = seededRandom(seed)
  const world = new World({ substeps: 1, timeStep: 1 / 120, gravity: [0, -gravity, 0], sleep: false })
  const fabric = { ...BARE, thickness: 0.004 }
  const dome = globe(rings, 0.08)
  const collider = world.addCollider({ shape: { type: 'mesh', ...dome } })
  world.addCollider({ shape: { type: 'plane' }, position: [0, -0.09, 0] })
  const cloths = [
    unevenSheet(11, random, (u, v) => [0.3 * u - 0.15, 0.09, 0.3 * v - 0.15]),
    unevenSheet(11, random, (u, v) => [0.3 * u - 0.13, 0.105 + 0.05 * v, 0.05 * Math.sin(9 * v)]),
  ].map((mesh) => world.addCloth({ mesh, fabric, selfCollision: true }))
  const meshesAt = (step) => [shifted(dome, [(speed * step) / 120, 0, 0]), ...cloths.map((cloth) => cloth.surface())]
  const parts = join(meshesAt(0))
  let from = pointsOf(meshesAt(0))
  for (let step = 1; step <= (gravity > 1 ? 45 : 120); step++) {
    collider.moveTo({ position: [(speed * step) / 120, 0, 0] })
    world.step()
    const to = pointsOf(meshesAt(step))
    expect(world.stats.gaveWay).toBe(0)
    expect(countImpacts(parts, dome.positions.length / 3, from, to)).toBe(0)
    from = to
  }
  expect(world.stats.contacts).toBeGreaterThan(10)
})

/** Counts each edge that crosses a triangle. */
function countCrossings(meshes) {
  const { edges, triangles } = join(meshes)
  const points = pointsOf(meshes)
  const at = (i) => points.slice(3 * i, 3 * i + 3)
  const boxes = triangles.map((corners) => range(3).map((axis) => corners.map((i) => points[3 * i + axis])))
  const lows = boxes.map((box) => box.map((values) => Math.min(...values)))
  const highs = boxes.map((box) => box.map((values) => Math.max(...values)))
  let crossings = 0
  for (const [a, b] of edges) {
    const [p, q] = [at(a), at(b)]
    const misses = (t, k) => Math.max(p[k], q[k]) < lows[t][k] || Math.min(p[k], q[k]) > highs[t][k]
    triangles.forEach((corners, t) => {
      if (misses(t, 0) || misses(t, 1) || misses(t, 2) || corners.includes(a) || corners.includes(b)) return
      // An edge crosses a triangle if a vertex that runs along it hits that.
      const face = corners.flatMap(at)
      if (vertexTriangleImpact(Float64Array.of(...p, ...face), Float64Array.of(...q, ...face)) >= 0) crossings++
    })
  }
  return crossings
}

function countTangles(meshes) {
  const world = new World()
  for (const mesh of meshes) world.addCloth({ mesh, selfCollision: true })
  world.step()
  return world.stats.tangles
}

test.each(range(6))('every edge that crosses a triangle is found, in random tangle %i', (seed) => {
  const random = seededRandom(seed)
  const wave = () => {
    const [a, b, phase] = [4 + 8 * random(), 4 + 8 * random(), 6 * random()]
    return (u, v) => 0.25 * Math.sin(a * u + b * v + phase)
  }
  const meshes = range(2).map(() => {
    const [x, y, z] = [wave(), wave(), wave()]
    return unevenSheet(20, random, (u, v) => [u + x(u, v), y(u, v), v + z(u, v)])
  })
  const crossings = countCrossings(meshes)
  expect(crossings).toBeGreaterThan(50)
  expect(countTangles(meshes)).toBe(crossings)
})

// All of its triangles face up, so only its border shows that it overlaps.
test.each([5, 7, 9, 13])('a hem that is wound past a whole turn is found to cross itself, on a grid of %i', (n) => {
  const mesh = grid(n, n, (u, v) => {
    const radius = Math.hypot(u - 0.5, v)
    const angle = 2.05 * Math.atan2(v, u - 0.5)
    return [radius * Math.cos(angle), 0.1 * radius * Math.sin((angle - 0.075) / 2), radius * Math.sin(angle)]
  })
  const crossings = countCrossings([mesh])
  expect(crossings).toBeGreaterThan(0)
  expect(countTangles([mesh])).toBe(crossings)
})
