// One implicit substep of four Cosserat rods. The unknowns are the turns φ of the segments' frames, so no strand can
// stretch: a node moves by uⱼ = uⱼ₋₁ + φⱼ × eⱼ, for the segment e. They minimise
//   Σ  ½ m |u − ũ|²  +  ½ K |εⱼ + φⱼ − φⱼ₋₁|²  +  ½ T |φ × e|² / l
// for the free move ũ, a joint's turn ε from its natural curl, and the last substep's tension T.
//
// Like a thread, a whole strand is solved by one sweep each way, with 3 × 3 blocks in place of numbers. The sweep from
// the tip carries the least cost of all that lies beyond a node, ½ uᵀP u + uᵀQ φ + ½ φᵀS φ − a·u − b·φ.
import { anyBits, copySign, crossTerm, minus, plus, plusTimes, positive, splat, times } from '../lib/lanes'
import { Matrices, Symmetrics } from './matrices'
import { RodRow } from './node'
import { Bundle, Hair } from './records/hair'
import { addSupport, bearSupport } from './support'
import { Quaternions, Vectors } from './vectors'

/** Resists any turn by this share of what resists a swing, so that rounding cannot set a limp strand spinning. */
const TWIST_DRAG: f32 = 0.002

const COST_BYTES: i32 = 27 << 4
const cost: usize = memory.data(COST_BYTES, 16)
const P: Symmetrics = changetype<Symmetrics>(cost)
const S: Symmetrics = changetype<Symmetrics>(cost + (6 << 4))
const Q: Matrices = changetype<Matrices>(cost + (12 << 4))
const a: Vectors = changetype<Vectors>(cost + (21 << 4))
const b: Vectors = changetype<Vectors>(cost + (24 << 4))
/** Q, as the start of the segment has it. */
const B: Matrices = changetype<Matrices>(memory.data(144, 16))

const error: Quaternions = changetype<Quaternions>(memory.data(64, 16))
const turn: Vectors = changetype<Vectors>(memory.data(48, 16))
const move: Vectors = changetype<Vectors>(memory.data(48, 16))
const work: Vectors = changetype<Vectors>(memory.data(48, 16))

/** The rows hold the segments and the free moves, relative to the anchor's. */
export function solveRods(hair: Hair, bundle: Bundle): void {
  memory.fill(cost, 0, COST_BYTES)
  for (let j = hair.tip; j > bundle.anchor; j--) {
    const row = hair.row(j)
    const style = bundle.style(j)
    P.raise(row.mass)
    a.addScaled(row.move, row.mass)
    if (anyBits(row.firmness)) addSupport(bundle.node(j), row, P, a)
    error.setProduct(bundle.node(j - 1).frame, style.curl)
    error.setInverse(error)
    error.setProduct(bundle.node(j).frame, error)
    error.axis.setScaled(error.axis, copySign(plus(style.stiffness, style.stiffness), error.w))
    passSegment(row.segment)
    // A taut segment resists a turn. Left out, that would make a strand under tension shiver.
    const tension = positive(bundle.node(j).tension)
    S.raise(times(plusTimes(tension, plusTimes(tension, row.mass, style.length), splat(TWIST_DRAG)), style.length))
    S.addSquare(row.segment, f32x4.neg(times(tension, style.inverseLength)))
    passJoint(row, style.stiffness)
  }
  turnFrames(hair, bundle)
  measureTensions(hair, bundle)
}

/** Rewrites the cost in terms of the move of the segment's start. */
function passSegment(e: Vectors): void {
  shiftRow(B.x, Q.x, e, P.xx, P.xy, P.zx)
  shiftRow(B.y, Q.y, e, P.xy, P.yy, P.yz)
  shiftRow(B.z, Q.z, e, P.zx, P.yz, P.zz)
  // S gains the symmetric part of e × (B + Q), and Q holds that sum.
  S.setDiagonal(
    plus(S.xx, crossTerm(e.y, Q.z.x, e.z, Q.y.x)),
    plus(S.yy, crossTerm(e.z, Q.x.y, e.x, Q.z.y)),
    plus(S.zz, crossTerm(e.x, Q.y.z, e.y, Q.x.z)),
  )
  const half = splat(0.5)
  S.setOthers(
    plusTimes(S.xy, plus(crossTerm(e.y, Q.z.y, e.z, Q.y.y), crossTerm(e.z, Q.x.x, e.x, Q.z.x)), half),
    plusTimes(S.yz, plus(crossTerm(e.z, Q.x.z, e.x, Q.z.z), crossTerm(e.x, Q.y.y, e.y, Q.x.y)), half),
    plusTimes(S.zx, plus(crossTerm(e.x, Q.y.x, e.y, Q.x.x), crossTerm(e.y, Q.z.z, e.z, Q.y.z)), half),
  )
  b.addCross(e, a)
}

function shiftRow(shifted: Vectors, coupling: Vectors, e: Vectors, x: v128, y: v128, z: v128): void {
  shifted.set(
    plus(coupling.x, crossTerm(e.y, z, e.z, y)),
    plus(coupling.y, crossTerm(e.z, x, e.x, z)),
    plus(coupling.z, crossTerm(e.x, y, e.y, x)),
  )
  coupling.add(shifted)
}

/** Finds the best turn of the segment, as φ = free − swayᵀ u + give ψ, for the move u of its start and the turn ψ before it. */
function passJoint(row: RodRow, stiffness: v128): void {
  const sway = row.sway
  S.raise(stiffness)
  S.setInverse(S)
  b.setDifference(b, error.axis)
  S.apply(b, row.free)
  S.apply(B.x, sway.x)
  S.apply(B.y, sway.y)
  S.apply(B.z, sway.z)
  row.give.setScaled(S, stiffness)

  P.setDiagonal(minus(P.xx, sway.x.dot(B.x)), minus(P.yy, sway.y.dot(B.y)), minus(P.zz, sway.z.dot(B.z)))
  P.setOthers(minus(P.xy, sway.x.dot(B.y)), minus(P.yz, sway.y.dot(B.z)), minus(P.zx, sway.z.dot(B.x)))
  Q.x.setScaled(sway.x, stiffness)
  Q.y.setScaled(sway.y, stiffness)
  Q.z.setScaled(sway.z, stiffness)
  S.setScaled(row.give, f32x4.neg(stiffness))
  S.raise(stiffness)
  a.set(minus(a.x, B.x.dot(row.free)), minus(a.y, B.y.dot(row.free)), minus(a.z, B.z.dot(row.free)))
  b.setAlong(error.axis, row.free, stiffness)
}

/** The sweep from the root. It leaves in each row by how much the node was held back from its free move. */
function turnFrames(hair: Hair, bundle: Bundle): void {
  move.fill(splat(0))
  turn.fill(splat(0))
  for (let j = bundle.anchor + 1; j <= hair.tip; j++) {
    const row = hair.row(j)
    const node = bundle.node(j)
    row.give.apply(turn, turn)
    work.setScaled(row.sway.x, move.x)
    work.addScaled(row.sway.y, move.y)
    work.addScaled(row.sway.z, move.z)
    work.setDifference(row.free, work)
    turn.add(work)
    node.spin.copy(turn)
    move.addCross(turn, row.segment)
    row.move.setDifference(row.move, move)

    error.set(turn.x, turn.y, turn.z, splat(2))
    node.frame.setProduct(error, node.frame)
    node.frame.normalize()
    node.frame.readZ(work)
    node.place.setAlong(bundle.node(j - 1).place, work, bundle.style(j).length)
  }
}

function measureTensions(hair: Hair, bundle: Bundle): void {
  work.fill(splat(0))
  for (let j = hair.tip; j > bundle.anchor; j--) {
    const row = hair.row(j)
    if (anyBits(row.firmness)) bearSupport(bundle.node(j), row)
    work.addScaled(row.move, row.mass)
    bundle.node(j).tension = times(work.dot(row.segment), bundle.style(j).inverseLength)
  }
}
