import type { ClothState } from '../cloth/cloth-state.js'
import { readContacts } from '../cloth/contacts.js'
import { inspect, readSurface } from '../cloth/inspect.js'
import { DraperyError } from '../errors.js'
import { type CheckedCloth, CLOTH_FEATURES, CLOTH_OPTIONS } from '../features/cloth-features.js'
import { SkinPart } from '../features/skin/skin.js'
import {
  checkBoolean,
  checkKeys,
  checkNumber,
  checkPose,
  checkRoom,
  checkVector,
  removedError,
} from '../input/checks.js'
import { MAX_SETTLE } from '../input/limits.js'
import { checkPoints, checkVertex, readVertices } from '../input/mesh.js'
import { liveOptions, readOptions, sameValues } from '../input/options.js'
import { readDepth } from '../input/sphere-query.js'
import { Frame } from '../math/frame.js'
import { stepAlone } from '../step/step.js'
import type {
  Cloth,
  ClothSettings,
  Contact,
  DrawnMesh,
  DrawnMoment,
  DrawTarget,
  Grab,
  Inspection,
  Pin,
  PoseLike,
  SphereQuery,
  Surface,
} from '../types.js'
import { addGrab, addPin } from './pin-handles.js'

/** The public face of a cloth. It checks each argument before it changes anything. */
export class ClothHandle implements Cloth {
  readonly #state: ClothState
  #settings: CheckedCloth

  constructor(state: ClothState, settings: CheckedCloth) {
    this.#state = state
    this.#settings = settings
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

  inspect(moment?: DrawnMoment): Inspection {
    if (moment !== undefined) this.#checkMoment(moment)
    return inspect(this.#live, moment)
  }

  drawnMesh(): DrawnMesh {
    return this.#live.drawing.describe()
  }

  contacts(): Contact[] {
    return readContacts(this.#live)
  }

  spheres(depth?: number, query?: SphereQuery): Float32Array {
    const { body, drawing } = this.#live
    const checked = readDepth(depth, query)
    if (query?.moment === undefined) return body.spheres(checked, query)
    this.#checkMoment(query.moment)
    return body.spheres(checked, query, drawing.particlesAt(query.moment))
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

  pin(vertices: ArrayLike<number>, pose: PoseLike = {}): Pin {
    checkPose(pose)
    return addPin(this.#live, readVertices('vertices', vertices, this.#vertexCount), pose)
  }

  grab(vertex: number): Grab {
    checkVertex('vertex', vertex, this.#vertexCount)
    return addGrab(this.#live, vertex)
  }

  follow(positions: ArrayLike<number>, jump?: boolean): void {
    const skin = this.#live.part(SkinPart)
    if (!skin)
      throw new DraperyError('invalid-use', 'Only a cloth with a skin can follow. Give it skin: { maxDistance }.')
    checkPoints('positions', positions, this.#vertexCount)
    if (jump !== undefined) checkBoolean('jump', jump)
    skin.follow(positions, jump)
  }

  set(options: ClothSettings): void {
    const cloth = this.#live
    const before = this.#settings
    checkKeys('the cloth settings', options, liveOptions(CLOTH_OPTIONS))
    const settings = readOptions(CLOTH_OPTIONS, options, before, this.#vertexCount)
    if (sameValues(before, settings)) return
    for (const feature of CLOTH_FEATURES) feature.check?.(cloth.vertexMap.given, settings)
    if (settings.selfCollision !== before.selfCollision || settings.collisionGroups !== before.collisionGroups)
      cloth.disturb()
    for (const feature of CLOTH_FEATURES) feature.configure?.(cloth, settings, before)
    cloth.configure(settings)
    this.#settings = settings
  }

  reshape(positions: ArrayLike<number>): void {
    checkPoints('positions', positions, this.#vertexCount)
    this.#live.reshape(positions)
  }

  settle(seconds: number): void {
    const cloth = this.#live
    const { scene, sleep } = cloth
    const steps = Math.round(checkNumber('seconds', seconds, 0, MAX_SETTLE) / scene.settings.timeStep)
    if (cloth.driven) sleep.wake()
    if (steps === 0 || sleep.asleep) return
    scene.wakeAround(cloth)
    stepAlone(scene, cloth, steps)
    scene.wakeAround(cloth)
  }

  teleport(pose: PoseLike): void {
    checkPose(pose)
    const cloth = this.#live
    const goal = new Frame().copy(cloth.frame).set(pose)
    if (goal.equals(cloth.frame)) return
    cloth.disturb()
    cloth.teleport(goal)
  }

  reset(): void {
    this.#live.disturb()
    this.#live.reset()
  }

  remove(): void {
    const { arena, scene } = this.#state
    if (!arena.isFreed) scene.removeCloth(this.#state)
  }

  get #live(): ClothState {
    if (this.#state.arena.isFreed) throw removedError('cloth')
    return this.#state
  }

  get #vertexCount(): number {
    return this.#live.vertexMap.vertexCount
  }

  #checkMoment(moment: DrawnMoment): void {
    checkKeys('the moment', moment, ['blend', 'animated'])
    if (moment.blend !== undefined) checkNumber('blend', moment.blend, 0, 2)
    if (moment.animated !== undefined) checkPoints('animated', moment.animated, this.#vertexCount)
  }
}
