import { corners } from '../geometry.js'
import { createKnotScene, type KnotScene } from '../knot.js'
import type { IndexedMesh } from '../metrics.js'
import { figure, type Row, report } from '../report.js'
import { timed } from '../timing.js'

const SIZE: number = 48
const TRIANGLES: number[] = [256, 1024, 4096, 16_384, 65_536]
/** Of those, the knot whose tree is taken apart by depth. */
const SAMPLE_TRIANGLES: number = 16_384
/** Steps in which the sheet comes to lie on the knot, and steps that are then measured. */
const DRAPING_STEPS: number = 60
const MEASURED_STEPS: number = 30

/** x, y, z and radius of a sphere around each triangle. */
function triangleSpheres({ positions, indices }: IndexedMesh): Float32Array {
  const spheres = new Float32Array((4 * indices.length) / 3)
  for (let t = 0; t < indices.length; t += 3) {
    const points = corners(positions, indices, t)
    const [x, y, z] = [0, 1, 2].map((axis) => (points[0][axis] + points[1][axis] + points[2][axis]) / 3)
    spheres.set([x, y, z, Math.max(...points.map((p) => Math.hypot(p[0] - x, p[1] - y, p[2] - z)))], (4 * t) / 3)
  }
  return spheres
}

/** Tests every sphere of one list against every sphere of the other, and counts the pairs that overlap. */
function overlaps(a: Float32Array, b: Float32Array): number {
  let count = 0
  for (let i = 0; i < a.length; i += 4) {
    for (let j = 0; j < b.length; j += 4) {
      const squared = (a[i] - b[j]) ** 2 + (a[i + 1] - b[j + 1]) ** 2 + (a[i + 2] - b[j + 2]) ** 2
      if (squared <= (a[i + 3] + b[j + 3]) ** 2) count++
    }
  }
  return count
}

function draped(triangles: number): KnotScene {
  const scene = createKnotScene(SIZE, triangles)
  for (let i = 0; i < DRAPING_STEPS; i++) scene.world.step()
  return scene
}

function bySize(triangles: number): Row {
  const { world, cloth, knot } = draped(triangles)
  let tests = 0
  const { ms } = timed(() => {
    for (let i = 0; i < MEASURED_STEPS; i++) {
      world.step()
      tests += world.stats.sphereTests
    }
  })
  const [ours, theirs] = [cloth.surface(), knot].map(triangleSpheres)
  const brute = timed(() => overlaps(ours, theirs))
  world.dispose()
  return {
    triangles: String(theirs.length / 4),
    'hierarchy: tests in a step': figure(tests / MEASURED_STEPS),
    'hierarchy: the whole step': figure(ms / MEASURED_STEPS, ' ms'),
    'brute force: tests in a pass': figure((ours.length * theirs.length) / 16),
    'brute force: one pass': figure(brute.ms, ' ms'),
    'pairs that overlap': String(brute.result),
  }
}

function byDepth(): Row[] {
  const { world, cloth, collider } = draped(SAMPLE_TRIANGLES)
  const deepest = Math.max(cloth.sphereDepth, collider.sphereDepth)
  const rows = Array.from({ length: deepest + 1 }, (_, depth): Row => {
    const [ours, theirs] = [cloth.spheres(depth), collider.spheres(depth)]
    const count = overlaps(ours, theirs)
    return {
      depth: String(depth),
      "the cloth's spheres": String(ours.length / 4),
      "the knot's spheres": String(theirs.length / 4),
      'pairs that overlap': String(count),
      'share of all pairs': figure((100 * 16 * count) / (ours.length * theirs.length), '%'),
    }
  })
  world.dispose()
  return rows
}

// First, so that it also warms up what the other table times.
const depths = byDepth()
report(
  'The hierarchy against brute force',
  `A ${SIZE}×${SIZE} sheet lies on a torus knot. The hierarchy's tests are \`stats.sphereTests\`, and its time is that of ` +
    `the whole step, springs and contacts included; both are means of ${MEASURED_STEPS} steps. Brute force tests a sphere ` +
    'around each triangle of the sheet against one around each of the knot, once, in plain JavaScript, and resolves nothing.',
  TRIANGLES.map(bySize),
)
report(
  'The hierarchy by depth',
  `The same sheet on the knot of ${SAMPLE_TRIANGLES} triangles. Both trees are cut at a depth with \`spheres(depth)\`, and ` +
    'the pairs that overlap are counted, not timed: they are what a search that stopped there could not rule out.',
  depths,
)
