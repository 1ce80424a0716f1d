// Keeps cloth from crossing meshes, its own included. Contacts hold near pairs apart in every substep. Whenever the
// cloth has moved far enough, a pass follows every path since the last one, in rounds, until none has an impact.

import { FIRST_IMPULSES, MORE_IMPULSES, type PassRecord, ZONES } from '../generated/records.js'
import { type Island, mayTouch } from '../scene/island.js'
import { collideBalls, collideShapes } from './contacts.js'
import { noteVelocities } from './energy.js'
import { collideAll, meshOf, obstacleCount, obstacleOf, timeObstacles } from './mesh-pairs.js'
import { isDue, meetsMovingObstacle, planNextPass } from './pass-timing.js'
import { dropReleased, followImpulses, releaseFromMovers } from './strain.js'
import { easeOut, untangle } from './tangles.js'

/** Rounds that answer impacts with impulses; later ones use impact zones. */
const IMPULSE_ROUNDS: number = 6
/** The same near an obstacle that moves. A zone moves as one, and cannot follow two parts of that at once. */
const DRIVEN_IMPULSE_ROUNDS: number = 30
/** Rounds after which cloth is drawn after its impulses. In later ones the two would only undo each other. */
const FOLLOWED_ROUNDS: number = 2
const MAX_ROUNDS: number = 80
/** The share of its thickness by which impulses may leave cloth inside an analytic collider. */
const SHAPE_LEEWAY: number = 0.4
/** The work that a step may do, in tests of a pair: for each particle, for each triangle of an obstacle, and besides. */
const BUDGET_PER_PARTICLE: number = 200
const BUDGET_PER_TRIANGLE: number = 100
const SPARE_BUDGET: number = 5e5
/** Cloth with no crossing gets this many times as much. To run out would tangle it, which costs more in every later step. */
const SOUND_FACTOR: number = 2
/** What a round costs for each particle, whatever it finds. */
const ROUND_COST: number = 2
/** Steps that have to follow, on average, for each that ends early. Fewer would show as slow motion. */
const HALT_DEBT: number = 15
/** About how many steps may end early before that has to be made up. */
const HALTS_IN_A_ROW: number = 8

export function findTangles(island: Island): void {
  if (!island.active) return
  let budget = SPARE_BUDGET
  for (let i = 0; i < island.size; i++) {
    budget += BUDGET_PER_PARTICLE * island.members[i].body.count
    for (let k = 0; k < obstacleCount(island, i); k++)
      budget += BUDGET_PER_TRIANGLE * obstacleOf(island, i, k).body.triangleCount
  }
  island.pass.budget = Math.min(budget, 2 ** 29)
  forgetOutdated(island)
  wakeSleepers(island)
  untangle(island, island.pass)
  if (!island.pass.tangled) island.pass.budget *= SOUND_FACTOR
  island.lowBudget = island.pass.budget >> 1
}

/** Follows cloth that goes farther than the broad phase expected. If it comes to a mesh, passes start with this substep. */
export function keepInReach(island: Island, substep: number): void {
  const { members } = island
  let meetsMeshes = false
  for (let i = 0; i < island.size; i++) {
    island.keepInReach(members[i])
    meetsMeshes ||= island.near(members[i]).meetsMeshes
  }
  if (island.active || !meetsMeshes) return
  island.active = true
  island.covered = substep
  // Where the substep began is the last place that is known to cross nothing.
  const { size } = island
  for (let i = 0; i < size; i++) members[i].body.swapEnds()
  findTangles(island)
  for (let i = 0; i < size; i++) members[i].body.swapEnds()
}

export function solveContacts(island: Island, substep: number): void {
  if (island.active) solveMeshContacts(island, substep)
  collideSolids(island, substep)
}

/** Balls go first. As shapes they are not pushed back, and would then sink. */
function collideSolids(island: Island, substep: number): void {
  collideBalls(island)
  collideShapes(island, substep)
}

function solveMeshContacts(island: Island, substep: number): void {
  const { pass } = island
  const moving = timeObstacles(island, island.covered, substep + 1, false)
  easeOut(island, pass)
  // Layers have to know where the one below them will lie.
  let contacts = 0
  for (let i = 0; i < island.size; i++) contacts += meshOf(island, i).contactCount
  if (contacts > 0) collideSolids(island, substep)
  let strained = 0
  for (let i = 0; i < island.size; i++) strained |= island.members[i].body.strained
  for (let i = 0; i < island.size; i++) pass.heap.kernels.solveContacts(meshOf(island, i).at, Number(moving), strained)
}

export function resolveImpacts(island: Island, substep: number): void {
  if (!island.active || island.halted) return
  forgetOutdated(island)
  if (!isDue(island, substep)) return
  const { pass } = island
  const { kernels } = pass.heap
  for (let i = 0; i < island.size; i++) island.keepInReach(island.members[i])
  wakeSleepers(island)
  timeObstacles(island, island.covered, substep + 1, true)
  pass.number++
  pass.lost = 0
  for (let i = 0; i < island.size; i++) {
    kernels.tallyContacts(meshOf(island, i).at, 0)
    kernels.findStrays(meshOf(island, i).at)
  }
  for (let i = 0; i < island.size; i++) kernels.expireContacts(meshOf(island, i).at)

  if (!island.mending) noteVelocities(island)
  let round = 0
  let impacts = 0
  for (; round < MAX_ROUNDS && findImpacts(island, pass, round); round++) {
    impacts += pass.found
    if (round < FOLLOWED_ROUNDS) followImpulses(island)
    if (round >= FOLLOWED_ROUNDS && pass.budget < island.lowBudget) releaseFromMovers(island)
    if (pass.mode !== ZONES) collideShapesAgain(island, substep)
    else for (let i = 0; i < island.size; i++) kernels.moveZones(pass.at, meshOf(island, i).at)
  }
  island.mending ||= round > 0
  for (let i = 0; round > 0 && i < island.size; i++) dropReleased(island, island.members[i])
  if (pass.budget < 0 && mayHalt(island)) {
    halt(island)
    return
  }
  planNextPass(island, impacts)
  // Zones know nothing of analytic colliders, and an obstacle that has needed them may have crushed the cloth into one.
  const crushed = round > DRIVEN_IMPULSE_ROUNDS && meetsMovingObstacle(island)
  accept(island, round > 0, crushed || round === MAX_ROUNDS || pass.lost > 0 || pass.budget < 0)
  island.covered = substep + 1
  for (let i = 0; island.covered === island.substeps && i < island.size; i++)
    kernels.tallyContacts(meshOf(island, i).at, 1)
}

/** Runs a round, and returns whether it found any. */
function findImpacts(island: Island, pass: PassRecord, round: number): boolean {
  const impulseRounds = meetsMovingObstacle(island) ? DRIVEN_IMPULSE_ROUNDS : IMPULSE_ROUNDS
  pass.mode = round === 0 ? FIRST_IMPULSES : round < impulseRounds ? MORE_IMPULSES : ZONES
  for (let i = 0; i < island.size; i++) {
    pass.heap.kernels.sweepCloth(meshOf(island, i).at, Number(round === 0))
    pass.budget -= ROUND_COST * island.members[i].body.count
  }
  collideAll(island, pass)
  return pass.found > 0
}

/** Impulses know nothing of analytic colliders. The leeway leaves alone the cloth that they have hardly moved. */
function collideShapesAgain(island: Island, substep: number): void {
  for (let i = 0; i < island.size; i++) island.members[i].body.setLeeway(SHAPE_LEEWAY)
  collideShapes(island, substep)
  for (let i = 0; i < island.size; i++) island.members[i].body.setLeeway(0)
}

function accept(island: Island, moved: boolean, gaveWay: boolean): void {
  for (let i = 0; i < island.size; i++) {
    const mesh = meshOf(island, i)
    mesh.heap.kernels.acceptEnds(mesh.at, Math.max(mesh.age, 1), Number(moved))
    if (moved) {
      island.members[i].body.noteCorrection()
      mesh.heap.kernels.dropCrossedContacts(mesh.at)
    }
    mesh.age = 0
    mesh.urgent = false
    if (gaveWay) mesh.doubt()
  }
  island.scene.stats.gaveWay += Number(gaveWay)
}

function mayHalt(island: Island): boolean {
  for (let i = 0; i < island.size; i++) if (island.members[i].haltDebt > HALTS_IN_A_ROW * HALT_DEBT) return false
  return island.covered > 0 && !island.driven
}

/** With no work left, the step ends where the last pass left the cloth. Only colliders that move then go through it. */
function halt(island: Island): void {
  for (let i = 0; i < island.size; i++) {
    const mesh = meshOf(island, i)
    mesh.heap.kernels.rejectEnds(mesh.at)
    island.members[i].body.nextEpoch()
    island.members[i].haltDebt += HALT_DEBT
  }
  island.halted = true
  island.mending = false
  island.scene.stats.gaveWay++
}

/** Sleepers that a member may touch join the island, and wake others in their turn. */
function wakeSleepers(island: Island): void {
  for (let i = 0; i < island.size; i++) {
    const { movers } = island.near(island.members[i])
    for (let k = 0; k < movers.count; k++) {
      const other = movers.items[k].mover
      if (!other.sleep.asleep || !mayTouch(island.members[i], other)) continue
      island.join(other)
      forgetOutdated(island)
    }
  }
}

/** In a new epoch a contact may point at what is gone, and the last pass proves nothing. */
function forgetOutdated(island: Island): void {
  const { members } = island
  for (let i = 0; i < island.size; i++)
    meshOf(island, i).catchUp(island.near(members[i]).epoch + members[i].body.epoch, members[i].selfCollision)
}
