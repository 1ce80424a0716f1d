import { DraperyError } from '../errors.js'
import {
  checkBoolean,
  checkKeys,
  checkNumber,
  checkPose,
  checkRoom,
  checkVector,
  removedError,
} from '../input/checks.js'
import { DEFAULT_CLOTH, readClothSettings } from '../input/cloth-options.js'
import { MAX_SETTLE } from '../input/limits.js'
import { checkPoints, checkVertex, readVertices } from '../input/mesh.js'
import { readDepth } from '../input/sphere-query.js'
import type { WorldSettings } from '../input/world-options.js'
import { Frame } from '../math/frame.js'
import type {
  Cloth,
  ClothSettings,
  Contact,
  DrawnMesh,
  DrawTarget,
  Grab,
  Inspection,
  Pin,
  Pose,
  SphereQuery,
  Surface,
} from '../types.js'
import type { ClothState } from './cloth-state.js'
import { checkDrawnSize } from './detail.js'
import { addGrab, addPin } from './holds.js'
import { inspect } from './inspect.js'
import { jumpWithSkin, reset, teleport } from './motion.js'
import { readSurface } from './surface.js'
import { changeSettings, changeShape } from './tuning.js'

/** What a cloth needs of its world. */
export interface ClothHost {
  settings(): WorldSettings
  contactsOf(cloth: ClothState): Contact[]
  settle(cloth: ClothState, seconds: number): void
  /** Called before a cloth jumps, or changes what it meets. */
  disturb(cloth: ClothState): void
  remove(cloth: ClothState): void
}

/** The public face of a cloth. It checks each argument before it changes anything. */
export class ClothHandle implements Cloth {
  readonly #state: ClothState
  readonly #host: ClothHost

  constructor(state: ClothState, host: ClothHost) {
    this.#state = state
    this.#host = host
  }

  get positions(): Float32Array {
    return this.#live.drawing.read('positions')
  }

  get normals(): Float32Array {
    return this.#live.drawing.read('normals')
  }

  get sleeping(): boolean {
    return this.#live.sleep.asleep
  }

  get sphereDepth(): number {
    return this.#live.body.hierarchy.depth
  }

  surface(): Surface {
    return readSurface(this.#live)
  }

  inspect(): Inspection {
    return inspect(this.#live)
  }

  drawnMesh(): DrawnMesh {
    return this.#live.drawing.describe()
  }

  contacts(): Contact[] {
    return this.#host.contactsOf(this.#live)
  }

  spheres(depth?: number, query?: SphereQuery): Float32Array {
    return this.#live.body.spheres(readDepth(depth, query), query)
  }

  draw(target: DrawTarget, blend: number = 1, frame?: ArrayLike<number>): void {
    const { drawing } = this.#live
    checkRoom('target.positions', target?.positions, 3 * drawing.vertexCount)
    checkRoom('target.normals', target.normals, 3 * drawing.vertexCount)
    checkRoom('target.bounds', target.bounds, 6)
    if (frame !== undefined) checkVector('frame', frame, 1e12, 16)
    if (target.animated !== undefined) checkPoints('target.animated', target.animated, this.#vertexCount)
    drawing.draw(target, checkNumber('blend', blend, 0, 2), frame)
  }

  pin(vertices: ArrayLike<number>, pose: Pose = {}): Pin {
    checkPose(pose)
    return addPin(this.#live, readVertices('vertices', vertices, this.#vertexCount), pose)
  }

  grab(vertex: number): Grab {
    checkVertex('vertex', vertex, this.#vertexCount)
    return addGrab(this.#live, vertex)
  }

  follow(positions: ArrayLike<number>, jump?: boolean): void {
    const cloth = this.#live
    const { skin } = cloth
    if (!skin)
      throw new DraperyError('invalid-use', 'Only a cloth with a skin can follow. Give it skin: { maxDistance }.')
    checkPoints('positions', positions, this.#vertexCount)
    if (jump !== undefined) checkBoolean('jump', jump)
    skin.follow(positions)
    const sudden = skin.jumps(this.#host.settings())
    if (!(jump ?? sudden)) return
    this.#host.disturb(cloth)
    jumpWithSkin(cloth, skin)
  }

  set(settings: ClothSettings): void {
    const cloth = this.#live
    checkKeys('the cloth settings', settings, Object.keys(DEFAULT_CLOTH))
    const before = cloth.settings
    const next = readClothSettings(settings, before, this.#vertexCount)
    if (next.refine.levels !== before.refine.levels) {
      throw new DraperyError(
        'invalid-use',
        `refine.levels is ${before.refine.levels}, and cannot change. Add a new cloth.`,
      )
    }
    const { given } = cloth.bond
    checkDrawnSize(given.input.faceCount, given === cloth.mesh ? next.refine.levels : 0, next.smooth)
    const meetsOthers = next.selfCollision !== before.selfCollision || next.collisionGroups !== before.collisionGroups
    if (meetsOthers || next.refine.everywhere !== before.refine.everywhere) this.#host.disturb(cloth)
    changeSettings(cloth, next)
  }

  reshape(positions: ArrayLike<number>): void {
    checkPoints('positions', positions, this.#vertexCount)
    this.#live.bond.reshape(this.#live.arena, positions)
    this.#live.drawing.forget()
    if (this.#live.refiner) this.#host.disturb(this.#live)
    changeShape(this.#live)
  }

  settle(seconds: number): void {
    this.#host.settle(this.#live, checkNumber('seconds', seconds, 0, MAX_SETTLE))
  }

  teleport(pose: Pose): void {
    checkPose(pose)
    const goal = new Frame().copy(this.#live.frame).set(pose)
    if (goal.equals(this.#live.frame)) return
    this.#host.disturb(this.#live)
    teleport(this.#live, goal)
  }

  reset(): void {
    this.#host.disturb(this.#live)
    reset(this.#live)
  }

  remove(): void {
    if (!this.#state.removed) this.#host.remove(this.#state)
  }

  get #live(): ClothState {
    if (this.#state.removed) throw removedError('cloth')
    return this.#state
  }

  get #vertexCount(): number {
    return this.#live.bond.vertexCount
  }
}
