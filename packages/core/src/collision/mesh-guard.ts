// Keeps cloth from crossing meshes, its own included. Contacts hold near pairs apart in every substep. Whenever the
// cloth has moved far enough, a check follows every path since the last one, and repeats until none has an impact.
import { FIRST_IMPULSES, MORE_IMPULSES, PassRecord, ZONES } from '../generated/records.js'
import type { Arena } from '../wasm/arena.js'
import { meetShapes } from './contacts.js'
import { meetAll, obstacleOf, shellOf, timeObstacles } from './encounters.js'
import { mayTouch, type Party } from './party.js'
import { easeOut, untangle } from './tangles.js'

/** Cells that cloth may move between two checks. Contacts are only good for about so far. */
const CHECK_DISTANCE: number = 0.5
/** The same, for cloth that has no contacts and nothing near it. */
const FREE_CHECK_DISTANCE: number = 3
const IMPULSE_ROUNDS: number = 6
const SHAPE_LEEWAY: number = 0.4
const MAX_ROUNDS: number = 80
/** The pairs that a step may test: for each particle, for each triangle of an obstacle, and besides. */
const BUDGET_PER_PARTICLE: number = 4000
const BUDGET_PER_TRIANGLE: number = 100
const SPARE_BUDGET: number = 4e6

export class MeshGuard {
  private readonly party: Party
  private readonly check: PassRecord
  private active: boolean = false
  /** The substeps of this step that have been checked. */
  private checked: number = 0

  constructor(arena: Arena, party: Party) {
    this.party = party
    this.check = arena.record(PassRecord)
  }

  begin(): void {
    const { check, party } = this
    const { meshes } = party.scene
    this.active = meshes.length > 0 || party.scene.inCompany(party.members[0])
    if (!this.active) return
    let budget = SPARE_BUDGET
    for (let i = 0; i < party.size; i++) budget += BUDGET_PER_PARTICLE * party.members[i].body.count
    for (let k = 0; k < meshes.length; k++) budget += BUDGET_PER_TRIANGLE * obstacleOf(party, k).body.triangleCount
    check.budget = Math.min(budget, 2 ** 30 - 1)
    this.checked = 0
    this.forgetOutdated()
    this.wakeSleepers()
    untangle(party, check)
  }

  solveContacts(substep: number): void {
    if (!this.active) return
    const { party } = this
    timeObstacles(party, this.checked, substep + 1, false)
    easeOut(party, this.check)
    // Layers have to know where the one below them will lie.
    let contacts = 0
    for (let i = 0; i < party.size; i++) contacts += shellOf(party, i).contactCount
    if (contacts > 0) meetShapes(party, substep)
    for (let i = 0; i < party.size; i++) this.check.heap.kernels.solveContacts(shellOf(party, i).at)
  }

  resolveImpacts(substep: number): void {
    if (!this.active) return
    this.forgetOutdated()
    if (!this.isDue(substep)) return
    const { check, party } = this
    const { kernels } = check.heap
    this.wakeSleepers()
    timeObstacles(party, this.checked, substep + 1, true)
    check.number++
    check.lost = 0
    for (let i = 0; i < party.size; i++) {
      kernels.tallyContacts(shellOf(party, i).at, 0)
      kernels.findStrays(shellOf(party, i).at)
    }
    for (let i = 0; i < party.size; i++) kernels.expireContacts(shellOf(party, i).at)

    let round = 0
    for (; round < MAX_ROUNDS && this.runRound(round); round++) {
      if (check.mode !== ZONES) this.meetShapesAgain(substep)
      else for (let i = 0; i < party.size; i++) kernels.moveZones(check.at, shellOf(party, i).at)
    }
    this.accept(round > 0, round === MAX_ROUNDS || check.lost > 0 || check.budget < 0)
    this.checked = substep + 1
  }

  finish(): void {
    for (let i = 0; this.active && i < this.party.size; i++)
      this.check.heap.kernels.tallyContacts(shellOf(this.party, i).at, 1)
  }

  /** Returns whether it found any impact. */
  private runRound(round: number): boolean {
    const { check, party } = this
    check.mode = round === 0 ? FIRST_IMPULSES : round < IMPULSE_ROUNDS ? MORE_IMPULSES : ZONES
    for (let i = 0; i < party.size; i++) check.heap.kernels.sweepCloth(shellOf(party, i).at, Number(round === 0))
    meetAll(party, check)
    return check.found > 0
  }

  /** Impulses know nothing of analytic colliders. The leeway leaves alone the cloth that they have hardly moved. */
  private meetShapesAgain(substep: number): void {
    const { members, size } = this.party
    for (let i = 0; i < size; i++) members[i].body.leeway = SHAPE_LEEWAY
    meetShapes(this.party, substep)
    for (let i = 0; i < size; i++) members[i].body.leeway = 0
  }

  private accept(moved: boolean, gaveWay: boolean): void {
    const { check, party } = this
    for (let i = 0; i < party.size; i++) {
      const shell = shellOf(party, i)
      check.heap.kernels.acceptEnds(shell.at, Math.max(shell.age, 1), Number(moved))
      shell.age = 0
      shell.urgent = false
      if (gaveWay) shell.doubt()
    }
    party.scene.stats.gaveWay += Number(gaveWay)
  }

  private isDue(substep: number): boolean {
    const { party } = this
    let due = substep + 1 === party.substeps
    for (let i = 0; i < party.size; i++) {
      shellOf(party, i).age++
      this.check.heap.kernels.measureDrift(shellOf(party, i).at)
    }
    for (let i = 0; !due && i < party.size; i++) due = this.hasMovedFar(i, substep + 1 - this.checked)
    return due
  }

  /** Whether a member, or an obstacle near it, has moved too far in the substeps since the last check. */
  private hasMovedFar(index: number, substeps: number): boolean {
    const { party } = this
    const { body } = party.members[index]
    const shell = shellOf(party, index)
    let crowded = shell.contactCount > 0
    let obstacleTravel = 0
    for (let k = 0; k < party.scene.meshes.length; k++) {
      const obstacle = obstacleOf(party, k)
      if (!body.heap.kernels.meshesNear(shell.at, obstacle.shell.at)) continue
      crowded = true
      if (obstacle.shell.moving)
        obstacleTravel = Math.max(obstacleTravel, (obstacle.body.travel * substeps) / party.substeps)
    }
    for (let k = 0; !crowded && k < party.size; k++)
      crowded = k !== index && mayTouch(party.members[index], party.members[k])
    return (
      shell.urgent ||
      Math.max(body.drift, obstacleTravel) > body.cell * (crowded ? CHECK_DISTANCE : FREE_CHECK_DISTANCE)
    )
  }

  /** Those that join are looked around in their turn. */
  private wakeSleepers(): void {
    const { party } = this
    const { movers } = party.scene
    for (let i = 0; party.open && i < party.size; i++) {
      for (let k = 0; k < movers.length; k++) {
        if (!movers[k].sleep.asleep || !mayTouch(party.members[i], movers[k])) continue
        party.join(movers[k])
        this.forgetOutdated()
      }
    }
  }

  /** After an upheaval a contact may point at what is gone, and the last check proves nothing. */
  private forgetOutdated(): void {
    const { members, scene } = this.party
    for (let i = 0; i < this.party.size; i++)
      shellOf(this.party, i).catchUp(scene.upheavals + members[i].body.upheavals, members[i].selfCollision)
  }
}
