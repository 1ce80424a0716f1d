import { type BodyRecord, LEAF_VERTICES, NodeRecord, TreeRecord } from '../generated/records.js'
import type { SphereQuery } from '../types.js'
import type { Arena } from '../wasm/arena.js'

/** Shows a body's hierarchy, refitted to this moment. It works on a copy, so that looking changes no result. */
export class SphereSnapshot {
  private readonly body: BodyRecord
  private readonly source: TreeRecord
  private readonly copy: TreeRecord
  private readonly node: NodeRecord
  /** For each leaf, how many before it touch something. */
  private readonly touchingBefore: Int32Array
  private readonly spheres: Float32Array
  private stamp: number = 0

  constructor(arena: Arena, body: BodyRecord) {
    this.body = body
    this.source = new TreeRecord(arena.heap, body.tree)
    const { nodeCount } = this.source
    this.copy = arena.record(TreeRecord)
    this.node = arena.record(NodeRecord, nodeCount)
    arena.heap.copy(this.copy.at, this.source.at, TreeRecord.bytes)
    this.copy.nodes = this.node.at
    this.touchingBefore = new Int32Array((nodeCount + 1) / 2 + 1)
    this.spheres = new Float32Array(2 * (nodeCount + 1))
  }

  private refit(points: number): void {
    const { body, copy, source, touchingBefore } = this
    this.stamp = points === body.positions ? body.stamp : -1
    const { heap } = body
    heap.copy(copy.nodes, source.nodes, copy.nodeCount * NodeRecord.bytes)
    heap.kernels.refitTree(copy.at, points, points)
    const [slots, touched, stamp] = [copy.vertices >> 2, body.touched >> 2, body.stamp]
    for (let leaf = 0; leaf + 1 < touchingBefore.length; leaf++) {
      let touches = false
      for (let k = 0; k < LEAF_VERTICES; k++)
        touches ||= heap.i32[touched + heap.i32[slots + leaf * LEAF_VERTICES + k]] === stamp
      touchingBefore[leaf + 1] = touchingBefore[leaf] + Number(touches)
    }
  }

  /** The spheres at a depth, and the leaves above it, in world space. `points` is the address of the particles to fit. */
  read(depth: number, { touching, out }: SphereQuery, points: number): Float32Array {
    const { body, copy, node, spheres, touchingBefore } = this
    if (this.stamp !== body.stamp || points !== body.positions) this.refit(points)
    const { f32 } = body.heap
    let length = 0
    for (let index = 0; index < copy.nodeCount; index++) {
      node.at = copy.nodes + index * NodeRecord.bytes
      if (node.second && node.depth < depth) continue
      index += 2 * (node.leafCount - 1)
      if (touching && touchingBefore[node.firstLeaf + node.leafCount] === touchingBefore[node.firstLeaf]) continue
      const at = node.sphereAt
      spheres[length++] = f32[at] + body.originX
      spheres[length++] = f32[at + 1] + body.originY
      spheres[length++] = f32[at + 2] + body.originZ
      spheres[length++] = f32[at + 3]
    }
    if (!out || out.length < length) return spheres.slice(0, length)
    out.set(spheres.subarray(0, length))
    return out.subarray(0, length)
  }
}
