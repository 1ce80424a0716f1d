import { groupsMeet } from '../body/groups.js'
import type { Mover } from '../body/mover.js'
import { Ball } from '../colliders/ball.js'
import type { Scene } from './scene.js'

/** Movers that take their substeps together, because they may touch. */
export class Island {
  readonly scene: Scene
  /** Only the first `size` count. The list keeps its length, so that a step allocates nothing. */
  readonly members: Mover[] = []
  size: number = 0
  substeps: number = 0
  /** Whether its members meet other movers. Sleepers that they touch then join it. */
  open: boolean = false
  /** The substeps of this step that continuous collision has covered. */
  covered: number = 0
  private readonly calm: boolean[] = []
  /** The sum of its members' epochs when they were added. */
  private epochs: number = 0

  constructor(scene: Scene) {
    this.scene = scene
  }

  clear(open: boolean): this {
    this.size = this.epochs = 0
    this.open = open
    return this
  }

  add(mover: Mover): this {
    this.members[this.size++] = mover
    this.epochs += mover.body.epoch
    return this
  }

  /** Starts the step for all, with the substeps of the one that needs most. */
  begin(): void {
    const { members, scene } = this
    this.substeps = this.covered = 0
    for (let i = 0; i < this.size; i++) this.substeps = Math.max(this.substeps, members[i].prepare(scene.settings))
    for (let i = 0; i < this.size; i++) this.start(members[i])
    // Another mover's contacts may point into one that has just been carried off or refined.
    for (let i = 0; this.open && i < this.size; i++) scene.epoch += members[i].body.epoch
    if (this.open) scene.epoch -= this.epochs
  }

  /** Wakes a sleeper in the middle of the step. It has been still so far, as it would have been if it were awake. */
  join(sleeper: Mover): void {
    sleeper.sleep.wake()
    sleeper.prepare(this.scene.settings)
    this.add(sleeper).start(sleeper)
  }

  /** Ends the step. A mover sleeps only together with all that lie near it. */
  finish(): void {
    const { calm, members, scene } = this
    for (let i = 0; i < this.size; i++) {
      calm[i] = members[i].finish(scene.settings, this.substeps)
      scene.stats.contacts += members[i].body.contacts
      scene.stats.sphereTests += members[i].body.sphereTests
    }
    for (let spreading = this.size > 1; spreading; ) {
      spreading = false
      for (let i = 0; i < this.size; i++) {
        if (!calm[i] || !this.nearRestless(members[i])) continue
        calm[i] = false
        spreading = true
      }
    }
    for (let i = 0; i < this.size; i++) if (calm[i]) members[i].sleep.fall()
  }

  private start(mover: Mover): void {
    mover.tallies.clear()
    mover.tallies.substeps = this.substeps
    mover.begin(this.scene.settings, this.substeps)
  }

  private nearRestless(mover: Mover): boolean {
    for (let i = 0; i < this.size; i++) if (!this.calm[i] && mayTouch(mover, this.members[i])) return true
    return false
  }
}

/** Whether two movers meet each other, and lie near enough to. */
export function mayTouch(a: Mover, b: Mover): boolean {
  const meet = (a.selfCollision && b.selfCollision) || a instanceof Ball || b instanceof Ball
  return (
    meet && groupsMeet(a, b) && a.body.heap.kernels.meshesNear(a.needCollisionMesh().at, b.needCollisionMesh().at) !== 0
  )
}
