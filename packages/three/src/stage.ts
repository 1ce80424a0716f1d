import { type BackendStarter, DraperyError, Engine, type StepObserver } from '#core'
import type { Member, Sampling } from './driver.js'
import { checkFlag, invalidValue, merge, signature } from './options.js'
import { Roster } from './roster.js'
import { type ClothSceneOptions, SCENE_DEFAULTS, type SceneSettings } from './scene-options.js'

/** m/s. Nothing that cloth hangs from or meets moves faster; the core's pins draw the line at the same speed. */
const JUMP_SPEED: number = 60
/** Seconds. Frames count as this long when telling a jump from a move, so that a jump starts at 1 to 2 m. */
const SHORTEST_FRAME: number = 1 / 60
const LONGEST_FRAME: number = 1 / 30
/** Seconds over which drawing falls back from the present to a step behind it, too slowly to be seen. */
const FALL_BACK_TIME: number = 0.25

/** Keys that users do not have. */
export const ENGINE: unique symbol = Symbol('engine')
export const LISTEN: unique symbol = Symbol('listen')

/** A `ClothScene`, less what hands out the core's `World`, which brings hair with it. React uses this. */
export class Stage {
  readonly [ENGINE]: Engine
  readonly #backend: string | undefined
  readonly #roster: Roster
  #settings: SceneSettings = SCENE_DEFAULTS
  #worldSignature: string = '{}'
  readonly #before: Set<() => void> = new Set()
  readonly #after: Set<() => void> = new Set()
  readonly #sampling: Sampling = { jumpDistance: 0, midFrame: false, serial: 0, seconds: 0, characters: new WeakMap() }
  readonly #faults: unknown[] = []
  /** Whether something moved in this frame. */
  #moved: boolean = false
  /** Steps that have begun and not ended, as a worker's do, and those that have to end before the last move has been felt. */
  #underWay: number = 0
  #awaited: number = 0
  /** Steps by which the drawing runs ahead of plain interpolation, 0 to 1. */
  #lead: number = 0
  #disposed: boolean = false

  constructor(options: ClothSceneOptions = {}, renderer?: unknown) {
    const backend = options?.backend as BackendStarter | undefined
    if (backend && !backend.start) throw invalidValue('backend', backend, 'what worker() or gpu() returns')
    this.#backend = backend?.name
    this[ENGINE] = backend ? backend.start(renderer) : new Engine()
    this.#roster = new Roster(this[ENGINE])
    this.set(options)
  }

  /** Whether more frames would change nothing: time is paused, or every cloth sleeps and nothing moves. */
  get idle(): boolean {
    const { pending, sleeping } = this[ENGINE]
    return !pending && (this.#settings.paused || (sleeping && this.#awaited <= 0))
  }

  /** Changes options. One that is left out or `undefined` stays as it is. */
  set(options: ClothSceneOptions): void {
    const settings = merge('scene option', this.#settings, options)
    const { paused, interpolate, backend, ...worldOptions } = settings
    if (backend && backend.name !== this.#backend)
      throw invalidValue('backend', backend, 'the one that the scene was made with')
    checkFlag('paused', paused)
    checkFlag('interpolate', interpolate)
    const worldSignature = signature(worldOptions)
    if (worldSignature !== this.#worldSignature) this[ENGINE].set(worldOptions)
    this.#worldSignature = worldSignature
    this.#settings = settings
  }

  /** Starts cloths, colliders and overlays, taking them from any other `ClothScene`. */
  add(...members: Member[]): this {
    if (this.#disposed) throw new DraperyError('removed', 'This ClothScene was disposed; make a new one.')
    for (const member of members) this.#roster.add(member)
    return this
  }

  /** Stops members, and frees what they held. They can be added again. */
  remove(...members: Member[]): this {
    for (const member of members) this.#roster.remove(member)
    return this
  }

  /** Calls `listener` before or after each step. Returns its removal. */
  [LISTEN](when: 'before' | 'after', listener: () => void): () => void {
    const listeners = when === 'before' ? this.#before : this.#after
    listeners.add(listener)
    return () => void listeners.delete(listener)
  }

  /**
   * Reads the objects' poses, advances by `delta` seconds and updates the drawn geometry. Returns the steps taken.
   * A member's fault is thrown once, after the others have had their frame.
   */
  update(delta: number): number {
    if (!(Number.isFinite(delta) && delta >= 0)) throw invalidValue('delta', delta, 'the seconds since the last frame')
    const { paused } = this.#settings
    const frame = Math.min(Math.max(delta, SHORTEST_FRAME), LONGEST_FRAME)
    this.#sampling.jumpDistance = paused ? 0 : JUMP_SPEED * frame
    this.#moved = false
    this.#sample(false, delta || SHORTEST_FRAME)

    // A paused world can still be stepped by hand, so it is told where things are.
    if (paused) this.#move(1)
    const steps = this[ENGINE].advance(paused ? 0 : delta, this.#observer)
    if (this.#moved) this.#awaited = this.#underWay + 1

    const blend = this.#blend(delta)
    for (const driver of this.#roster.drivers) driver.draw?.(blend)
    if (this.#faults.length > 0) throw this.#faults.shift()
    return steps
  }

  /** Removes every member, and ends the world. */
  dispose(): void {
    if (this.#disposed) return
    this.remove(...this.#roster.members)
    this[ENGINE].dispose()
    this.#disposed = true
  }

  readonly #observer: StepObserver = {
    beforeStep: (progress) => {
      for (const listener of this.#before) listener()
      if (this.#before.size > 0) this.#sample(true, this[ENGINE].timeStep)
      this.#move(progress)
      this.#underWay++
    },
    afterStep: () => {
      this.#underWay--
      this.#awaited--
      for (const driver of this.#roster.drivers) driver.afterStep?.()
      for (const listener of this.#after) listener()
    },
  }

  #sample(midFrame: boolean, seconds: number): void {
    this.#sampling.serial++
    this.#sampling.seconds = seconds
    this.#sampling.midFrame = midFrame
    for (const driver of this.#roster.drivers) {
      try {
        if (driver.sample?.(this.#sampling)) this.#moved = true
      } catch (error) {
        if (!driver.report?.(error)) this.#faults.push(error)
      }
    }
    for (const driver of this.#roster.drivers) driver.prepare?.()
  }

  #move(progress: number): void {
    for (const driver of this.#roster.drivers) driver.move?.(progress)
  }

  /**
   * Interpolation shows cloth a step late, while three draws obstacles and anchors where they are now: a moving ball
   * would show through. So while anything moves, the last step is continued to the present instead.
   */
  #blend(delta: number): number {
    const { paused, interpolate } = this.#settings
    this.#lead = this.#moved ? 1 : Math.max(0, this.#lead - delta / FALL_BACK_TIME)
    return interpolate && !paused ? this[ENGINE].remainder + this.#lead : 1
  }
}
