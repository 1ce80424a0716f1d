import { Clock } from './clock.js'
import { ClothHandle, type ClothHost } from './cloth/cloth-handle.js'
import { ClothState } from './cloth/cloth-state.js'
import { changeWorld, tune } from './cloth/tuning.js'
import { weaveCloth } from './cloth/weave.js'
import { ColliderHandle, type ColliderHost } from './collision/collider-handle.js'
import { ColliderState } from './collision/collider-state.js'
import { DraperyError } from './errors.js'
import { checkKeys, checkNumber, checkPoseParts } from './input/checks.js'
import { DEFAULT_CLOTH, readClothSettings } from './input/cloth-options.js'
import { DEFAULT_COLLIDER, readColliderSettings } from './input/collider-options.js'
import { MAX_CLOTH_TRIANGLES, MAX_PARTICLES } from './input/limits.js'
import { readMesh } from './input/mesh.js'
import { DEFAULT_WORLD, readWorldOptions } from './input/world-options.js'
import { type Scene, step, stepCloth, wakeNear } from './step.js'
import type { Cloth, ClothOptions, Collider, ColliderOptions, StepObserver, WorldOptions, WorldStats } from './types.js'
import { Arena } from './wasm/arena.js'
import { Heap } from './wasm/heap.js'

/** Cloths and the colliders that they meet, under one gravity, wind and clock. */
export class World {
  readonly #scene: Scene
  readonly #clock: Clock = new Clock()
  #heap: Heap | undefined

  constructor(options: WorldOptions = {}) {
    const stats = { particles: 0, contacts: 0, sphereTests: 0, stepMs: 0 }
    this.#scene = { settings: readWorldOptions(options, DEFAULT_WORLD), cloths: [], colliders: [], stats }
    this.#heap = new Heap()
  }

  /** The same object each time, brought up to date. */
  get stats(): WorldStats {
    const { cloths, stats } = this.#scene
    stats.particles = 0
    for (let i = 0; i < cloths.length; i++) if (!cloths[i].sleep.asleep) stats.particles += cloths[i].body.count
    return stats
  }

  /** Seconds that one step simulates. */
  get timeStep(): number {
    return this.#scene.settings.timeStep
  }

  /** The share of a step, 0 to 1, that `advance` was given and has not yet simulated. It is the blend to draw with. */
  get remainder(): number {
    return this.#clock.remainder
  }

  /** Whether every cloth sleeps. */
  get sleeping(): boolean {
    return this.stats.particles === 0
  }

  /** Changes the options that are given. */
  set(options: WorldOptions): void {
    const scene = this.#live
    const before = scene.settings
    scene.settings = readWorldOptions(options, before)
    for (const cloth of scene.cloths) changeWorld(cloth, before, scene.settings)
  }

  addCloth(options: ClothOptions): Cloth {
    const scene = this.#live
    const { cloths } = scene
    checkKeys('the cloth options', options, ['mesh', ...Object.keys(DEFAULT_CLOTH)])
    const mesh = readMesh('mesh', options.mesh, MAX_CLOTH_TRIANGLES)
    const settings = readClothSettings(options, DEFAULT_CLOTH, mesh.positions.length / 3)
    const room = cloths.reduce((left, { body }) => left - body.count, MAX_PARTICLES)
    const slots = new Set(cloths.map((cloth) => cloth.slot))
    let slot = 0
    while (slots.has(slot)) slot++
    return this.#build((arena) => {
      const cloth = new ClothState(arena, slot, weaveCloth(arena, mesh, room), settings)
      tune(cloth, scene.settings)
      cloths.push(cloth)
      return new ClothHandle(cloth, this.#clothHost)
    })
  }

  addCollider(options: ColliderOptions): Collider {
    const scene = this.#live
    checkKeys('the collider options', options, ['position', 'quaternion', ...Object.keys(DEFAULT_COLLIDER)])
    checkPoseParts(options)
    const settings = readColliderSettings(options)
    return this.#build((arena) => {
      const collider = new ColliderState(arena, settings, options)
      scene.colliders.push(collider)
      wakeNear(scene, collider)
      return new ColliderHandle(collider, this.#colliderHost)
    })
  }

  /** Simulates exactly one time step. */
  step(): void {
    const scene = this.#live
    const start = performance.now()
    step(scene)
    scene.stats.stepMs = performance.now() - start
  }

  /** Lets some seconds pass, and returns the number of steps that it took. Time beyond `maxStepsPerAdvance` is dropped. */
  advance(seconds: number, observer?: StepObserver): number {
    const { timeStep, maxStepsPerAdvance } = this.#live.settings
    checkNumber('seconds', seconds, 0, Number.MAX_VALUE)
    const count = this.#clock.advance(seconds / timeStep, maxStepsPerAdvance)
    for (let i = 1; i <= count; i++) {
      observer?.beforeStep?.(this.#clock.progress(i))
      this.step()
      observer?.afterStep?.()
    }
    return count
  }

  /** Removes everything, and gives the memory back. */
  dispose(): void {
    const { cloths, colliders } = this.#scene
    for (const member of [...cloths.splice(0), ...colliders.splice(0)]) member.removed = true
    this.#heap = undefined
  }

  get #live(): Scene {
    if (!this.#heap) throw new DraperyError('removed', 'This world was disposed. Make a new one.')
    return this.#scene
  }

  /** Gives the memory back if it runs out halfway. */
  #build<Handle>(make: (arena: Arena) => Handle): Handle {
    const arena = new Arena(this.#heap as Heap)
    try {
      return make(arena)
    } catch (error) {
      arena.free()
      throw error
    }
  }

  readonly #clothHost: ClothHost = {
    settle: (cloth: ClothState, seconds: number): void => {
      for (let left = Math.round(seconds / this.timeStep); left > 0 && !cloth.sleep.asleep; left--)
        stepCloth(this.#scene, cloth)
    },
    remove: (cloth: ClothState): void => discard(this.#scene.cloths, cloth),
  }

  readonly #colliderHost: ColliderHost = {
    disturb: (collider: ColliderState): void => wakeNear(this.#scene, collider),
    remove: (collider: ColliderState): void => {
      wakeNear(this.#scene, collider)
      discard(this.#scene.colliders, collider)
    },
  }
}

function discard<Member extends ClothState | ColliderState>(members: Member[], member: Member): void {
  members.splice(members.indexOf(member), 1)
  member.removed = true
  member.arena.free()
}
