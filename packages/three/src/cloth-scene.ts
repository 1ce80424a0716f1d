import {
  type BaseWorld,
  checkBoolean,
  DraperyError,
  ENGINE,
  invalid,
  type StepObserver,
  WORLD_OPTIONS,
  World,
} from '#core'
import { CREATE_DRIVER, type Driver, type SceneObject } from './driver.js'
import { jumpDistanceIn, type Sampling, SHORTEST_FRAME } from './motion/jumps.js'
import { keepingWorldMatrices } from './objects.js'
import { merge, pickOptions, signature } from './options.js'
import { type ClothSceneOptions, SCENE_DEFAULTS, type SceneSettings } from './scene-options.js'

/** Seconds over which drawing returns from extrapolation to interpolation, too slowly to be seen. */
const EXTRAPOLATION_FADE: number = 0.25

/** The scene that each object is in. */
const scenes: WeakMap<SceneObject, BaseScene> = /* @__PURE__ */ new WeakMap()

/** A `ClothScene` on any world. React's is on a `BaseWorld`, so that only those who use hair download its solver. */
export class BaseScene<W extends BaseWorld = BaseWorld> {
  readonly #world: W
  readonly #backend: string | undefined
  #settings: SceneSettings = SCENE_DEFAULTS
  #worldSignature: string = '{}'
  readonly #objects: SceneObject[] = []
  /** One for each object. Replaced rather than changed, since a handler may add or remove an object mid-frame. */
  #drivers: readonly Driver[] = []
  /** The drivers that have yet to have their first frame. */
  readonly #added: Set<Driver> = new Set()
  readonly #beforeStep: Set<() => void> = new Set()
  readonly #afterStep: Set<() => void> = new Set()
  readonly #sampling: Sampling = {
    jumpDistance: 0,
    midFrame: false,
    serial: 0,
    seconds: 0,
    setUpChanged: false,
    skeletons: new WeakMap(),
  }
  readonly #faults: unknown[] = []
  /** Whether an anchor or a collider moved in this frame. */
  #moved: boolean = false
  /** Steps that have begun and not ended. Only a worker leaves any between frames. */
  #stepsInFlight: number = 0
  /** Steps that have to end before the last move has reached the cloth. */
  #stepsAwaited: number = 0
  /** Steps by which the drawing runs ahead of plain interpolation, 0 to 1. */
  #extrapolation: number = 0
  #disposed: boolean = false

  /** `world` has to run on the back end that `options` name. */
  constructor(world: W, options: ClothSceneOptions) {
    this.#backend = options?.backend?.name
    this.#world = world
    this.set(options)
  }

  /** The core's world. */
  get world(): W {
    return this.#world
  }

  /** Whether more frames would change nothing: time is paused, or every cloth sleeps and nothing moves. */
  get idle(): boolean {
    return !this.#world[ENGINE].pending && (this.#settings.paused || (this.#world.sleeping && this.#stepsAwaited <= 0))
  }

  /** Changes options. One that is left out or `undefined` stays as it is. */
  set(options: ClothSceneOptions): void {
    const settings = merge('scene option', this.#settings, options)
    const { paused, interpolate, backend } = settings
    if (backend && backend.name !== this.#backend)
      throw invalid('backend', backend, 'the one that the scene was made with')
    checkBoolean('paused', paused)
    checkBoolean('interpolate', interpolate)
    // React sets all options after each render. Equal ones are not sent, which would cost a worker a message.
    const worldOptions = pickOptions(WORLD_OPTIONS, options ?? {})
    const worldSignature = signature(worldOptions)
    if (worldSignature !== this.#worldSignature) this.#world.set(worldOptions)
    this.#worldSignature = worldSignature
    this.#settings = settings
  }

  /** Starts cloths, colliders and overlays, taking them from any other `ClothScene`. */
  add(...objects: SceneObject[]): this {
    if (this.#disposed) throw new DraperyError('removed', 'This ClothScene was disposed; make a new one.')
    for (const object of objects) {
      if (!object?.[CREATE_DRIVER])
        throw invalid('What was added', object, 'a ClothMesh, ClothGarment, ClothCollider, HairMesh or overlay')
      if (scenes.get(object) === this) continue
      scenes.get(object)?.remove(object)
      const driver = keepingWorldMatrices(() => object[CREATE_DRIVER](this.#world, this.#objects, this.#preview))
      this.#drivers = [...this.#drivers, driver]
      this.#added.add(driver)
      this.#sampling.setUpChanged = true
      this.#objects.push(object)
      scenes.set(object, this)
    }
    return this
  }

  /** Stops objects, and frees what they held. They can be added again. */
  remove(...objects: SceneObject[]): this {
    for (const object of objects) {
      const index = this.#objects.indexOf(object)
      if (index < 0) continue
      const driver = this.#drivers[index]
      this.#drivers = this.#drivers.filter((other) => other !== driver)
      this.#objects.splice(index, 1)
      this.#added.delete(driver)
      this.#sampling.setUpChanged = true
      scenes.delete(object)
      driver.dispose()
    }
    return this
  }

  /** Calls `listener` before each step; objects that it moves are there when the step ends. Returns its removal. */
  onBeforeStep(listener: (world: W) => void): () => void {
    return this.#listen(this.#beforeStep, listener)
  }

  /** Calls `listener` after each step. Returns its removal. */
  onAfterStep(listener: (world: W) => void): () => void {
    return this.#listen(this.#afterStep, listener)
  }

  /**
   * Reads the objects' poses, advances by `delta` seconds and updates the drawn geometry. Returns the steps taken.
   * An object's fault is thrown once, after the others have had their frame.
   */
  update(delta: number): number {
    if (!(Number.isFinite(delta) && delta >= 0)) throw invalid('delta', delta, 'the seconds since the last frame')
    const { paused } = this.#settings
    this.#sampling.jumpDistance = paused ? 0 : jumpDistanceIn(delta)
    this.#moved = false
    this.#sample(false, delta || SHORTEST_FRAME)

    // A paused world can still be stepped by hand, so it is told where things are.
    if (paused) this.#move(1)
    const steps = this.#world.advance(paused ? 0 : delta, this.#observer)
    if (this.#disposed) return steps
    if (this.#moved) this.#stepsAwaited = this.#stepsInFlight + 1

    const blend = this.#blend(delta)
    for (const driver of this.#drivers) driver.draw?.(blend)
    for (const driver of this.#drivers) driver.afterDraw?.()
    if (this.#faults.length > 0) throw this.#faults.shift()
    return steps
  }

  /** Removes every object, and ends the world. */
  dispose(): void {
    if (this.#disposed) return
    this.remove(...this.#objects)
    this.#world.dispose()
    this.#disposed = true
  }

  readonly #observer: StepObserver = {
    beforeStep: (progress) => {
      for (const listener of this.#beforeStep) listener()
      if (this.#disposed) return
      if (this.#beforeStep.size > 0) this.#sample(true, this.#world.timeStep)
      this.#move(progress)
      this.#stepsInFlight++
    },
    afterStep: () => {
      this.#stepsInFlight--
      this.#stepsAwaited--
      for (const driver of this.#drivers) driver.afterStep?.()
      for (const listener of this.#afterStep) listener()
    },
  }

  /** A render before an object's first frame, such as that of a baked shadow, must find its cloth settled. */
  readonly #preview = (): void => {
    keepingWorldMatrices(() => {
      for (const driver of this.#added) this.#sampleOne(driver)
      for (const driver of this.#added) driver.preview?.()
    })
    this.#sampling.setUpChanged = false
  }

  #listen(listeners: Set<() => void>, listener: (world: W) => void): () => void {
    const call = (): void => {
      if (!this.#disposed) listener(this.world)
    }
    listeners.add(call)
    return () => void listeners.delete(call)
  }

  #sample(midFrame: boolean, seconds: number): void {
    this.#sampling.serial++
    this.#sampling.seconds = seconds
    this.#sampling.midFrame = midFrame
    const drivers = this.#drivers
    for (const driver of drivers) {
      // An error handler may have removed its object, which sampling would start again.
      if (drivers !== this.#drivers && !this.#drivers.includes(driver)) continue
      if (this.#sampleOne(driver, this.#sampling)) this.#moved = true
    }
    for (const driver of this.#drivers) driver.prepare?.(this.#sampling.setUpChanged || this.#moved)
    this.#sampling.setUpChanged = false
    if (this.#added.size > 0) this.#added.clear()
  }

  #sampleOne(driver: Driver, sampling?: Sampling): boolean {
    try {
      return driver.sample?.(sampling) ?? false
    } catch (error) {
      const { onError } = driver
      if (onError) onError(error)
      else this.#faults.push(error)
      return false
    }
  }

  #move(progress: number): void {
    for (const driver of this.#drivers) driver.move?.(progress)
  }

  /**
   * Interpolation shows cloth a step late, while three draws obstacles and anchors where they are now: a moving ball
   * would show through. So while anything moves, the last step is extrapolated to the present instead.
   */
  #blend(delta: number): number {
    const { paused, interpolate } = this.#settings
    this.#extrapolation = this.#moved ? 1 : Math.max(0, this.#extrapolation - delta / EXTRAPOLATION_FADE)
    return interpolate && !paused ? this.#world.remainder + this.#extrapolation : 1
  }
}

/** Runs cloth among three's objects: `add` cloths and colliders, and call `update` before each render. */
export class ClothScene extends BaseScene<World> {
  constructor(options: ClothSceneOptions = {}) {
    super(new World({}, options?.backend), options)
  }
}
