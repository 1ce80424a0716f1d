// One body against one analytic collider, for one substep.
import { Ints } from '../lib/arrays'
import { anyTrue, lessThan, min, splat } from '../lib/lanes'
import { distance, dot, wOf, xOf, yOf } from '../lib/point'
import { levels4 } from '../lib/shuffles'
import { Body } from '../records/body'
import { BOX, CYLINDER, PLANE, Shape, TORUS } from '../records/shape'
import { FACE_GAP, OPPOSED_HEIGHT, TOUCH_HEIGHT } from '../records/tolerances'
import { LEAF_VERTICES } from '../records/tree'
import { keepFitted } from '../spheres/refit'
import { dropClearLeaves, findNodes } from './candidates'
import { clearLongestPush, longestPush } from './face-contacts'
import { pushTriangles } from './face-filter'
import { carried, placed, placeShape, toBody } from './placed'
import { pushVertices, tallyVertices } from './vertex-contacts'

/** A long push on one triangle may drag its neighbours into the collider, so all are tested again, up to this often. */
const MAX_ROUNDS: i32 = 8
const MIN_PROGRESS: f32 = 0.8
/** Vertices cost little more to test than nodes, so where only they are tested, the walk stops at this many leaves. */
const VERTEX_LEAVES: i32 = 8

const listed: Ints = changetype<Ints>(memory.data(4 * (VERTEX_LEAVES * LEAF_VERTICES + 8), 16))

/** `queue` has room for every node of the body's tree, and four more. */
export function collideShape(body: Body, shape: Shape, queue: Ints, substep: i32, substeps: i32): void {
  placeShape(shape, body, substep, substeps)
  if (placed.kind === PLANE) {
    collidePlane(body)
    if (tallyVertices(body) && placed.moving) keepFitted(body, substeps)
    return
  }
  let lastPush: f32 = Infinity
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const faces = facesCanDip(body.longestSpring)
    let count = findNodes(body, queue, faces ? 1 : VERTEX_LEAVES)
    if (count === 0) return
    const centre = body.tree.node(queue[0]).centreIn(body.positions)
    if (placed.moving) body.drive(distance(carried(centre), centre))
    if (faces && placed.kind !== TORUS) count = dropClearLeaves(body, queue, count)
    clearLongestPush()
    collideVertices(body, queue, count)
    if (faces) collideTriangles(body, queue, count)
    const pushed = tallyVertices(body) || longestPush > 0
    if ((pushed && placed.moving) || longestPush > 0.5 * placed.gap) keepFitted(body, substeps)
    // Pushes that do not shrink undo each other.
    if (longestPush < 0.5 * placed.gap || longestPush > MIN_PROGRESS * lastPush) return
    lastPush = longestPush
  }
}

/** Whether a collider comes near a body at any time in the step. */
export function approaches(body: Body, shape: Shape, queue: Ints): bool {
  placeShape(shape, body, 0, 1)
  // Cloth at rest on it is exactly a gap away.
  placed.gap *= 2
  return findNodes(body, queue, 1) > 0
}

/** Whether a triangle whose corners keep the whole gap, and are within `reach` of all of it, can come nearer than a face may. */
function facesCanDip(reach: f32): bool {
  if (placed.kind === BOX || placed.kind === CYLINDER || !placed.rigid) return true
  // A chord of 2r dips by r² / 2R.
  const radius = placed.kind === TORUS ? yOf(placed.size) : xOf(placed.size)
  return reach > 0.3 * radius || reach * reach > 2 * radius * (1 - FACE_GAP) * placed.gap
}

/** Where a particle ends tells whether it has met a plane. That takes less than to keep the tree fitted. */
function collidePlane(body: Body): void {
  const normal = placed.axis
  // Cloth that is squeezed against it has to know of it from farther away.
  const reach = placed.gap * (body.serial - body.compressedAt <= 1 ? OPPOSED_HEIGHT : TOUCH_HEIGHT)
  const level = splat(dot(normal, toBody.shift) + reach)
  let near = -1
  for (let first = 0, count = body.count; first < count; first += 4) {
    const four = body.positions.from(first)
    if (!anyTrue(lessThan(levels4(normal, four[0], four[1], four[2], four[3]), level))) continue
    listed.setFour(0, i32x4.add(i32x4.splat(first), i32x4(0, 1, 2, 3)))
    pushVertices(body, listed)
    near = first
  }
  if (near >= 0 && placed.moving) body.drive(distance(carried(body.positions[near]), body.positions[near]))
}

function collideVertices(body: Body, nodes: Ints, count: i32): void {
  const tree = body.tree
  let filled = 0
  for (let i = 0; i < count; i++) {
    const node = tree.node(nodes[i])
    for (let leaf = node.firstLeaf, end = leaf + node.leafCount; leaf < end; leaf++) {
      // A leaf lists its own vertices first. The rest are overwritten.
      for (let k = 0; k < LEAF_VERTICES; k += 4) listed.setFour(filled + k, tree.verticesOf(leaf).four(k))
      filled += tree.leaf(leaf).ownedVertices
    }
    const whole = filled & ~3
    for (let first = 0; first < whole; first += 4) pushVertices(body, listed.from(first))
    listed.setFour(0, listed.four(whole))
    filled -= whole
  }
  listed.setFour(filled, i32x4.splat(body.count))
  if (filled > 0) pushVertices(body, listed)
}

function collideTriangles(body: Body, nodes: Ints, count: i32): void {
  for (let i = 0; i < count; i++) {
    const node = body.tree.node(nodes[i])
    const leaf = body.tree.leaf(node.firstLeaf)
    // The fine parts of an uneven mesh. Stretch cannot make a triangle outgrow its leaf.
    if (!facesCanDip(wOf(node.sphere))) continue
    for (let k = 0; k < leaf.triangleCount; k += 4) {
      pushTriangles(body, body.triangles.from(3 * (leaf.firstTriangle + k)), min(4, leaf.triangleCount - k))
    }
  }
}
