// Cloth that already crosses something. It is marked, so that no contact holds it there, and nudged the way that makes
// the line of the crossing shorter (Volino and Magnenat-Thalmann 2006).
import { areaVector } from '../cloth/air'
import { Ints } from '../lib/arrays'
import { all, minus, plus } from '../lib/lanes'
import { along, cross, dot, length, scaled, smaller, unit, withW, wOf } from '../lib/point'
import { Shell } from '../records/shell'
import { Meeting } from './meeting'

/** m/s at which a crossing is nudged, and at which cloth is led out of a solid. Neither adds any velocity. */
const UNTANGLING_SPEED: f32 = 0.1
const LEAVING_SPEED: f32 = 1

/** `edge` is of the first shell, and `corners` of the second. */
export function noteCrossing(meeting: Meeting, edge: i32, corners: Ints): void {
  const one = meeting.one
  const two = meeting.two
  const ends = one.surface.ends.from(2 * edge)
  const from = minus(one.starts[ends[0]], meeting.shift)
  const to = minus(one.starts[ends[1]], meeting.shift)
  const a = minus(two.starts[corners[0]], from)
  const b = minus(two.starts[corners[1]], from)
  const c = minus(two.starts[corners[2]], from)
  const way = minus(to, from)
  const normal = unit(areaVector(two.starts, corners))
  meeting.check.budget--
  if (!(dot(a, normal) * dot(minus(a, way), normal) < 0)) return
  const turns = f32x4(dot(way, cross(a, b)), dot(way, cross(b, c)), dot(way, cross(c, a)), 0)
  if (i32x4.bitmask(f32x4.lt(turns, all(0))) && i32x4.bitmask(f32x4.gt(turns, all(0)))) return

  const nudge = unit(shortening(one, edge, way, normal))
  for (let k = 0; k < 2; k++) mark(one, ends[k], two, nudge)
  for (let k = 0; k < 3; k++) mark(two, corners[k], one, f32x4.neg(nudge))
  meeting.check.found++
}

/** The move of an edge that most shortens the crossing, within the triangles on either side of it. */
function shortening(shell: Shell, edge: i32, way: v128, normal: v128): v128 {
  const surface = shell.surface
  let sum = all(0)
  for (let k = 0; k < 2 && surface.sides[2 * edge + k] >= 0; k++) {
    const wing = minus(shell.starts[surface.apexOf(surface.sides[2 * edge + k])], shell.starts[surface.ends[2 * edge]])
    const line = unit(
      along(scaled(wing, abs(dot(way, normal))), way, -dot(wing, normal) * Mathf.sign(dot(way, normal))),
    )
    sum = plus(sum, along(line, normal, -dot(way, line) / dot(way, normal)))
  }
  return sum
}

function mark(shell: Shell, particle: i32, other: Shell, nudge: v128): void {
  if (shell.driven) return
  shell.tangles[particle] |= other.bit
  shell.nudges.add(particle, nudge)
}

/** Gives a particle a way out of a solid, and its length, in place of any nudge. */
export function leadOut(shell: Shell, particle: i32, normal: v128, distance: f32): void {
  shell.nudges[particle] = withW(normal, distance)
}

/** Moves the cloth by its nudges, and clears them. Once patience has run out, only the ways out of solids count. */
export function applyNudges(shell: Shell, substeps: i32, patient: bool): void {
  const body = shell.body
  const seconds = body.substep * f32(substeps)
  for (let i = 0; i < body.count; i++) {
    const nudge = shell.nudges[i]
    if (body.inverseMasses[i] === 0 || length(nudge) < 1e-3) continue
    const way = unit(withW(nudge, 0))
    const leaving = wOf(nudge) > 0
    if (!leaving && !patient) continue
    const distance = leaving ? smaller(wOf(nudge), LEAVING_SPEED * seconds) : UNTANGLING_SPEED * seconds
    const sinking: f32 = leaving ? smaller(0, dot(minus(body.positions[i], body.previous[i]), way)) : 0
    body.positions.add(i, scaled(way, distance))
    body.previous.add(i, scaled(way, distance + sinking))
  }
  shell.nudges.clear(body.count)
}
