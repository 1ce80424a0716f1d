// Cloth that already crosses something. It is marked, so that no contact holds it there, and nudged the way that makes
// the line of the crossing shorter (Volino and Magnenat-Thalmann 2006).
import { Ints } from '../lib/arrays'
import { areaVector, coulomb } from '../lib/geometry'
import { minus, plus, splat } from '../lib/lanes'
import { along, clamp, cross, distance, dot, fmax, fmin, length, scaled, unit, withW, wOf } from '../lib/point'
import { Body } from '../records/body'
import { CollisionMesh } from '../records/collision-mesh'
import { RELATIVE_ROUNDING } from '../records/tolerances'
import { PairQueue } from './queue'

/** m/s at which a crossing is nudged, and at which cloth is led out of a solid. Neither adds any velocity. */
const UNTANGLING_SPEED: f32 = 0.1
const LEAVING_SPEED: f32 = 1
/** A crossing with a moving obstacle is nudged this many times as fast as that moves, or a limb would run right through. */
const OUTPACING: f32 = 2

/** `edge` is of the first mesh, and `corners` of the second. */
export function noteCrossing(queue: PairQueue, edge: i32, corners: Ints): void {
  const one = queue.one
  const two = queue.two
  const ends = one.surface.ends.from(2 * edge)
  const from = minus(one.starts[ends[0]], queue.shift)
  const to = minus(one.starts[ends[1]], queue.shift)
  const a = minus(two.starts[corners[0]], from)
  const b = minus(two.starts[corners[1]], from)
  const c = minus(two.starts[corners[2]], from)
  const way = minus(to, from)
  const normal = unit(areaVector(two.starts, corners))
  queue.pass.budget--
  if (!(dot(a, normal) * dot(minus(a, way), normal) < 0)) return
  // An edge that lies in the triangle's plane, as in cloth that was just refined, has signs that are only noise.
  if (abs(dot(way, normal)) < RELATIVE_ROUNDING * (length(from) + length(way))) return
  const turns = f32x4(dot(way, cross(a, b)), dot(way, cross(b, c)), dot(way, cross(c, a)), 0)
  if (i32x4.bitmask(f32x4.lt(turns, splat(0))) && i32x4.bitmask(f32x4.gt(turns, splat(0)))) return

  const nudge = unit(shortening(one, edge, way, normal))
  const motion = fmax(stepMotion(one, ends[0]), stepMotion(two, corners[0]))
  for (let k = 0; k < 2; k++) mark(one, ends[k], two.takeBit(queue.pass), nudge, motion)
  for (let k = 0; k < 3; k++) mark(two, corners[k], one.takeBit(queue.pass), f32x4.neg(nudge), motion)
  queue.pass.found++
}

/** The move of an edge that most shortens the crossing, within the triangles on either side of it. */
function shortening(mesh: CollisionMesh, edge: i32, way: v128, normal: v128): v128 {
  const surface = mesh.surface
  const steepness = dot(way, normal)
  const side = copysign<f32>(1, steepness)
  let sum = splat(0)
  for (let k = 0; k < 2 && surface.sides[2 * edge + k] >= 0; k++) {
    const wing = minus(mesh.starts[surface.apexOf(surface.sides[2 * edge + k])], mesh.starts[surface.ends[2 * edge]])
    const line = unit(along(scaled(wing, abs(steepness)), way, -dot(wing, normal) * side))
    sum = plus(sum, along(scaled(line, abs(steepness)), normal, -dot(way, line) * side))
  }
  return sum
}

/** Metres that a vertex of an obstacle moves in this step. */
function stepMotion(mesh: CollisionMesh, vertex: i32): f32 {
  return mesh.moving ? distance(mesh.body.started[vertex], mesh.body.positions[vertex]) : 0
}

function mark(mesh: CollisionMesh, particle: i32, bit: i32, nudge: v128, motion: f32): void {
  if (mesh.driven) return
  mesh.tangles[particle] |= bit
  const sum = plus(mesh.nudges[particle], nudge)
  mesh.nudges[particle] = withW(sum, fmax(wOf(sum), motion))
  mesh.anchors[particle] = splat(Infinity)
}

/** One substep of leading particles out of solids and crossings. Unless `untangling`, these only outrun an obstacle. */
export function applyNudges(mesh: CollisionMesh, untangling: bool, substeps: i32): void {
  const body = mesh.body
  for (let i = 0; i < body.count; i++) {
    if (!mesh.tangles[i] || body.inverseMasses[i] === 0) continue
    if (length(mesh.exits[i]) > 0) {
      mesh.exits[i] = leave(body, i, mesh.exits[i], scaled(mesh.nudges[i], 1 / f32(substeps)))
    } else {
      const keepingUp = (OUTPACING * wOf(mesh.nudges[i])) / f32(substeps)
      const move = scaled(unit(withW(mesh.nudges[i], 0)), keepingUp + f32(untangling) * UNTANGLING_SPEED * body.substep)
      body.positions.add(i, move)
      body.previous.add(i, move)
    }
  }
}

/** Keeps a particle above a plane, or rising towards it. The plane moves with its solid, or a limb would run through. */
function leave(body: Body, particle: i32, plane: v128, move: v128): v128 {
  const normal = withW(plane, 0)
  const start = dot(body.previous[particle], normal)
  const rise = fmin(wOf(plane) - start, LEAVING_SPEED * body.substep)
  const path = minus(minus(body.positions[particle], body.previous[particle]), move)
  const depth = fmin(rise, 0) - dot(path, normal)
  const eased = scaled(normal, clamp(rise + fmin(depth, 0), 0, fmax(rise, 0)))
  body.positions.add(particle, plus(eased, coulomb(normal, fmax(depth, 0), path, body.friction)))
  body.previous.add(particle, eased)
  return withW(plane, wOf(plane) + dot(move, normal))
}
