// Cloth that already crosses something. It is marked, so that no contact holds it there, and nudged the way that makes
// the line of the crossing shorter (Volino and Magnenat-Thalmann 2006).
import { areaVector } from '../cloth/air'
import { Ints } from '../lib/arrays'
import { all, minus, plus } from '../lib/lanes'
import { along, clamp, cross, distance, dot, larger, length, scaled, smaller, unit, withW, wOf } from '../lib/point'
import { Body } from '../records/body'
import { CollisionMesh } from '../records/collision-mesh'
import { coulomb } from './contacts'
import { Meeting } from './meeting'

/** m/s at which a crossing is nudged, and at which cloth is led out of a solid. Neither adds any velocity. */
const UNTANGLING_SPEED: f32 = 0.1
const LEAVING_SPEED: f32 = 1
/** A crossing with a moving obstacle is nudged this many times as fast as that moves, or a limb would run right through. */
const OUTPACING: f32 = 2
/** The share of a coordinate that rounding can change. */
const ROUNDING: f32 = 1e-6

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
  // An edge that lies in the triangle's plane, as in cloth that was just refined, has signs that are only noise.
  if (abs(dot(way, normal)) < ROUNDING * (length(from) + length(way))) return
  const turns = f32x4(dot(way, cross(a, b)), dot(way, cross(b, c)), dot(way, cross(c, a)), 0)
  if (i32x4.bitmask(f32x4.lt(turns, all(0))) && i32x4.bitmask(f32x4.gt(turns, all(0)))) return

  const nudge = unit(shortening(one, edge, way, normal))
  const pace = larger(paceOf(one, ends[0]), paceOf(two, corners[0]))
  for (let k = 0; k < 2; k++) mark(one, ends[k], two, nudge, pace)
  for (let k = 0; k < 3; k++) mark(two, corners[k], one, f32x4.neg(nudge), pace)
  meeting.check.found++
}

/** The move of an edge that most shortens the crossing, within the triangles on either side of it. */
function shortening(shell: CollisionMesh, edge: i32, way: v128, normal: v128): v128 {
  const surface = shell.surface
  const steepness = dot(way, normal)
  const side = copysign<f32>(1, steepness)
  let sum = all(0)
  for (let k = 0; k < 2 && surface.sides[2 * edge + k] >= 0; k++) {
    const wing = minus(shell.starts[surface.apexOf(surface.sides[2 * edge + k])], shell.starts[surface.ends[2 * edge]])
    const line = unit(along(scaled(wing, abs(steepness)), way, -dot(wing, normal) * side))
    sum = plus(sum, along(scaled(line, abs(steepness)), normal, -dot(way, line) * side))
  }
  return sum
}

/** Metres that a vertex of an obstacle moves in this step. */
function paceOf(shell: CollisionMesh, vertex: i32): f32 {
  return shell.moving ? distance(shell.body.started[vertex], shell.body.positions[vertex]) : 0
}

function mark(shell: CollisionMesh, particle: i32, other: CollisionMesh, nudge: v128, pace: f32): void {
  if (shell.driven) return
  shell.tangles[particle] |= other.bit
  const sum = plus(shell.nudges[particle], nudge)
  shell.nudges[particle] = withW(sum, larger(wOf(sum), pace))
  shell.anchors[particle] = all(Infinity)
}

/** A substep of the nudges, while patience lasts, and of the way out of solids. */
export function applyNudges(shell: CollisionMesh, patient: bool, substeps: i32): void {
  const body = shell.body
  for (let i = 0; i < body.count; i++) {
    if (!shell.tangles[i] || body.inverseMasses[i] === 0) continue
    if (length(shell.exits[i]) > 0) {
      shell.exits[i] = leave(body, i, shell.exits[i], scaled(shell.nudges[i], 1 / f32(substeps)))
    } else {
      const keepingUp = (OUTPACING * wOf(shell.nudges[i])) / f32(substeps)
      const move = scaled(unit(withW(shell.nudges[i], 0)), keepingUp + f32(patient) * UNTANGLING_SPEED * body.substep)
      body.positions.add(i, move)
      body.previous.add(i, move)
    }
  }
}

/** Keeps a particle above a plane, or rising towards it. The plane moves with its solid, or a limb would run through. */
function leave(body: Body, particle: i32, plane: v128, move: v128): v128 {
  const normal = withW(plane, 0)
  const start = dot(body.previous[particle], normal)
  const rise = smaller(wOf(plane) - start, LEAVING_SPEED * body.substep)
  const path = minus(minus(body.positions[particle], body.previous[particle]), move)
  const depth = smaller(rise, 0) - dot(path, normal)
  const eased = scaled(normal, clamp(rise + smaller(depth, 0), 0, larger(rise, 0)))
  body.positions.add(particle, plus(eased, coulomb(normal, larger(depth, 0), path, body.friction)))
  body.previous.add(particle, eased)
  return withW(plane, wOf(plane) + dot(move, normal))
}
