import type { Mover } from '../body/mover.js'
import type { Scene } from '../scene.js'
import { Ball } from './ball.js'
import { groupsMeet } from './groups.js'

/** Movers that take their substeps together, because they may touch. One that can touch no other is a party of one. */
export class Party {
  readonly scene: Scene
  /** Only the first `size` count. The list keeps its length, so that a step allocates nothing. */
  readonly members: Mover[] = []
  size: number = 0
  substeps: number = 0
  /** Whether sleepers that a member touches join in. */
  open: boolean = false

  constructor(scene: Scene) {
    this.scene = scene
  }

  empty(open: boolean): this {
    this.size = 0
    this.open = open
    return this
  }

  add(mover: Mover): this {
    this.members[this.size++] = mover
    return this
  }

  /** Starts the step for all, with the substeps of the one that needs most. */
  begin(): void {
    const { settings } = this.scene
    const upheavals = this.countUpheavals()
    this.substeps = 0
    for (let i = 0; i < this.size; i++) {
      this.members[i].adapt(this.scene)
      this.substeps = Math.max(this.substeps, this.members[i].prepare(settings))
    }
    for (let i = 0; i < this.size; i++) this.start(this.members[i])
    // Another mover's contacts may point into one that has just been carried off or refined.
    if (this.open) this.scene.upheavals += this.countUpheavals() - upheavals
  }

  /** Wakes a sleeper in the middle of the step. It has been still so far, as it would have been if it were awake. */
  join(sleeper: Mover): void {
    sleeper.sleep.wake()
    sleeper.prepare(this.scene.settings)
    this.add(sleeper).start(sleeper)
  }

  /** Ends the step. A mover sleeps only together with all that lie near it. */
  finish(): void {
    const { members, scene } = this
    for (let i = 0; i < this.size; i++) {
      const mover = members[i]
      mover.pace.watch(mover.body, this.substeps)
      mover.calm = !mover.finish(scene.settings) && scene.settings.sleep && mover.sleep.watch() && !mover.unsettled
      scene.stats.contacts += mover.body.contacts
      scene.stats.sphereTests += mover.body.sphereTests
    }
    for (let spreading = this.size > 1; spreading; ) {
      spreading = false
      for (let i = 0; i < this.size; i++) {
        if (!members[i].calm || !this.nearRestless(members[i])) continue
        members[i].calm = false
        spreading = true
      }
    }
    for (let i = 0; i < this.size; i++) if (members[i].calm) members[i].sleep.fall()
  }

  private start(mover: Mover): void {
    mover.tallies.clear()
    mover.begin(this.scene.settings, this.substeps)
  }

  private countUpheavals(): number {
    let count = 0
    for (let i = 0; i < this.size; i++) count += this.members[i].body.upheavals
    return count
  }

  private nearRestless(mover: Mover): boolean {
    for (let i = 0; i < this.size; i++) if (!this.members[i].calm && mayTouch(mover, this.members[i])) return true
    return false
  }
}

/** Whether two movers meet each other, and lie near enough to. */
export function mayTouch(a: Mover, b: Mover): boolean {
  const meet = (a.selfCollision && b.selfCollision) || a instanceof Ball || b instanceof Ball
  return meet && groupsMeet(a, b) && a.body.heap.kernels.meshesNear(a.needShell().at, b.needShell().at) !== 0
}
