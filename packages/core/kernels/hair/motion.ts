// The stages of a step that concern hair alone.
import {
  all,
  lane0,
  lane1,
  lane2,
  least,
  minus,
  most,
  over,
  plus,
  plusTimes,
  positive,
  TINY,
  times,
} from '../lib/lanes'
import { scaled } from '../lib/point'
import { Forces } from '../records/forces'
import { bend } from './bend'
import { solveStrands, trim } from './lengths'
import { Node } from './node'
import { Bundle, Hair } from './records/hair'
import { Turns, Vectors } from './vectors'

/** m/s. Below this speed drag is linear, so that a sway dies out in finite time. */
const VISCOUS_SPEED: f32 = 0.5
/** Segments by which a root's move may differ from its last. The rest of a jerk carries the whole strand along. */
const MOST_JERK: f32 = 0.5

const rootMove: Vectors = changetype<Vectors>(memory.data(48, 16))
const jerk: Vectors = changetype<Vectors>(memory.data(48, 16))
const move: Vectors = changetype<Vectors>(memory.data(48, 16))
const slip: Vectors = changetype<Vectors>(memory.data(48, 16))
const head: Turns = changetype<Turns>(memory.data(64, 16))

/** Notes where the step begins, samples the wind, and gives the kicks of other wisps. */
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

function sampleWind(forces: Forces, node: Node, shift: v128, substep: f32): void {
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
  bundle.node(index).previous.addScaled(move, all(-hair.body.substep))
}

/** A substep of one level, less its contacts. The level above has had its own. */
export function moveHair(hair: Hair, level: i32): void {
  for (let b = hair.levelStart(level), end = hair.levelStart(level + 1); b < end; b++) {
    const bundle = hair.bundle(b)
    if (bundle.anchor === hair.tip) continue
    moveAnchor(hair, bundle)
    if (!hair.simulates(bundle)) continue
    coast(hair, bundle)
    bend(hair, bundle)
    solveStrands(hair, bundle)
  }
}

/** Ends that substep. */
export function trimHair(hair: Hair, level: i32): void {
  for (let b = hair.levelStart(level), end = hair.levelStart(level + 1); b < end; b++)
    if (hair.simulates(hair.bundle(b))) trim(hair, hair.bundle(b))
}

function moveAnchor(hair: Hair, bundle: Bundle): void {
  const node = bundle.node(bundle.anchor)
  const parent = bundle.parent
  jerk.setDifference(node.previous, node.place)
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
  rootMove.setDifference(node.place, node.previous)
  jerk.add(rootMove)
  const borne = over(scaled(bundle.style(bundle.anchor + 1).length, MOST_JERK), plus(jerk.length(), all(TINY)))
  jerk.setScaled(jerk, positive(minus(all(1), borne)))
}

function turnRoots(roots: Vectors, turned: Vectors): void {
  move.setCross(head.axis, roots)
  move.add(move)
  turned.setCross(head.axis, move)
  turned.addScaled(move, head.w)
  turned.add(roots)
}

/** Verlet's step with no force but damping, which is relative to the root, and the drag of the air. */
function coast(hair: Hair, bundle: Bundle): void {
  const forces = hair.forces
  const drag = scaled(bundle.drag, forces.drag)
  const viscous = all(VISCOUS_SPEED * hair.body.substep)
  const loss = all(1 - forces.retention)
  for (let j = bundle.anchor + 1; j <= hair.tip; j++) {
    const node = bundle.node(j)
    move.setDifference(node.place, node.previous)
    move.add(jerk)
    slip.setDifference(rootMove, move)
    move.addScaled(slip, loss)
    slip.setDifference(node.air, move)
    move.addScaled(slip, least(times(most(slip.length(), viscous), drag), all(1)))
    node.previous.copy(node.place)
    node.place.add(move)
    node.normal.fill(all(0))
    node.level = all(-Infinity)
    node.clearance = all(Infinity)
  }
}

/** Multiplies velocities by a ratio, and tensions by another. */
export function scaleMotion(hair: Hair, moves: f32, tensions: f32): void {
  for (let b = 0; b < hair.levelStart(hair.levelCount); b++) {
    const bundle = hair.bundle(b)
    for (let j = bundle.anchor; j <= hair.tip; j++) {
      const node = bundle.node(j)
      move.setDifference(node.previous, node.place)
      node.previous.setAlong(node.place, move, all(moves))
      node.tension = scaled(node.tension, tensions)
      if (moves === 0) node.started.copy(node.place)
    }
  }
  if (moves !== 0) return
  hair.startTurn = hair.turn
  hair.startShift = hair.shift
}
