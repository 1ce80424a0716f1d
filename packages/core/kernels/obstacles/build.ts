// Cuts an obstacle's tree into clusters.
import { Floats, Ints } from '../lib/arrays'
import { KEPT, keepInts, newBlanks, newInts, newPoints, newRecord, SCRATCH } from '../lib/memory'
import { Affine } from '../records/affine'
import { Poser } from '../records/poser'
import { Input } from '../records/surface'
import { LEAF_VERTICES, Tree } from '../records/tree'

/** The most leaves in a cluster. Smaller ones place less in vain, but a deforming mesh has to bound them all. */
export const CLUSTER_LEAVES: i32 = 16

export function buildPoser(tree: Tree, input: Input): Poser {
  const poser = newRecord<Poser>(KEPT)
  const nodes = newInts(tree.nodeCount, SCRATCH)
  poser.fromMap = newRecord<Affine>(KEPT)
  poser.toMap = newRecord<Affine>(KEPT)
  poser.completedAt = -1
  poser.openedAt = newInts(tree.nodeCount, KEPT)
  poser.upperOf = newInts(tree.nodeCount, KEPT)
  for (let index = 0; index < tree.nodeCount; index++) {
    poser.upperOf[index] = poser.upperCount
    nodes[poser.upperCount++] = index
    const leaves = tree.node(index).leafCount
    for (let inner = 0; leaves <= CLUSTER_LEAVES && inner < 2 * leaves - 2; inner++)
      poser.openedAt[++index] = i32.MAX_VALUE
  }
  poser.nodeOf = keepInts(nodes, poser.upperCount)
  poser.placedAt = newInts(poser.upperCount, KEPT)
  poser.commonMoves = newPoints(poser.upperCount, KEPT)
  poser.opened = newInts(poser.upperCount, KEPT)
  poser.placed = newInts(poser.upperCount, KEPT)
  listParticles(poser, tree, input)
  return poser
}

function listParticles(poser: Poser, tree: Tree, input: Input): void {
  const particles = newInts(tree.leafCount * LEAF_VERTICES, SCRATCH)
  const listedBy = newBlanks(input.particleCount, SCRATCH)
  poser.firstParticles = newInts(poser.upperCount + 1, KEPT)
  let count = 0
  for (let upper = 0; upper < poser.upperCount; upper++) {
    const node = tree.node(poser.nodeOf[upper])
    const slots = tree.verticesOf(node.firstLeaf)
    for (let k = 0; node.leafCount <= CLUSTER_LEAVES && k < node.leafCount * LEAF_VERTICES; k++) {
      if (listedBy[slots[k]] !== upper) particles[count++] = slots[k]
      listedBy[slots[k]] = upper
    }
    for (; count & 3; count++) particles[count] = particles[count - 1]
    poser.firstParticles[upper + 1] = count
  }
  poser.particles = keepInts(particles, count)
  poser.vertices = newInts(count, KEPT)
  for (let i = 0; i < count; i++) poser.vertices[i] = input.vertexOf[particles[i]]
}

/** Lists the joints that move each cluster. */
export function bindPoser(poser: Poser, influences: Ints, weights: Floats, jointCount: i32): void {
  const bones = newInts(4 * poser.firstParticles[poser.upperCount], SCRATCH)
  const listedBy = newBlanks(jointCount, SCRATCH)
  poser.influences = influences
  poser.weights = weights
  poser.firstBones = newInts(poser.upperCount + 1, KEPT)
  let count = 0
  for (let upper = 0; upper < poser.upperCount; upper++) {
    for (let i = poser.firstParticles[upper]; i < poser.firstParticles[upper + 1]; i++) {
      for (let k = 4 * poser.vertices[i], end = k + 4; k < end; k++) {
        if (weights[k] === 0 || listedBy[influences[k]] === upper) continue
        listedBy[influences[k]] = upper
        bones[count++] = influences[k]
      }
    }
    poser.firstBones[upper + 1] = count
  }
  poser.bones = keepInts(bones, count)
  poser.boneBoxes = newPoints(2 * count, KEPT)
}
