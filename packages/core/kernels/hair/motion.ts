// The stages of a step that concern hair alone.

import { max, min, minus, over, plus, plusTimes, splat, times } from '../lib/lanes'
import { fmax, scaled } from '../lib/point'
import { lane0, lane1, lane2 } from '../lib/shuffles'
import { VISCOUS_SPEED } from '../records/constants'
import { Forces } from '../records/forces'
import { MIN_GAP, TINY } from '../records/tolerances'
import { StrandNode } from './node'
import { Bundle, Hair } from './records/hair'
import { solveRods } from './rods'
import { findSupport } from './support'
import { trim } from './trim'
import { Quaternions, Vectors } from './vectors'

/** Radians by which a segment may swing in a substep. Past this the linear solves fail, and feed a lasting shiver. */
const MAX_SWING: f32 = 0.25

const rootMove: Vectors = changetype<Vectors>(memory.data(48, 16))
const lastMove: Vectors = changetype<Vectors>(memory.data(48, 16))
const move: Vectors = changetype<Vectors>(memory.data(48, 16))
const drift: Vectors = changetype<Vectors>(memory.data(48, 16))
const fall: Vectors = changetype<Vectors>(memory.data(48, 16))
const slip: Vectors = changetype<Vectors>(memory.data(48, 16))
const head: Quaternions = changetype<Quaternions>(memory.data(64, 16))

/** Notes where the step begins, samples the wind, and applies the impulses of other wisps. */
export function beginHair(hair: Hair): void {
  const body = hair.body
  body.stamp++
  body.contacts = body.sphereTests = 0
  body.started.copy(body.positions, body.count)
  hair.startTurn = hair.turn
  hair.startShift = hair.shift
  hair.forces.advanceEddies()
  for (let b = 0, end = hair.levelStart(hair.levelCount); b < end; b++) {
    const bundle = hair.bundle(b)
    for (let j = bundle.anchor; bundle.anchor < hair.tip && j <= hair.tip; j++) {
      const node = bundle.node(j)
      node.started.copy(node.place)
      node.startMove.setDifference(node.place, node.previous)
      if (j === bundle.anchor || !hair.simulates(bundle)) continue
      sampleWind(hair.forces, node, scaled(bundle.shift, hair.segment), hair.body.substep)
      if (hair.radius > 0) kick(hair, bundle, j)
    }
  }
}

function sampleWind(forces: Forces, node: StrandNode, shift: v128, substep: f32): void {
  let x = lane0(forces.wind)
  let y = lane1(forces.wind)
  let z = lane2(forces.wind)
  for (let k = 0; k < forces.eddyCount; k++) {
    const eddy = forces.eddy(k)
    const height = eddy.heightAt(plus(node.place.x, shift), node.place.y, minus(node.place.z, shift))
    x = plusTimes(x, height, lane0(eddy.amplitude))
    y = plusTimes(y, height, lane1(eddy.amplitude))
    z = plusTimes(z, height, lane2(eddy.amplitude))
  }
  node.air.set(scaled(x, substep), scaled(y, substep), scaled(z, substep))
}

function kick(hair: Hair, bundle: Bundle, index: i32): void {
  const kicks = hair.kicks.from(index)
  if (bundle.parent) move.fill(kicks[bundle.guide * hair.pointCount])
  else {
    for (let lane = 0; lane < 4; lane++) move.setPoint(lane, kicks[hair.firstPoint(bundle, lane)])
  }
  bundle.node(index).previous.addScaled(move, splat(-hair.body.substep))
}

/** A substep of one level, less its contacts. The level above has had its own. */
export function moveHair(hair: Hair, level: i32): void {
  for (let b = hair.levelStart(level), end = hair.levelStart(level + 1); b < end; b++) {
    const bundle = hair.bundle(b)
    if (bundle.anchor === hair.tip) continue
    moveAnchor(hair, bundle)
    if (!hair.simulates(bundle)) continue
    coast(hair, bundle)
    solveRods(hair, bundle)
  }
}

/** Ends a level's substep: restores the lengths of the strands that contacts have pushed. */
export function trimHair(hair: Hair, level: i32): void {
  for (let b = hair.levelStart(level), end = hair.levelStart(level + 1); b < end; b++)
    if (hair.bundle(b).pushed) trim(hair, hair.bundle(b))
}

/** Sets `lastMove` to the anchor's move, and `rootMove` to that of the root. */
function moveAnchor(hair: Hair, bundle: Bundle): void {
  const node = bundle.node(bundle.anchor)
  const parent = bundle.parent
  node.previous.copy(node.place)
  if (parent) {
    node.place.fill(parent.node(bundle.anchor).place.point(bundle.lane))
    node.frame.fill(parent.node(bundle.anchor).frame.quaternion(bundle.lane))
  } else {
    head.fill(hair.turn)
    node.frame.setProduct(head, bundle.style(0).frame)
    turnRoots(bundle.style(0).place, node.place)
    move.fill(hair.shift)
    node.place.add(move)
  }
  lastMove.setDifference(node.place, node.previous)
  const roots = hair.bundle(bundle.guide >> 2).node(0)
  rootMove.setDifference(roots.place, roots.previous)
  if (parent) rootMove.fill(rootMove.point(bundle.guide & 3))
}

function turnRoots(roots: Vectors, turned: Vectors): void {
  move.setCross(head.axis, roots)
  move.add(move)
  turned.setCross(head.axis, move)
  turned.addScaled(move, head.w)
  turned.add(roots)
}

/** Finds each node's free move: with gravity, the drag of the air, and damping, which is relative to the root. */
function coast(hair: Hair, bundle: Bundle): void {
  const forces = hair.forces
  const drag = scaled(bundle.drag, forces.drag)
  const viscous = splat(VISCOUS_SPEED * hair.body.substep)
  const loss = splat(1 - forces.retention)
  const inertia = over(splat(1), bundle.agility)
  fall.fill(scaled(forces.gravity, hair.body.substep * hair.body.substep))
  fall.setScaled(fall, bundle.agility)
  drift.setScaled(lastMove, splat(-1))
  for (let j = bundle.anchor + 1; j <= hair.tip; j++) {
    const node = bundle.node(j)
    const row = hair.row(j)
    const style = bundle.style(j)
    move.setDifference(node.place, node.previous)
    slip.setDifference(rootMove, move)
    move.addScaled(slip, loss)
    slip.setDifference(node.air, move)
    move.addScaled(slip, min(times(max(slip.length(), viscous), drag), splat(1)))

    move.setDifference(move, lastMove)
    const allowed = over(scaled(style.length, MAX_SWING), plus(move.length(), splat(TINY)))
    lastMove.addScaled(move, min(allowed, splat(1)))
    node.frame.readZ(row.segment)
    row.segment.setScaled(row.segment, style.length)
    // A segment that swings along an arc falls short of the tangent that the solver takes.
    move.setCross(node.spin, row.segment)
    move.setCross(move, node.spin)
    drift.addScaled(move, min(splat(0.5), over(splat(0.5 * MAX_SWING * MAX_SWING), node.spin.dot(node.spin))))
    move.setAlong(lastMove, fall, splat(1))
    row.move.setAlong(move, drift, splat(1))
    findSupport(node, row, move, fmax(hair.body.thickness, MIN_GAP))
    row.mass = times(style.mass, inertia)
    node.previous.copy(node.place)
    node.normal.fill(splat(0))
    node.level = splat(-Infinity)
    node.clearance = splat(Infinity)
  }
}

/** Multiplies velocities by a ratio, and tensions by another. */
export function scaleMotion(hair: Hair, moves: f32, tensions: f32): void {
  for (let b = 0; b < hair.levelStart(hair.levelCount); b++) {
    const bundle = hair.bundle(b)
    for (let j = bundle.anchor; j <= hair.tip; j++) {
      const node = bundle.node(j)
      move.setDifference(node.previous, node.place)
      node.previous.setAlong(node.place, move, splat(moves))
      node.spin.setScaled(node.spin, splat(moves))
      node.pressure = scaled(node.pressure, tensions)
      node.tension = scaled(node.tension, tensions)
      if (moves === 0) node.started.copy(node.place)
    }
  }
  if (moves !== 0) return
  hair.startTurn = hair.turn
  hair.startShift = hair.shift
}
