import type { ColliderState } from '../colliders/collider-state.js'
import { COLLIDER_OPTIONS, readColliderMesh, readColliderSettings } from '../colliders/options.js'
import { DraperyError } from '../errors.js'
import { checkBoolean, checkKeys, checkPose, invalid, isList, removedError } from '../input/checks.js'
import { checkFinite, checkPointCount } from '../input/mesh.js'
import { sameValues } from '../input/options.js'
import { readDepth } from '../input/sphere-query.js'
import { asArray } from '../math/vector-like.js'
import type { Scene } from '../scene/scene.js'
import type { Collider, ColliderSettings, PoseLike, Quaternion, SphereQuery, Vec3 } from '../types.js'

/** The public face of a collider. It checks each argument before it changes anything. */
export class ColliderHandle implements Collider {
  readonly #state: ColliderState
  readonly #scene: Scene

  constructor(state: ColliderState, scene: Scene) {
    this.#state = state
    this.#scene = scene
  }

  get position(): Vec3 {
    const { position } = this.#live.reached
    return [position[0], position[1], position[2]]
  }

  get quaternion(): Quaternion {
    const { quaternion } = this.#live.reached
    return [quaternion[0], quaternion[1], quaternion[2], quaternion[3]]
  }

  get sphereDepth(): number {
    return this.#live.obstacle?.body.hierarchy.depth ?? 0
  }

  spheres(depth?: number, query?: SphereQuery): Float32Array {
    const checked = readDepth(depth, query)
    return this.#live.obstacle?.spheres(checked, query) ?? new Float32Array()
  }

  moveTo(pose: PoseLike): void {
    const { ball, goal } = this.#live
    checkPose(pose)
    if (!ball) goal.set(pose)
    else if (pose.position) ball.throwTo(asArray(pose.position))
  }

  deform(positions: ArrayLike<number>, jump: boolean = false): void {
    const { obstacle, settings } = this.#live
    if (!obstacle)
      throw new DraperyError(
        'invalid-use',
        `Only a mesh can be deformed, and this is a ${settings.shape.type}. Use set({ shape }).`,
      )
    checkPointCount('positions', positions, obstacle.mesh.input.vertexCount)
    checkBoolean('jump', jump)
    obstacle.forms.deform(positions)
    if (jump) this.#jump()
  }

  pose(matrices: ArrayLike<number>, jump: boolean = false): void {
    const forms = this.#live.obstacle?.forms
    if (!forms?.jointCount)
      throw new DraperyError('invalid-use', 'Only a mesh with joints can be posed. Give its shape a skin.')
    if (!isList(matrices) || matrices.length !== 16 * forms.jointCount)
      throw invalid('matrices', matrices, `16 numbers for each of the ${forms.jointCount} joints`)
    checkFinite('matrices', matrices)
    checkBoolean('jump', jump)
    forms.pose(matrices)
    if (jump) this.#jump()
  }

  teleport(pose: PoseLike): void {
    const collider = this.#live
    checkPose(pose)
    if (collider.goal.set(pose).equals(collider.reached) && !collider.ball) return
    this.#jump()
  }

  set(options: ColliderSettings): void {
    const collider = this.#live
    checkKeys('the collider settings', options, Object.keys(COLLIDER_OPTIONS))
    const settings = readColliderSettings(options, collider.settings)
    const mesh = readColliderMesh(options, this.#scene.roomForTriangles(collider))
    if (!mesh && sameValues(settings, collider.settings)) return
    // A new scale alone is swept like any move.
    if (!mesh && !collider.ball && sameValues({ ...settings, scale: 0 }, { ...collider.settings, scale: 0 })) {
      collider.configure(settings)
      return
    }
    const obstacle = mesh && collider.buildObstacle(mesh)
    this.#scene.disturbCollider(collider)
    collider.configure(settings, obstacle)
    this.#scene.disturbCollider(collider)
  }

  remove(): void {
    const collider = this.#state
    if (collider.arena.isFreed) return
    this.#scene.removeCollider(collider)
  }

  #jump(): void {
    this.#scene.disturbCollider(this.#state)
    this.#state.jump()
    this.#scene.disturbCollider(this.#state)
  }

  get #live(): ColliderState {
    if (this.#state.arena.isFreed) throw removedError('collider')
    return this.#state
  }
}
