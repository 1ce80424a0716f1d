import { groupsMeet } from '../body/groups.js'
import type { Mover } from '../body/mover.js'
import { Ball } from '../colliders/ball.js'
import type { ColliderState } from '../colliders/collider-state.js'
import { disposedError } from '../input/checks.js'
import { MAX_COLLIDER_TRIANGLES, MAX_PARTICLES } from '../input/limits.js'
import { readOptions, sameValues } from '../input/options.js'
import { WORLD_OPTIONS, type WorldSettings } from '../input/world-options.js'
import type { Cloth, Collider, WorldStats } from '../types.js'
import { Arena } from '../wasm/arena.js'
import { Heap } from '../wasm/heap.js'
import { BroadPhase } from './broad-phase.js'
import { List } from './list.js'
import { NumberPool } from './number-pool.js'

/** Something with a solver of its own, which steps after the cloth and meets only colliders: hair. */
export interface System {
  readonly arena: Arena
  /** The particles that it simulates now, which are none while it sleeps, and the most that it can have. */
  readonly particles: number
  readonly capacity: number
  step(): void
  /** Follows a change of the world's settings. */
  tune(): void
  /** Hears that a collider comes, goes, jumps or changes. */
  notice(collider: ColliderState): void
}

export type Stats = { -readonly [Name in Exclude<keyof WorldStats, 'stages'>]: number } & {
  stages: Record<string, number>
}

/** A cloth, as a scene knows it. */
type SceneCloth = Mover & { readonly seed: number }

/** What a world holds. */
export class Scene {
  settings: WorldSettings = readOptions(WORLD_OPTIONS, {})
  readonly cloths: SceneCloth[] = []
  readonly colliders: ColliderState[] = []
  readonly systems: System[] = []
  /** The public handle of the cloth or collider in each slot. */
  readonly handles: Map<number, Cloth | Collider> = new Map()
  readonly stats: Stats = { particles: 0, contacts: 0, sphereTests: 0, stepMs: 0, tangles: 0, gaveWay: 0, stages: {} }
  /** By slot, a number that rises with each cloth or collider that is added. */
  readonly serials: number[] = []
  readonly slots: NumberPool = new NumberPool()
  readonly seeds: NumberPool = new NumberPool()
  broadPhase: BroadPhase = new BroadPhase()
  /** The particles that may still be added. */
  room: number = MAX_PARTICLES
  /** The number of the first island of this step. */
  firstIsland: number = 0

  private islandCount: number = 0
  private added: number = 0
  /** The triangles of each mesh collider, and of all. */
  private readonly triangles: Map<ColliderState, number> = new Map()
  private triangleCount: number = 0
  /** Drawn from the lists above when they are first needed after a change. */
  private groups: { balls: Ball[]; movers: Mover[] } | undefined
  /** The slots of what has been removed, for as long as tallies may still name them. */
  private readonly removed: Set<number> = new Set()
  private readonly found: List<Mover> = new List()
  private memory: { arena: Arena } | undefined = { arena: new Arena(new Heap()) }

  constructor() {
    this.live.arena.heap.growContacts = (slot: number): void =>
      this.broadPhase.moverIn(slot)?.collisionMesh?.growContacts()
  }

  /** Its memory. Throws once it is disposed. */
  get live(): { arena: Arena } {
    if (!this.memory) throw disposedError()
    return this.memory
  }

  get disposed(): boolean {
    return !this.memory
  }

  get balls(): readonly Ball[] {
    return (this.groups ?? this.regroup()).balls
  }

  get movers(): readonly Mover[] {
    return (this.groups ?? this.regroup()).movers
  }

  /** The triangles that the mesh of a collider may have. */
  roomForTriangles(collider?: ColliderState): number {
    return MAX_COLLIDER_TRIANGLES - this.triangleCount + ((collider && this.triangles.get(collider)) ?? 0)
  }

  configure(settings: WorldSettings): void {
    const before = this.settings
    this.settings = settings
    if (!settings.profile) this.stats.stages = {}
    // Neither measuring steps nor limiting their number may change them.
    if (sameValues({ ...before, profile: settings.profile, budget: settings.budget }, settings)) return
    for (const mover of this.movers) mover.changeWorld(before, settings)
    for (const system of this.systems) system.tune()
  }

  /** Takes in a cloth that has the next slot and the next seed. Its handle is still to be listed. */
  addCloth(cloth: SceneCloth): void {
    this.serials[this.slots.take()] = this.added++
    this.seeds.take()
    this.cloths.push(cloth)
    this.room -= cloth.body.capacity
    this.groups = undefined
    this.broadPhase.placeMover(cloth)
    this.broadPhase.noteChange(cloth.slot)
  }

  /** Takes in a collider that has the next slot. */
  addCollider(collider: ColliderState, handle: Collider): void {
    this.serials[this.slots.take()] = this.added++
    this.colliders.push(collider)
    this.handles.set(collider.slot, handle)
    this.disturbCollider(collider)
  }

  addSystem(system: System): void {
    this.systems.push(system)
    this.room -= system.capacity
  }

  removeCloth(cloth: SceneCloth): void {
    this.wakeAround(cloth)
    this.seeds.give(cloth.seed)
    this.room += cloth.body.capacity
    this.freeSlot(cloth.slot)
    remove(this.cloths, cloth)
  }

  removeCollider(collider: ColliderState): void {
    this.disturbCollider(collider)
    this.countTriangles(collider, 0)
    this.freeSlot(collider.slot)
    remove(this.colliders, collider)
  }

  removeSystem(system: System): void {
    this.room += system.capacity
    remove(this.systems, system)
  }

  /** Empties the tallies of what has been removed. It comes before they are read, and before a step writes any. */
  forgetRemoved(): void {
    if (this.removed.size === 0) return
    for (const { tallies } of this.cloths) tallies.forget(this.removed)
    this.removed.clear()
  }

  dispose(): void {
    for (const list of [this.cloths, this.colliders, this.systems]) for (const { arena } of list.splice(0)) arena.free()
    this.handles.clear()
    this.triangles.clear()
    this.found.items.length = 0
    this.broadPhase = new BroadPhase()
    Object.assign(this.stats, { contacts: 0, sphereTests: 0, stepMs: 0, tangles: 0, gaveWay: 0, stages: {} })
    this.groups = this.memory = undefined
  }

  /** Begins the islands of a step, and returns the number of the first. */
  startIslands(): number {
    this.forgetRemoved()
    this.firstIsland = this.islandCount
    return this.firstIsland
  }

  nextIsland(): number {
    return this.islandCount++
  }

  putToSleep(mover: Mover): void {
    mover.sleep.fall()
    this.broadPhase.placeMover(mover)
  }

  /** Wakes what lies near a collider. It is called before and after the collider comes, goes, jumps or changes. */
  disturbCollider(collider: ColliderState): void {
    this.groups = undefined
    this.countTriangles(collider, collider.obstacle?.mesh.input.faceCount ?? 0)
    this.broadPhase.changeCollider(collider)
    this.wakeNear(collider)
    for (const system of this.systems) system.notice(collider)
  }

  /** Wakes each sleeper that a collider comes near in its present sweep. */
  wakeNear(collider: ColliderState): void {
    const { found } = this
    this.broadPhase.findMovers((collider.ball ?? collider).bounds, found)
    for (let i = 0; i < found.count; i++) {
      const mover = found.items[i]
      if (mover.sleep.asleep && groupsMeet(mover, collider.settings) && collider.approaches(mover)) mover.sleep.wake()
    }
  }

  /** Wakes what may lie on a cloth that is about to go, jump or change. */
  wakeAround(cloth: Mover): void {
    const { broadPhase, found } = this
    broadPhase.placeMover(cloth)
    broadPhase.noteChange(cloth.slot)
    broadPhase.findMovers(broadPhase.reachOf(cloth).box, found)
    for (let i = 0; i < found.count; i++) {
      const mover = found.items[i]
      const meets = mover instanceof Ball || (mover.selfCollision && cloth.selfCollision)
      if (meets && mover !== cloth) mover.sleep.wake()
    }
  }

  private regroup(): { balls: Ball[]; movers: Mover[] } {
    const balls = this.colliders.flatMap(({ ball }) => ball ?? [])
    this.groups = { balls, movers: [...this.cloths, ...balls] }
    return this.groups
  }

  private freeSlot(slot: number): void {
    this.handles.delete(slot)
    this.slots.give(slot)
    this.removed.add(slot)
    this.broadPhase.remove(slot)
    this.groups = undefined
  }

  private countTriangles(collider: ColliderState, count: number): void {
    this.triangleCount += count - (this.triangles.get(collider) ?? 0)
    if (count > 0) this.triangles.set(collider, count)
    else this.triangles.delete(collider)
  }
}

function remove<Member extends { arena: Arena }>(list: Member[], member: Member): void {
  list.splice(list.indexOf(member), 1)
  member.arena.free()
}
