// From particles to the vertices that are drawn.

import { Ints, Points } from '../lib/arrays'
import { areaVector } from '../lib/geometry'
import { lessThan, max, min, mix, over, plus, select, splat, sqrtLanes, times } from '../lib/lanes'
import { padded } from '../lib/memory'
import { blend, point } from '../lib/point'
import { lane0, lane1, lane2, lane3, squares4 } from '../lib/shuffles'
import { Affine } from '../records/affine'
import { Body } from '../records/body'
import { Drawing } from '../records/drawing'

export function placeParticles(body: Body, drawing: Drawing, frame: Affine): void {
  const points = drawing.points
  const shown = drawing.shown
  const positions = shown ? shown : body.positions
  const started = shown ? shown : body.started
  const rewind = splat(1 - drawing.blend)
  // Held in registers: after each store, the engine would read the frame again.
  const x = frame.x
  const y = frame.y
  const z = frame.z
  const shift = frame.shift
  let low = splat(Infinity)
  let high = splat(-Infinity)
  for (let i = 0, end = body.count; i < end; i++) {
    const position = plus(blend(x, y, z, mix(positions[i], started[i], rewind)), shift)
    points[i] = position
    low = min(low, position)
    high = max(high, position)
  }
  drawing.low = low
  drawing.high = high
}

export function drawPositions(body: Body, drawing: Drawing): void {
  placeParticles(body, drawing, drawing.frame)
  const points = drawing.points
  const particles = drawing.input.particleOf
  const packed = drawing.positions
  for (let v = 0, end = drawing.input.vertexCount; v < end; v++) {
    const particle = particles[v]
    if (particle >= 0) packed.setFour(3 * v, points[particle])
    else packed.setFour(3 * v, looseVertex(drawing, v))
  }
}

/** Where a vertex that lies on no triangle is drawn. */
export function looseVertex(drawing: Drawing, vertex: i32): v128 {
  return drawing.frame.apply(drawing.inputFrame.apply(drawing.input.points[vertex]))
}

/** Area-weighted unit normals. Taken in the frame that is drawn in, they hold under any scale or mirror. */
export function sumNormals(triangles: Ints, triangleCount: i32, points: Points, count: i32, normals: Points): void {
  normals.clear(padded(count))
  for (let t = 0, corners = triangles; t < triangleCount; t++, corners = corners.from(3)) {
    const normal = areaVector(points, corners)
    normals.add(corners[0], normal)
    normals.add(corners[1], normal)
    normals.add(corners[2], normal)
  }

  for (let i = 0; i < padded(count); i += 4) {
    const batch = normals.from(i)
    const inverses = over(splat(1), sqrtLanes(squares4(batch[0], batch[1], batch[2], batch[3])))
    batch[0] = normalized(batch[0], lane0(inverses))
    batch[1] = normalized(batch[1], lane1(inverses))
    batch[2] = normalized(batch[2], lane2(inverses))
    batch[3] = normalized(batch[3], lane3(inverses))
  }
}

/** Follows drawPositions. */
export function drawNormals(body: Body, drawing: Drawing): void {
  const normals = drawing.pointNormals
  sumNormals(body.triangles, body.triangleCount, drawing.points, body.count, normals)
  const particles = drawing.input.particleOf
  const sides = drawing.input.sides
  const packed = drawing.normals
  for (let v = 0, end = drawing.input.vertexCount; v < end; v++) {
    packed.setFour(3 * v, times(normals[particles[v] < 0 ? body.count : particles[v]], sides.splat(v)))
  }
}

/** A particle with no area around it faces up: a shader cannot normalize zero. */
export function normalized(normal: v128, inverseLength: v128): v128 {
  return select(lessThan(inverseLength, splat(1e18)), times(normal, inverseLength), point(0, 1, 0))
}
