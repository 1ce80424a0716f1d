import { describe, expect, test } from 'vitest'
import { edgeEdgeImpact, vertexTriangleImpact } from '../index.js'
import { seededRandom } from '../math/random.js'

const list = (count, make) => Array.from({ length: count }, (_, i) => make(i))
const minus = (a, b) => a.map((x, axis) => x - b[axis])
const mix = (a, b, share) => a.map((x, i) => x + (b[i] - x) * share)
const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
const cross = (a, b) => [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]]
const flat = (points) => Float64Array.from(points.flat())

function toSegment(point, a, b) {
  const span = minus(b, a)
  const share = Math.min(1, Math.max(0, dot(minus(point, a), span) / dot(span, span) || 0))
  return Math.hypot(...minus(point, mix(a, b, share)))
}

/** The distance from `offset` to the plane of `u` and `v`, if `inside` accepts its coordinates there. */
function toPlane(offset, u, v, inside) {
  const normal = cross(u, v)
  const square = dot(normal, normal)
  const over = inside(dot(cross(offset, v), normal) / square, dot(cross(u, offset), normal) / square)
  return over ? Math.abs(dot(offset, normal)) / Math.sqrt(square) : Infinity
}

const KINDS = {
  'a vertex and a triangle': {
    impact: vertexTriangleImpact,
    distance: ([v, a, b, c]) =>
      Math.min(
        toSegment(v, a, b),
        toSegment(v, b, c),
        toSegment(v, c, a),
        toPlane(minus(v, a), minus(b, a), minus(c, a), (s, t) => s >= 0 && t >= 0 && s + t <= 1),
      ),
    touching: ([, a, b, c], s, t) => [mix(mix(a, b, s), c, t), a, b, c],
  },
  'two edges': {
    impact: edgeEdgeImpact,
    distance: ([a, b, c, d]) =>
      Math.min(
        toSegment(a, c, d),
        toSegment(b, c, d),
        toSegment(c, a, b),
        toSegment(d, a, b),
        toPlane(minus(c, a), minus(b, a), minus(c, d), (s, t) => Math.min(s, t) >= 0 && Math.max(s, t) <= 1),
      ),
    touching([a, b, c, d], s, t) {
      const shift = minus(mix(a, b, s), mix(c, d, t))
      return [minus(a, shift), minus(b, shift), c, d]
    },
  },
}

describe.for(Object.entries(KINDS))('%s', ([, { impact, distance, touching }]) => {
  test('a contact that is built in exact arithmetic is never missed or late', () => {
    const random = seededRandom(1)
    const upTo = (most) => Math.floor(random() * (most + 1))
    for (let trial = 0; trial < 20_000; trial++) {
      // Small ranges make every kind of degeneracy, and large ones make products round.
      const vectors = () => {
        const ranges = list(3, () => [0, 1, 2, 2 ** 20, 2 ** 44][upTo(4)])
        const shared = ranges.map((range) => upTo(range))
        return list(4, () => ranges.map((range, axis) => (upTo(2) ? upTo(2 * range) - range : shared[axis] + upTo(1))))
      }
      const contact = touching(vectors(), upTo(4) / 4, upTo(4) / 4)
      const [velocities, time] = [vectors(), upTo(8) / 8]
      const at = (t) => flat(contact.map((point, i) => point.map((x, axis) => x + (t - time) * velocities[i][axis])))
      const found = impact(at(0), at(1))
      if (!(found >= 0 && found <= time)) expect.fail(`trial ${trial} touches at ${time}, but gave ${found}`)
    }
  })

  test.for([
    ['in space', 1],
    ['nearly in a plane', 1e-6],
    ['in a plane', 0],
  ])('%s, no sample is in reach before the answer, which is itself a contact', ([, depth]) => {
    const random = seededRandom(2)
    const place = () => {
      const [x, y, z] = list(3, () => Math.round(2 ** 20 * (2 * random() - 1)) / 2 ** 20)
      return [x, y, x / 2 - y / 4 + depth * z]
    }
    const seen = { hits: 0, misses: 0 }
    for (let trial = 0; trial < 600; trial++) {
      const [from, to, thickness] = [list(4, place), list(4, place), [0, 1e-4, 0.1][trial % 3]]
      const gapAt = (t) => distance(from.map((point, i) => mix(point, to[i], t))) - thickness
      const found = impact(flat(from), flat(to), thickness)
      seen[found < 0 ? 'misses' : 'hits']++
      if (found >= 0) expect(gapAt(found)).toBeLessThan(1e-8)
      const before = list(65, (i) => i / 64).filter((t) => found < 0 || t < found)
      expect(Math.min(...before.map(gapAt))).toBeGreaterThan(0)
    }
    expect(Math.min(seen.hits, seen.misses)).toBeGreaterThan(50)
  })

  test.for([1e-3, 1e-6, 1e-9])('a gap of %s is kept through any stretch and turn', (gap) => {
    const random = seededRandom(3)
    const vector = (size) => list(3, () => size * (2 * random() - 1))
    for (let trial = 0; trial < 2000; trial++) {
      // They touch in the plane z = 0, or on a line in it, until the first primitive is lifted.
      const width = [1, 1e-6, 0][trial % 3]
      const level = list(4, () => [random(), width * random(), 0])
      const lifted = impact === edgeEdgeImpact ? 2 : 1
      const shape = touching(level, random(), random()).map(([x, y], i) => [x, y, i < lifted ? gap : 0])
      // Maps this near the identity are one to one, and so is every blend of two.
      const mapped = () => {
        const rows = list(3, () => vector(0.3))
        return flat(shape.map((point) => point.map((x, axis) => x + dot(rows[axis], point))))
      }
      expect(impact(mapped(), mapped()), `trial ${trial}`).toBe(-1)
    }
  })
})
