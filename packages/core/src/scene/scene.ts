import { groupsMeet } from '../body/groups.js'
import type { Mover } from '../body/mover.js'
import type { Ball } from '../colliders/ball.js'
import type { ColliderState } from '../colliders/collider-state.js'
import { PassRecord } from '../generated/records.js'
import { disposedError } from '../input/checks.js'
import { MAX_COLLIDER_TRIANGLES, MAX_PARTICLES } from '../input/limits.js'
import { readOptions, sameValues } from '../input/options.js'
import { WORLD_OPTIONS, type WorldSettings } from '../input/world-options.js'
import type { Cloth, Collider, WorldStats } from '../types.js'
import { Arena } from '../wasm/arena.js'
import { Heap } from '../wasm/heap.js'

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

/** What a world holds. */
export class Scene {
  settings: WorldSettings = readOptions(WORLD_OPTIONS, {})
  readonly cloths: Mover[] = []
  readonly colliders: ColliderState[] = []
  readonly systems: System[] = []
  /** What users know the cloth or collider in each slot by. */
  readonly handles: Map<number, Cloth | Collider> = new Map()
  readonly stats: Stats = { particles: 0, contacts: 0, sphereTests: 0, stepMs: 0, tangles: 0, gaveWay: 0, stages: {} }
  /** Rises whenever a mesh comes, goes or jumps, so that what was known of contacts no longer holds. */
  epoch: number = 0

  // Drawn from the lists above by `regroup`.
  shapes: ColliderState[] = []
  meshes: ColliderState[] = []
  balls: Ball[] = []
  movers: Mover[] = []
  slotCount: number = 0

  private memory: { arena: Arena; pass: PassRecord } | undefined

  constructor() {
    const arena = new Arena(new Heap())
    this.memory = { arena, pass: arena.record(PassRecord) }
  }

  /** Its memory, and the state of continuous collision. Throws once it is disposed. */
  get live(): { arena: Arena; pass: PassRecord } {
    if (!this.memory) throw disposedError()
    return this.memory
  }

  get disposed(): boolean {
    return !this.memory
  }

  /** The particles that may still be added. */
  get room(): number {
    return [...this.cloths.map(({ body }) => body), ...this.systems].reduce(
      (left, { capacity }) => left - capacity,
      MAX_PARTICLES,
    )
  }

  /** The triangles that the mesh of a collider may have. */
  roomForTriangles(collider?: ColliderState): number {
    const others = this.meshes.filter((other) => other !== collider)
    return others.reduce((left, { obstacle }) => left - (obstacle?.mesh.input.faceCount ?? 0), MAX_COLLIDER_TRIANGLES)
  }

  /** The lowest number that no cloth or collider has. */
  freeSlot(): number {
    return lowestFree([...this.handles.keys()])
  }

  configure(settings: WorldSettings): void {
    const before = this.settings
    this.settings = settings
    if (!settings.profile) this.stats.stages = {}
    // Measuring a step must not change it.
    if (sameValues({ ...before, profile: settings.profile }, settings)) return
    for (const mover of this.movers) mover.changeWorld(before, settings)
    for (const system of this.systems) system.tune()
  }

  /** Frees a member of one of its lists. A cloth and a collider have a slot. */
  remove<Member extends { arena: Arena }>(list: Member[], member: Member, slot?: number): void {
    list.splice(list.indexOf(member), 1)
    member.arena.free()
    if (slot === undefined) return
    this.handles.delete(slot)
    this.regroup()
    for (const { tallies } of this.movers) tallies.clear(slot, slot + 1)
  }

  dispose(): void {
    for (const list of [this.cloths, this.colliders, this.systems]) for (const { arena } of list.splice(0)) arena.free()
    this.handles.clear()
    this.regroup()
    Object.assign(this.stats, { contacts: 0, sphereTests: 0, stepMs: 0, tangles: 0, gaveWay: 0, stages: {} })
    this.memory = undefined
  }

  /** Follows a change in what it holds, or in what meets what. */
  regroup(): void {
    const { cloths, colliders } = this
    this.shapes = colliders.filter(({ obstacle }) => !obstacle)
    this.meshes = colliders.filter(({ obstacle }) => obstacle)
    this.balls = colliders.flatMap(({ ball }) => ball ?? [])
    this.movers = [...cloths, ...this.balls]
    this.slotCount = [...this.handles.keys()].reduce((count, slot) => Math.max(count, slot + 1), 0)
    for (const mover of this.movers) mover.tallies.makeRoom(this.slotCount)
  }

  /** Wakes what lies near a collider. It is called before and after the collider comes, goes, jumps or changes. */
  disturbCollider(collider: ColliderState): void {
    this.regroup()
    this.wakeNear(collider)
    for (const system of this.systems) system.notice(collider)
    if (collider.obstacle || collider.ball) this.epoch++
  }

  /** Wakes each sleeper that a collider comes near in its present sweep. */
  wakeNear(collider: ColliderState): void {
    for (let i = 0; i < this.movers.length; i++) {
      const mover = this.movers[i]
      if (mover.sleep.asleep && groupsMeet(mover, collider.settings) && collider.approaches(mover)) mover.sleep.wake()
    }
  }

  /** Wakes what may lie on a cloth that is about to go, jump or change. */
  wakeAround(cloth: Mover): void {
    if (!cloth.selfCollision && this.balls.length === 0) return
    this.epoch++
    const { kernels } = cloth.body.heap
    for (const ball of this.balls) if (ball.collider.approaches(cloth)) ball.sleep.wake()
    for (const mover of this.movers) {
      if (
        mover !== cloth &&
        mover.collisionMesh &&
        cloth.collisionMesh &&
        kernels.meshesNear(mover.collisionMesh.at, cloth.collisionMesh.at)
      )
        mover.sleep.wake()
    }
  }
}

export function lowestFree(taken: number[]): number {
  const set = new Set(taken)
  let free = 0
  while (set.has(free)) free++
  return free
}
