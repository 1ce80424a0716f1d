// The drawn mesh is embedded in the simulated one. Each simulated triangle is curved to meet the normals at its corners
// (Boubekeur and Alexa 2008), and a vertex keeps its offset from that patch, and its normal, in the patch's basis.

import { normalized, placeParticles, sumNormals } from '../cloth/draw'
import { Points } from '../lib/arrays'
import { max, min, minus, plus, plusTimes, splat, times } from '../lib/lanes'
import { along, blend, cross, dot, length, scaled, unit, yzx } from '../lib/point'
import { lane3 } from '../lib/shuffles'
import { Affine } from '../records/affine'
import { Body } from '../records/body'
import { Drawing } from '../records/drawing'
import { Embedding } from '../records/remesh'
import { bulge, drawVertices, placeNodes } from '../refine/subdivision'

@unmanaged
export class Patch {
  first: v128
  toSecond: v128
  toThird: v128
  normalA: v128
  normalB: v128
  normalC: v128
  /** Four times the rise of the middle of each side. */
  riseAB: v128
  riseBC: v128
  riseCA: v128
  // The triangle's own axes.
  tangent: v128
  across: v128
  facing: v128
  /** The bulge of each side at rest, which it keeps while both of its ends are pinned. */
  restBulges: v128

  normalAt(weights: v128): v128 {
    return blend(this.normalA, this.normalB, this.normalC, weights)
  }

  placeAt(weights: v128): v128 {
    const flat = plus(this.first, blend(splat(0), this.toSecond, this.toThird, weights))
    return plus(flat, blend(this.riseAB, this.riseBC, this.riseCA, times(weights, yzx(weights))))
  }

  /** A vector, as its part along a smooth normal and the rest in the triangle's own axes. No part can be large. */
  resolve(vector: v128, up: v128): v128 {
    const height = dot(vector, up)
    const rest = along(vector, up, -height)
    return f32x4(dot(rest, this.tangent), dot(rest, this.across), dot(rest, this.facing), height)
  }

  compose(parts: v128, up: v128): v128 {
    return plusTimes(blend(this.tangent, this.across, this.facing, parts), up, lane3(parts))
  }
}

/** Measures the drawn vertices against the simulated mesh, while both are placed at rest. */
export function fitEmbedding(embedding: Embedding): void {
  fitPatches(embedding, true)
  const drawn = embedding.drawn
  for (let node = 0; node < drawn.nodes.nodeCount; node++) {
    const embedded = embedding.vertex(node)
    const patch = patchOf(embedding, embedding.triangles[node])
    const normal = patch.normalAt(embedded.weights)
    embedded.offset = patch.resolve(minus(drawn.points[node], patch.placeAt(embedded.weights)), normal)
    embedded.normal = patch.resolve(drawn.pointNormals[node], normal)
  }
}

const IDENTITY: Affine = changetype<Affine>(memory.data<f32>([1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0], 16))

/** Offsets are in metres, so the host is placed in the body's own frame. */
export function drawEmbedding(body: Body, drawing: Drawing, embedding: Embedding): void {
  placeParticles(body, drawing, IDENTITY)
  sumNormals(body.triangles, body.triangleCount, drawing.points, body.count, drawing.pointNormals)
  placeNodes(body, drawing, embedding.host)
  fitPatches(embedding, false)
  placeEmbedded(embedding, drawing)
  drawVertices(drawing, embedding.drawn)
}

function placeEmbedded(embedding: Embedding, drawing: Drawing): void {
  const points = embedding.drawn.points
  const normals = embedding.drawn.pointNormals
  const triangles = embedding.triangles
  const frame = drawing.frame
  // Normals map by the cofactors.
  const acrossX = cross(frame.y, frame.z)
  const acrossY = cross(frame.z, frame.x)
  const acrossZ = cross(frame.x, frame.y)
  let low = splat(Infinity)
  let high = splat(-Infinity)
  for (let node = 0, end = embedding.drawn.nodes.nodeCount; node < end; node++) {
    const embedded = embedding.vertex(node)
    const patch = patchOf(embedding, triangles[node])
    const up = patch.normalAt(embedded.weights)
    const place = frame.apply(plus(patch.placeAt(embedded.weights), patch.compose(embedded.offset, up)))
    const normal = blend(acrossX, acrossY, acrossZ, patch.compose(embedded.normal, up))
    points[node] = place
    normals[node] = normalized(normal, splat(1 / length(normal)))
    low = min(low, place)
    high = max(high, place)
  }
  drawing.low = low
  drawing.high = high
}

function fitPatches(embedding: Embedding, atRest: bool): void {
  const points = embedding.host.points
  const normals = embedding.host.pointNormals
  const pinned = embedding.host.pinned
  const nodes = embedding.host.nodes
  for (let t = 0, corners = nodes.finest; t < nodes.finestCount; t++, corners = corners.from(3)) {
    const patch = patchOf(embedding, t)
    const vectors = changetype<Points>(patch)
    for (let k = 0; k < 3; k++) {
      const a = corners[k]
      const b = corners[k < 2 ? k + 1 : 0]
      const rests = vectors.lanesOf(i32(offsetof<Patch>('restBulges')) >> 4)
      const height = pinned[a] & pinned[b] ? rests[k] : bulge(minus(points[b], points[a]), normals[a], normals[b])
      if (atRest) rests[k] = height
      vectors[k] = k ? minus(points[a], patch.first) : points[a]
      vectors[k + 3] = normals[a]
      vectors[k + 6] = scaled(plus(normals[a], normals[b]), 4 * height)
    }
    patch.tangent = unit(patch.toSecond)
    patch.facing = unit(cross(patch.tangent, patch.toThird))
    patch.across = cross(patch.facing, patch.tangent)
  }
}

function patchOf(embedding: Embedding, triangle: i32): Patch {
  return changetype<Patch>(embedding.patches + triangle * offsetof<Patch>())
}
