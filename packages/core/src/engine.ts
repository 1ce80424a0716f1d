import type { Backend, BackendName } from './backend.js'
import { Clock } from './clock.js'
import { ClothHandle, type ClothHost } from './cloth/cloth-handle.js'
import { ClothState } from './cloth/cloth-state.js'
import { readContacts } from './cloth/contacts.js'
import { changeWorld, tune } from './cloth/tuning.js'
import { weaveCloth } from './cloth/weave.js'
import { ColliderHandle, type ColliderHost } from './collision/collider-handle.js'
import { ColliderState } from './collision/collider-state.js'
import { DraperyError } from './errors.js'
import type { Hair, HairOptions } from './hair/types.js'
import { checkKeys, checkNumber, checkPoseParts } from './input/checks.js'
import { DEFAULT_CLOTH, readClothSettings } from './input/cloth-options.js'
import { DEFAULT_COLLIDER, readColliderMesh, readColliderSettings } from './input/collider-options.js'
import { MAX_CLOTH_TRIANGLES, MAX_COLLIDER_TRIANGLES, MAX_SIZE } from './input/limits.js'
import { readMesh } from './input/mesh.js'
import {
  checkObserver,
  DEFAULT_WORLD,
  readWorldOptions,
  sameValues,
  type WorldSettings,
} from './input/world-options.js'
import { lowestFree, Scene } from './scene.js'
import { Stepper } from './step.js'
import type {
  Cloth,
  ClothOptions,
  Collider,
  ColliderOptions,
  Contact,
  StepObserver,
  WorldOptions,
  WorldStats,
} from './types.js'
import { Arena } from './wasm/arena.js'
import { Heap } from './wasm/heap.js'
import type { World } from './world.js'

/** A back end, as the layers see it. `renderer` is that of the Canvas, where there is one. */
export interface BackendStarter extends Backend {
  start(renderer?: unknown): Engine
}

/**
 * What a `World` does, less hair. The layers above use it directly, so that those who grow no hair download none.
 * `World` documents its members. Each back end extends it.
 */
export class Engine {
  backend: BackendName = 'main'
  face: World | undefined
  #scene: Scene
  readonly #clock: Clock = new Clock()
  /** The cloth or collider in each slot. */
  readonly #handles: Map<number, Cloth | Collider> = new Map()
  /** Gone once the world is disposed. */
  #running: { arena: Arena; stepper: Stepper } | undefined

  constructor(options: WorldOptions = {}) {
    this.#scene = new Scene(readWorldOptions(options, DEFAULT_WORLD))
    const arena = new Arena(new Heap())
    this.#running = { arena, stepper: new Stepper(arena, this.#scene) }
  }

  get stats(): WorldStats {
    const { cloths, guests, stats } = this.#scene
    stats.particles = 0
    for (let i = 0; i < cloths.length; i++) if (!cloths[i].sleep.asleep) stats.particles += cloths[i].body.count
    for (let i = 0; i < guests.length; i++) stats.particles += guests[i].particles
    return stats
  }

  get timeStep(): number {
    return this.#scene.settings.timeStep
  }

  get remainder(): number {
    return this.#clock.remainder
  }

  /** Whether a back end has yet to answer a change, so that more frames are needed to show it. */
  get pending(): boolean {
    return false
  }

  get sleeping(): boolean {
    const { guests, movers } = this.#scene
    for (let i = 0; i < guests.length; i++) if (guests[i].particles > 0) return false
    for (let i = 0; i < movers.length; i++) if (!movers[i].sleep.asleep) return false
    return true
  }

  set(options: WorldOptions): void {
    const { scene } = this.live.stepper
    const before = scene.settings
    scene.settings = readWorldOptions(options, before)
    for (const cloth of scene.cloths) changeWorld(cloth, before, scene.settings)
    for (const guest of scene.guests) guest.tune()
    if (!sameValues(before, scene.settings)) for (const ball of scene.balls) ball.sleep.wake()
  }

  addCloth(options: ClothOptions): Cloth {
    const { arena } = this.live
    const scene = this.#scene
    const { cloths } = scene
    checkKeys('the cloth options', options, ['mesh', 'edgeLength', ...Object.keys(DEFAULT_CLOTH)])
    const mesh = readMesh('mesh', options.mesh, MAX_CLOTH_TRIANGLES)
    const settings = readClothSettings(options, DEFAULT_CLOTH, mesh.positions.length / 3)
    const { edgeLength } = options
    if (edgeLength !== undefined) checkNumber('edgeLength', edgeLength, 1e-9, MAX_SIZE)
    const seed = lowestFree(cloths.map((cloth) => cloth.seed))
    const cloth = arena.attempt((own) => {
      const state = new ClothState(
        own,
        weaveCloth(own, mesh, settings, scene.room, edgeLength),
        scene.freeSlot(),
        seed,
        settings,
      )
      tune(state, scene.settings)
      return state
    })
    const handle = this.handleOf(cloth, this.#clothHost)
    this.#handles.set(cloth.body.slot, handle)
    cloths.push(cloth)
    scene.regroup()
    return handle
  }

  addCollider(options: ColliderOptions): Collider {
    const { arena } = this.live
    const scene = this.#scene
    checkKeys('the collider options', options, ['position', 'quaternion', ...Object.keys(DEFAULT_COLLIDER)])
    checkPoseParts(options)
    const settings = readColliderSettings(options)
    const mesh = readColliderMesh(options, this.#colliderRoom())
    const collider = arena.attempt((own) => new ColliderState(own, scene.freeSlot(), settings, options, mesh))
    const handle = new ColliderHandle(collider, this.#colliderHost)
    this.#handles.set(collider.record.slot, handle)
    scene.colliders.push(collider)
    this.#colliderHost.disturb(collider)
    return handle
  }

  step(): void {
    const start = performance.now()
    this.live.stepper.step()
    this.#scene.stats.stepMs = performance.now() - start
  }

  advance(seconds: number, observer?: StepObserver): number {
    const { timeStep, maxStepsPerAdvance } = this.live.stepper.scene.settings
    checkNumber('seconds', seconds, 0, Number.MAX_VALUE)
    if (observer !== undefined) checkObserver(observer)
    const count = this.#clock.advance(seconds / timeStep, maxStepsPerAdvance)
    for (let i = 1; i <= count; i++) {
      observer?.beforeStep?.(this.#clock.progress(i))
      this.step()
      observer?.afterStep?.()
    }
    return count
  }

  dispose(): void {
    const { cloths, colliders, guests, settings } = this.#scene
    for (const member of [...cloths, ...colliders, ...guests]) member.removed = true
    this.#scene = new Scene(settings)
    this.#handles.clear()
    this.#running = undefined
  }

  /** A back end's own face for hair that has just been added. */
  takeHair?(hair: Hair, options: HairOptions): Hair

  /** Says that a Canvas shows it. Returns what to call when that ends, so that a back end can let go of what it holds. */
  mount?(): () => void

  /** Throws once it is disposed. */
  get live(): { arena: Arena; stepper: Stepper } {
    if (!this.#running) throw new DraperyError('removed', 'This world was disposed. Make a new one.')
    return this.#running
  }

  /** The public face of a new cloth. */
  protected handleOf(cloth: ClothState, host: ClothHost): Cloth {
    return new ClothHandle(cloth, host)
  }

  #colliderRoom(except?: ColliderState): number {
    const others = this.#scene.colliders.filter((collider) => collider !== except)
    return others.reduce((left, { obstacle }) => left - (obstacle?.mesh.input.faceCount ?? 0), MAX_COLLIDER_TRIANGLES)
  }

  #discard<Member extends ClothState | ColliderState>(members: Member[], member: Member, slot: number): void {
    members.splice(members.indexOf(member), 1)
    member.removed = true
    member.arena.free()
    this.#handles.delete(slot)
    this.#scene.regroup()
    for (const { tallies } of this.#scene.movers) tallies.clear(slot, slot + 1)
  }

  readonly #clothHost: ClothHost = {
    settings: (): WorldSettings => this.#scene.settings,
    contactsOf: (cloth: ClothState): Contact[] => readContacts(cloth, this.#handles),
    settle: (cloth: ClothState, seconds: number): void => {
      const steps = Math.round(seconds / this.timeStep)
      if (cloth.restless) cloth.sleep.wake()
      if (steps === 0 || cloth.sleep.asleep) return
      this.#scene.wakeAround(cloth)
      for (let i = 0; i < steps && !cloth.sleep.asleep; i++) this.live.stepper.stepAlone(cloth)
      this.#scene.wakeAround(cloth)
    },
    disturb: (cloth: ClothState): void => {
      this.#scene.wakeAround(cloth)
      cloth.body.upheavals++
    },
    remove: (cloth: ClothState): void => {
      this.#scene.wakeAround(cloth)
      this.#discard(this.#scene.cloths, cloth, cloth.body.slot)
    },
  }

  readonly #colliderHost: ColliderHost = {
    roomFor: (collider: ColliderState): number => this.#colliderRoom(collider),
    disturb: (collider: ColliderState): void => {
      const scene = this.#scene
      scene.regroup()
      scene.wakeNear(collider)
      for (const guest of scene.guests) guest.notice(collider)
      if (collider.obstacle || collider.ball) scene.upheavals++
    },
    remove: (collider: ColliderState): void => {
      this.#colliderHost.disturb(collider)
      this.#discard(this.#scene.colliders, collider, collider.record.slot)
    },
  }
}
