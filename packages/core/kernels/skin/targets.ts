// The animated places of a body's particles, from step to step.
import { sumNormals } from '../cloth/draw'
import { farthest } from '../cloth/motion'
import { Points } from '../lib/arrays'
import { minus, mix, plus, splat } from '../lib/lanes'
import { padded } from '../lib/memory'
import { along, blend, fmax, length, midpoint, point } from '../lib/point'
import { Body } from '../records/body'
import { Drawing } from '../records/drawing'
import { Skin } from '../records/skin'
import { Pins } from '../records/springs'
import { TINY } from '../records/tolerances'
import { RETURN_SPEED } from './limits'

/** Brings the given vertices into the body's frame, as a point for each particle. */
export function gatherTargets(body: Body, skin: Skin, targets: Points): void {
  for (let i = 0; i < body.baseCount; i++) {
    const sources = skin.sources.from(3 * i)
    const first = given(body, skin, sources[0])
    targets[i] = blend(first, given(body, skin, sources[1]), given(body, skin, sources[2]), skin.weights[i])
  }
  extend(body, targets)
}

function given(body: Body, skin: Skin, vertex: i32): v128 {
  const x = f32(skin.given[3 * vertex] - body.originX)
  return point(x, f32(skin.given[3 * vertex + 1] - body.originY), f32(skin.given[3 * vertex + 2] - body.originZ))
}

/** Gives each particle that refinement has added the mean of its parents. */
function extend(body: Body, points: Points): void {
  for (let i = body.baseCount; i < body.count; i++) {
    points[i] = midpoint(points[body.splits[2 * i]], points[body.splits[2 * i + 1]])
  }
  for (let i = body.count; i < padded(body.count); i++) points[i] = splat(0)
}

/** Follows a change of the surface, the pins or the distances. */
export function fitSkin(body: Body, skin: Skin): void {
  const distances = skin.maxDistances
  for (let i = 0; i < padded(body.count); i++) {
    const added = i >= body.baseCount && i < body.count
    if (added) distances[i] = (distances[body.splits[2 * i]] + distances[body.splits[2 * i + 1]]) / 2
    skin.limits[i] = body.inverseMasses[i] > 0 ? distances[i] : Infinity
  }
  extend(body, skin.from)
  extend(body, skin.to)
  extend(body, skin.goal)
}

export function measureLeap(body: Body, skin: Skin): void {
  skin.leap = farthest(skin.goal, skin.to, body.count)
}

/** Goes on to the next step. The pins from `firstHeld` on are the particles that the skin holds. */
export function aimSkin(body: Body, skin: Skin, pins: Pins, firstHeld: i32, substeps: i32): void {
  body.drive(skin.leap / f32(substeps))
  skin.from.copy(skin.to, body.count)
  skin.to.copy(skin.goal, body.count)
  skin.leap = 0
  if (skin.backstop < Infinity) sumNormals(body.triangles, body.triangleCount, skin.to, body.count, skin.normals)
  const glide = RETURN_SPEED * body.substep * f32(substeps)
  for (let i = firstHeld; i < pins.count; i++) {
    const particle = pins.particles[i]
    const offset = minus(body.positions[particle], skin.from[particle])
    pins.targets[i] = along(skin.to[particle], offset, fmax(0, 1 - glide / (length(offset) + TINY)))
  }
}

/** Takes the targets to their goal at once, and each particle along with its own. */
export function landSkin(body: Body, skin: Skin): void {
  for (let i = 0; i < body.count; i++) {
    const move = minus(skin.goal[i], skin.to[i])
    body.positions[i] = plus(skin.goal[i], minus(body.positions[i], skin.to[i]))
    body.previous.add(i, move)
    body.started.add(i, move)
    skin.from.add(i, move)
    skin.to[i] = skin.goal[i]
  }
  skin.leap = 0
}

/** Fills `shown`, which holds the animation of this moment if `animated`. */
export function showSkin(body: Body, skin: Skin, drawing: Drawing, animated: bool): void {
  const rewind = splat(1 - drawing.blend)
  for (let i = 0; i < body.count; i++) {
    const target = mix(skin.to[i], skin.from[i], rewind)
    const offset = minus(mix(body.positions[i], body.started[i], rewind), target)
    skin.shown[i] = along(animated ? skin.shown[i] : target, offset, skin.blend)
  }
}
