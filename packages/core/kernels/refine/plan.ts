// From the nodes that are wanted to a set that makes a surface.
import { distance, fmin, midpoint } from '../lib/point'
import { Body } from '../records/body'
import { Refinement } from '../records/levels'
import { GUARDED_OFFSET } from '../records/tolerances'

/** A particle goes only when it lies within this share of a cell of the input from the middle of its edge. */
const MAX_OFFSET: f32 = 0.03
/** A particle that is removed at over this share of its allowed offset keeps its parents, so offsets do not add up. */
const CASCADE_SHARE: f32 = 0.25

/** A node recurs if it is wanted again within this many lifetimes, the steps for which a wanted node stays on. */
const MEMORY_HOLDS: i32 = 10

export function planSurface(refinement: Refinement, body: Body, guarded: bool, calm: bool): void {
  const levels = refinement.levels
  refinement.plan++
  refinement.changes = refinement.lingering = 0
  if (!calm) forgetRecurring(refinement)
  for (let node = levels.baseCount; node < levels.nodeCount; node++) {
    if (refinement.keptUntil[node] > refinement.step) include(refinement, node)
    if (refinement.wantedUntil[node] <= refinement.step) continue
    include(refinement, node)
    refinement.lingering += i32(refinement.wantedUntil[node] < refinement.hold)
  }

  const positions = body.positions
  for (let i = levels.baseCount; i < body.count; i++) {
    const node = refinement.nodeOf[i]
    if (refinement.planned[node] === refinement.plan) continue
    const a = positions[body.splits[2 * i]]
    const b = positions[body.splits[2 * i + 1]]
    const offset = distance(positions[i], midpoint(a, b))
    const tolerance = fmin(MAX_OFFSET * refinement.base.cell, guarded ? GUARDED_OFFSET * body.thickness : Infinity)
    if (offset > tolerance || (guarded && body.touched[i] === body.stamp)) {
      include(refinement, node)
    } else if (offset > CASCADE_SHARE * tolerance) {
      include(refinement, levels.parents[2 * node])
      include(refinement, levels.parents[2 * node + 1])
    }
  }
  for (let i = levels.baseCount; i < body.count; i++) {
    refinement.changes += i32(refinement.planned[refinement.nodeOf[i]] !== refinement.plan)
  }
  if (calm) keepRecurring(refinement)
}

/** In calm cloth, a node that recurs was needed to keep it smooth. It is kept for longer, or it would flicker. */
function keepRecurring(refinement: Refinement): void {
  const span = MEMORY_HOLDS * (refinement.hold - refinement.step)
  for (let node = refinement.levels.baseCount; node < refinement.levels.nodeCount; node++) {
    const returns = refinement.planned[node] === refinement.plan && refinement.particleOf[node] < 0
    const left = refinement.removedAt[node]
    if (returns && left > 0 && refinement.step - left < span) refinement.keptUntil[node] = refinement.step + 4 * span
  }
}

function forgetRecurring(refinement: Refinement): void {
  refinement.removedAt.clear(refinement.levels.nodeCount)
  refinement.keptUntil.clear(refinement.levels.nodeCount)
}

/** Plans every node, or none. */
export function planUniform(refinement: Refinement, finest: bool): void {
  refinement.plan++
  refinement.wantedUntil.clear(refinement.levels.nodeCount)
  forgetRecurring(refinement)
  for (let node = 0; finest && node < refinement.levels.nodeCount; node++) refinement.planned[node] = refinement.plan
}

/** Adds a node, and the cuts that have to come before it in every triangle along its edge. */
function include(refinement: Refinement, first: i32): void {
  const levels = refinement.levels
  for (let size = push(refinement, first, 0); size > 0; ) {
    const node = refinement.stack[--size]
    for (let i = refinement.useStarts[node]; i < refinement.useStarts[node + 1]; i++) {
      const triangle = u32(refinement.uses[i]) / 3
      const quarter = i32(triangle) - levels.baseTriangles
      size = push(refinement, levels.middles[3 * triangle], size)
      if (quarter >= 0) size = push(refinement, levels.middles[3 * (quarter >> 2) + 1 + ((quarter & 3) >> 1)], size)
    }
  }
}

/** Returns the new size of the stack. */
function push(refinement: Refinement, node: i32, size: i32): i32 {
  if (refinement.planned[node] === refinement.plan || node < refinement.levels.baseCount) return size
  refinement.planned[node] = refinement.plan
  refinement.changes += i32(refinement.particleOf[node] < 0)
  refinement.stack[size] = node
  return size + 1
}
