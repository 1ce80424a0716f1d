// An obstacle is put in place from the root down, and only as far as something looks. Only the root's box is always
// valid. Whoever walks its tree calls `openNode` on each node before it reads its children's boxes, or its vertices.
import { clampLanes, max, min, minus, plusTimes, splat } from '../lib/lanes'
import { withW } from '../lib/point'
import { CollisionMesh } from '../records/collision-mesh'
import { Form, Poser } from '../records/poser'
import { coverImage, emptyBox, uniteBoxes } from './boxes'

export function openNode(obstacle: CollisionMesh, index: i32): void {
  if (obstacle.poser.openedAt[index] < obstacle.poser.version) open(obstacle, index)
}

function open(obstacle: CollisionMesh, index: i32): void {
  const poser = obstacle.poser
  const tree = obstacle.surface.tree
  const upper = poser.upperOf[index]
  const isCluster = poser.firstParticles[upper] < poser.firstParticles[upper + 1]
  poser.openedAt[index] = poser.version
  if (isCluster) poser.opened[poser.openedCount++] = index
  if (poser.completedAt === poser.version) return
  if (!isCluster) {
    boundUpperNode(obstacle, index + 1)
    boundUpperNode(obstacle, tree.node(index).second)
    return
  }
  placeCluster(obstacle, upper)
  // Its own box stays as it is, so that no walk depends on which others came before it.
  const boxes = obstacle.sweeps
  for (let inner = index + 2 * tree.node(index).leafCount - 2; inner > index; inner--) {
    const node = tree.node(inner)
    if (node.second) uniteBoxes(boxes.from(2 * inner), boxes.from(2 * inner + 2), boxes.from(2 * node.second))
    else tree.fitLeafBox(node.firstLeaf, obstacle.body.started, obstacle.body.positions, boxes.from(2 * inner))
  }
}

/** Each vertex goes straight from its first place to its last, so a box around both holds its path. */
export function boundUpperNode(obstacle: CollisionMesh, index: i32): void {
  const poser = obstacle.poser
  const box = obstacle.sweeps.from(2 * index)
  const corner = 2 * poser.upperOf[index]
  emptyBox(box)
  coverImage(box, poser.fromMap, poser.from.boxes.from(corner))
  coverImage(box, poser.toMap, poser.to.boxes.from(corner))
}

/** Sets where a cluster's vertices begin and end the step. */
export function placeCluster(obstacle: CollisionMesh, upper: i32): void {
  const poser = obstacle.poser
  if (poser.placedAt[upper] === poser.version) return
  poser.placedAt[upper] = poser.version
  poser.placed[poser.placedCount++] = upper
  const started = obstacle.body.started
  const positions = obstacle.body.positions
  let low = splat(Infinity)
  let high = splat(-Infinity)
  for (let i = poser.firstParticles[upper], end = poser.firstParticles[upper + 1]; i < end; i++) {
    const first = poser.fromMap.apply(pointOf(poser, poser.from, poser.vertices[i]))
    const last = poser.toMap.apply(pointOf(poser, poser.to, poser.vertices[i]))
    started[poser.particles[i]] = first
    positions[poser.particles[i]] = last
    low = min(low, minus(last, first))
    high = max(high, minus(last, first))
  }
  poser.commonMoves[upper] = clampLanes(splat(0), low, high)
}

/** Linear blend skinning, if the form has joints: x = Σ wⱼ Mⱼ x₀. */
function pointOf(poser: Poser, form: Form, vertex: i32): v128 {
  const place = withW(form.coordinates.four(3 * vertex), 0)
  if (!form.joints) return place
  let sum = splat(0)
  for (let k = 4 * vertex; k < 4 * vertex + 4; k++)
    if (poser.weights[k] > 0) sum = plusTimes(sum, form.joint(poser.influences[k]).apply(place), poser.weights.splat(k))
  return sum
}
