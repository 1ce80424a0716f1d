// From particles to the vertices that are drawn.
import {
  all,
  below,
  choose,
  lane0,
  lane1,
  lane2,
  lane3,
  least,
  mix,
  most,
  over,
  root,
  squares4,
  times,
} from '../lib/lanes'
import { padded } from '../lib/memory'
import { point } from '../lib/point'
import { Body } from '../records/body'
import { Drawing } from '../records/drawing'
import { areaVector } from './air'

export function drawPositions(body: Body, drawing: Drawing): void {
  const points = drawing.points
  const positions = body.positions
  const started = body.started
  const frame = drawing.frame
  const rewind = all(1 - drawing.blend)
  let low = all(Infinity)
  let high = all(-Infinity)
  for (let i = 0, end = body.count; i < end; i++) {
    const position = frame.apply(mix(positions[i], started[i], rewind))
    points[i] = position
    low = least(low, position)
    high = most(high, position)
  }
  drawing.low = low
  drawing.high = high

  const particles = drawing.input.particleOf
  const packed = drawing.positions
  for (let v = 0, end = drawing.input.vertexCount; v < end; v++) {
    if (particles[v] >= 0) packed.setFour(3 * v, points[particles[v]])
    else packed.setFour(3 * v, frame.apply(drawing.inputFrame.apply(drawing.input.points[v])))
  }
}

/** Area-weighted normals of what drawPositions drew. Taken in the drawn frame, they hold under any scale or mirror. */
export function drawNormals(body: Body, drawing: Drawing): void {
  const points = drawing.points
  const normals = drawing.pointNormals
  normals.clear(padded(body.count))
  for (let t = 0, end = body.triangleCount, corners = body.triangles; t < end; t++, corners = corners.from(3)) {
    const normal = areaVector(points, corners)
    normals.add(corners[0], normal)
    normals.add(corners[1], normal)
    normals.add(corners[2], normal)
  }

  for (let i = 0; i < padded(body.count); i += 4) {
    const batch = normals.from(i)
    const inverses = over(all(1), root(squares4(batch[0], batch[1], batch[2], batch[3])))
    batch[0] = normalized(batch[0], lane0(inverses))
    batch[1] = normalized(batch[1], lane1(inverses))
    batch[2] = normalized(batch[2], lane2(inverses))
    batch[3] = normalized(batch[3], lane3(inverses))
  }

  const particles = drawing.input.particleOf
  const sides = drawing.input.sides
  const packed = drawing.normals
  for (let v = 0, end = drawing.input.vertexCount; v < end; v++) {
    packed.setFour(3 * v, times(normals[particles[v] < 0 ? body.count : particles[v]], sides.splat(v)))
  }
}

/** A particle with no area around it faces up: a shader cannot normalize zero. */
function normalized(normal: v128, inverseLength: v128): v128 {
  return choose(below(inverseLength, all(1e18)), times(normal, inverseLength), point(0, 1, 0))
}
