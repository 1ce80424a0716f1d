// Pins, and the tethers that keep each particle within its length of cloth from them (Kim et al. 2012):
//   Δx = −max(0, 1 − length / |x − anchor|) (x − anchor)
import { Points } from '../lib/arrays'
import { anyTrue, max, minus, mix, over, plus, positive, splat, sqrtLanes, times } from '../lib/lanes'
import { along, distance, fmax, fmin, length, midpoint, scaled } from '../lib/point'
import { lane0, lane1, lane2, lane3, squares4 } from '../lib/shuffles'
import { Body } from '../records/body'
import { GRAB_SPEED } from '../records/constants'
import { Grab, Pins, Tethers } from '../records/springs'
import { CONTACT_STRAIN, SOFT_STRAIN, TINY } from '../records/tolerances'

/** 1/s at which tethers take back the slack that contacts have made them give. */
const SLACK_RECOVERY: f32 = 1
/** m/s at which cloth that has fallen behind a grab catches up. */
const RECOVERY_SPEED: f32 = 1
const RESTRAINTS: i32 = 4

/** Puts pinned particles where they are at the end of a substep. */
export function movePins(body: Body, pins: Pins, substep: i32, substeps: i32): void {
  const remaining = splat(f32(substeps - 1 - substep) / f32(substeps))
  for (let i = 0; i < pins.count; i++) {
    const particle = pins.particles[i]
    body.positions[particle] = mix(pins.targets[i], body.started[particle], remaining)
  }
  for (let i = 0; substep === 0 && i < pins.count; i++) {
    const way = distance(pins.targets[i], body.started[pins.particles[i]])
    body.drive(way / f32(substeps))
  }
  for (let i = 0; i < body.pinnedSplitCount; i++) {
    const parents = body.splits.from(2 * body.pinnedSplits[i])
    body.positions[body.pinnedSplits[i]] = midpoint(body.positions[parents[0]], body.positions[parents[1]])
  }
}

/** Where there are two sets of tethers, substeps alternate between them. */
export function solveTethers(body: Body, substep: i32): void {
  const first = body.tethers
  if (!first) return
  const second = first.next
  const tethers = second && !(substep & 1) ? second : first
  const positions = body.positions
  const slack = splat(body.slack + body.extraSlack)
  body.extraSlack = fmax(0, body.extraSlack - SLACK_RECOVERY * body.substep)
  let lengths = tethers.lengths
  let anchors = tethers.anchors
  let batch = positions
  const end = positions.from((body.count + 3) & ~3)
  do {
    const a = minus(batch[0], positions[anchors[0]])
    const b = minus(batch[1], positions[anchors[1]])
    const c = minus(batch[2], positions[anchors[2]])
    const d = minus(batch[3], positions[anchors[3]])
    inline.always(applyTether(batch, a, b, c, d, times(lengths.four(0), slack)))
    lengths = lengths.from(4)
    anchors = anchors.from(4)
    batch = batch.from(4)
  } while (batch !== end)
}

function applyTether(batch: Points, a: v128, b: v128, c: v128, d: v128, lengths: v128): void {
  const squares = squares4(a, b, c, d)
  if (!anyTrue(f32x4.gt(squares, times(lengths, lengths)))) return
  const excess = positive(minus(splat(1), over(lengths, plus(sqrtLanes(squares), splat(TINY)))))
  batch.subtract(0, times(a, lane0(excess)))
  batch.subtract(1, times(b, lane1(excess)))
  batch.subtract(2, times(c, lane2(excess)))
  batch.subtract(3, times(d, lane3(excess)))
}

/** Brings a grab's target within reach of its particle's tethers, by projecting onto each in turn a few times. */
export function restrainGrab(body: Body, grab: Grab): void {
  for (let turn = 0; turn < RESTRAINTS; turn++) restrain(body, grab, body.tethers)
}

function restrain(body: Body, grab: Grab, tethers: Tethers | null): void {
  if (!tethers || tethers.anchors[grab.particle] === grab.particle) return
  restrain(body, grab, tethers.next)
  const anchor = body.positions[tethers.anchors[grab.particle]]
  const span = minus(grab.target, anchor)
  grab.target = along(anchor, span, fmin(1, (tethers.lengths[grab.particle] * body.slack) / (length(span) + TINY)))
}

/** Moves the grabbed particle towards its target, and tethers the rest of the cloth to it. */
export function solveGrab(body: Body, grab: Grab, substepsLeft: i32): void {
  if (body.inverseMasses[grab.particle] === 0) return
  const from = body.previous[grab.particle]
  body.grabbedAt = body.serial
  // The grab has a finite strength: it lags, and then lets the cloth slide back, as obstacles strain the cloth.
  const strength = fmin(1, (CONTACT_STRAIN - body.contactStrain) / (CONTACT_STRAIN - SOFT_STRAIN))
  if (strength <= 0) return
  const lead = strength * GRAB_SPEED * body.substep
  const share = lead / fmax(distance(grab.target, from), lead * f32(substepsLeft))
  const grip = plus(from, scaled(minus(grab.target, from), share))
  body.drive(share * distance(grab.target, from))
  const fastest = share * distance(grab.target, from) + RECOVERY_SPEED * body.substep
  for (let i = 0; i < body.count; i += 4) {
    const batch = body.positions.from(i)
    const a = minus(batch[0], grip)
    const b = minus(batch[1], grip)
    const c = minus(batch[2], grip)
    const d = minus(batch[3], grip)
    // However far behind a particle has fallen, it is drawn no faster than the grab moves.
    const before = body.previous.from(i)
    const squares = squares4(
      minus(before[0], grip),
      minus(before[1], grip),
      minus(before[2], grip),
      minus(before[3], grip),
    )
    applyTether(batch, a, b, c, d, max(grab.lengths.four(i), minus(sqrtLanes(squares), splat(fastest))))
  }
}
