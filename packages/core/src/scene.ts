import type { Mover } from './body/mover.js'
import type { ClothState } from './cloth/cloth-state.js'
import type { Ball } from './collision/ball.js'
import type { ColliderState } from './collision/collider-state.js'
import { groupsMeet } from './collision/groups.js'
import { MAX_PARTICLES } from './input/limits.js'
import type { WorldSettings } from './input/world-options.js'
import type { WorldStats } from './types.js'

/** Something that takes its own step after the cloth, and meets only colliders: hair. */
export interface Guest {
  /** The particles that it simulates now, which are none while it sleeps, and the most that it can have. */
  readonly particles: number
  readonly capacity: number
  removed: boolean
  /** Follows a change of the world's settings. */
  tune(): void
  /** Runs while the colliders are on their way. */
  step(): void
  /** Hears that a collider comes, goes, jumps or changes. */
  notice(collider: ColliderState): void
}

/** What a world holds. */
export class Scene {
  settings: WorldSettings
  readonly cloths: ClothState[] = []
  readonly colliders: ColliderState[] = []
  readonly guests: Guest[] = []
  readonly stats: { -readonly [Key in keyof WorldStats]: number } = {
    particles: 0,
    contacts: 0,
    sphereTests: 0,
    stepMs: 0,
    tangles: 0,
    gaveWay: 0,
  }
  /** Rises whenever a mesh comes, goes or jumps, so that what the checks knew no longer holds. */
  upheavals: number = 0

  private ballAwake: boolean = false

  // Drawn from the lists above by `regroup`.
  shapes: ColliderState[] = []
  meshes: ColliderState[] = []
  balls: Ball[] = []
  movers: Mover[] = []
  slotCount: number = 0

  constructor(settings: WorldSettings) {
    this.settings = settings
  }

  /** The particles that may still be added. */
  get room(): number {
    return [...this.cloths.map(({ body }) => body), ...this.guests].reduce(
      (left, { capacity }) => left - capacity,
      MAX_PARTICLES,
    )
  }

  /** The lowest number that no cloth or collider has. */
  freeSlot(): number {
    return lowestFree([...this.cloths.map(({ body }) => body.slot), ...this.colliders.map(({ record }) => record.slot)])
  }

  /** Follows a change in what it holds, or in what meets what. */
  regroup(): void {
    const { cloths, colliders } = this
    this.shapes = colliders.filter(({ obstacle }) => !obstacle)
    this.meshes = colliders.filter(({ obstacle }) => obstacle)
    this.balls = colliders.flatMap(({ ball }) => ball ?? [])
    this.movers = [...cloths, ...this.balls]
    const slots = [...cloths.map(({ body }) => body.slot), ...colliders.map(({ record }) => record.slot)]
    this.slotCount = slots.reduce((most, slot) => Math.max(most, slot + 1), 0)
    for (const mover of this.movers) mover.tallies.makeRoom(this.slotCount)
  }

  /** Whether a mover has to take its substeps together with others. */
  inCompany(mover: Mover): boolean {
    return mover.selfCollision || this.ballAwake
  }

  /** A sleeping ball is a collider like any other, until cloth that moves comes near it. */
  wakeBalls(): void {
    const { balls, cloths } = this
    this.ballAwake = false
    for (let i = 0; i < balls.length; i++) {
      const { collider, sleep } = balls[i]
      for (let k = 0; sleep.asleep && k < cloths.length; k++) {
        if (!cloths[k].sleep.asleep && groupsMeet(cloths[k], balls[i]) && collider.approaches(cloths[k])) sleep.wake()
      }
      this.ballAwake ||= !sleep.asleep
    }
  }

  /** Wakes each sleeper that a collider comes near in its present sweep. */
  wakeNear(collider: ColliderState): void {
    for (let i = 0; i < this.movers.length; i++) {
      const mover = this.movers[i]
      if (mover.sleep.asleep && groupsMeet(mover, collider.settings) && collider.approaches(mover)) mover.sleep.wake()
    }
  }

  /** Wakes what may lie on a cloth that is about to go, jump or change. */
  wakeAround(cloth: ClothState): void {
    if (!cloth.selfCollision && this.balls.length === 0) return
    this.upheavals++
    const { kernels } = cloth.body.heap
    for (const ball of this.balls) if (ball.collider.approaches(cloth)) ball.sleep.wake()
    for (const mover of this.movers) {
      if (mover !== cloth && mover.shell && cloth.shell && kernels.meshesNear(mover.shell.at, cloth.shell.at))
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
