import fc from 'fast-check'
import { Matrix4, SphereGeometry, Vector3 } from 'three'
import { expect, test } from 'vitest'
import { bindHairs, HAIR_STRIDE } from './bind.js'
import { grow } from './grow.js'
import { rootsOf } from './neighbours.js'
import { lengthOf, MAX_POINTS, unflatten } from './polyline.js'
import { readSurface } from './scalp.js'
import { HAIR_DEFAULTS } from './settings.js'

const head = readSurface(new SphereGeometry(1, 64, 32), new Matrix4())
const grown = (options) => grow(null, head, { ...HAIR_DEFAULTS, ...options })

function linesOf({ positions, pointsPerGuide }) {
  const points = unflatten(positions)
  return Array.from({ length: points.length / pointsPerGuide }, () => points.splice(0, pointsPerGuide))
}

test('any style stays outside its head, within its length and the limit on points', () => {
  const share = fc.double({ min: 0, max: 1, noNaN: true })
  const length = fc.double({ min: 0.05, max: 12, noNaN: true })
  const styles = fc.record({ length, curl: share, volume: share, parting: share.map((value) => 2 * value - 1) })
  const property = fc.property(styles, (options) => {
    const style = grown({ ...options, guideCount: 20 })
    const lines = linesOf(style)
    expect(style.pointsPerGuide).toBeLessThanOrEqual(MAX_POINTS)
    expect(Math.min(...lines.flat().map((point) => point.length()))).toBeGreaterThan(0.99)
    for (const line of lines) expect(line[0].distanceTo(line.at(-1))).toBeLessThan(options.length + 0.25)
  })
  fc.assert(property, { seed: 1, numRuns: 25 })
})

test('the longest straight hair has the length that was asked for, and ringlets are much longer than they hang', () => {
  const longest = (curl) => Math.max(...linesOf(grown({ length: 3, curl })).map(lengthOf))
  expect(longest(0)).toBeCloseTo(3, 1)
  expect(longest(1)).toBeGreaterThan(4)
})

test('hairs are rooted on the scalp, leave no bald patch, and never follow guides on both sides of the parting', () => {
  const style = grown({ parting: 0 })
  const [guideRoots, lines] = [rootsOf(style), linesOf(style)]
  const data = bindHairs(style, 10_000, 1)
  const roots = []
  let [between, crossing] = [0, 0]
  for (let at = 0; at < data.length; at += HAIR_STRIDE) {
    const [guide, companion, weight] = data.subarray(at)
    const root = new Vector3().lerpVectors(guideRoots[guide], guideRoots[companion], weight)
    roots.push(root.add(new Vector3().fromArray(data, at + 4)))
    if (weight > 0) between++
    const [one, other] = [guide, companion].map((index) => lines[index].at(-1).x)
    if (root.z > 0 && (one * other < 0 || (one * root.x < 0 && Math.abs(root.x) > 0.12))) crossing++
  }
  expect(Math.max(...roots.map((root) => Math.abs(root.length() - 1)))).toBeLessThan(0.005)
  expect(crossing).toBe(0)
  expect(between).toBeGreaterThan(5000)
  const crown = head.points.filter(({ y }) => y > 0.7)
  const gaps = crown.map((point) => Math.min(...roots.map((root) => root.distanceTo(point))))
  expect(Math.max(...gaps)).toBeLessThan(0.05)
})

test('the hairs of a wisp are shared among its strands', () => {
  const data = bindHairs(grown({ model: 'wisps' }), 10_000, 16)
  const shares = new Array(16).fill(0)
  for (let at = 3; at < data.length; at += HAIR_STRIDE) shares[data[at]]++
  expect(Math.min(...shares)).toBeGreaterThan(10_000 / 16 / 2)
})
