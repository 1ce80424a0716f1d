import { checkInteger, checkNumber, MAX_COORDINATE, readVector, type Vec3 } from '#core'
import { checkSpring, SPRING_KEYS } from '../input/brick-options.js'
import { checkTotal, HUGE } from '../input/limits.js'
import type { State } from '../state.js'
import type { Chain, ChainOptions } from '../types.js'
import { Vector } from '../vector.js'
import { addLinks } from './link.js'
import { addPiece } from './piece.js'

export function addChain(state: State, options: ChainOptions): Chain {
  checkSpring('the chain', options, [...SPRING_KEYS, 'from', 'to', 'count', 'mass', 'length', 'pins'])
  const from = new Vector().set(...readVector('from', options.from, MAX_COORDINATE))
  const span = new Vector().set(...readVector('to', options.to, MAX_COORDINATE)).subtract(from)
  const { count = 20, mass = 1, length = span.length(), pins = [0], stiffness, damping, enabled } = options
  checkNumber('length', length, 0, MAX_COORDINATE)
  checkInteger('count', count, 2, HUGE)
  checkTotal('points', state.points.count + count)
  checkTotal('links', state.links.count + count - 1)

  const sag = sagOf(span, length, state.gravity)
  const positionAt = (u: number): Vec3 => {
    const { x, y, z } = new Vector()
      .copy(from)
      .addScaled(span, u)
      .addScaled(sag, 2 * Math.min(u, 1 - u))
    return [x, y, z]
  }
  const { points, setPins } = addPiece(state, { columns: count, rows: 1, mass, pins, positionAt })
  const ends = points.slice(1).flatMap(({ index }) => [index - 1, index])
  const links = addLinks(state, ends, 'plain', { stiffness, damping, enabled, restLength: length / (count - 1) })
  return { ...links, points, setPins }
}

/** From the middle of the span to the tip of a V that is as long as the chain: square to the span, and downhill. */
function sagOf(span: Vector, length: number, gravity: Vector): Vector {
  const depth = Math.sqrt(Math.max(length ** 2 - span.length() ** 2, 0)) / 2
  const along = span.length() > 0 ? new Vector().copy(span).normalize() : span
  const squareToSpan = (way: Vector): Vector => way.flatten(along)
  const downhill = [new Vector().copy(gravity), new Vector().set(0, -1, 0)].map(squareToSpan)
  // An upright chain has no downhill side.
  const way = downhill.find((candidate) => candidate.length() > 1e-6) ?? new Vector().set(1, 0, 0)
  return way.normalize().scale(depth)
}
