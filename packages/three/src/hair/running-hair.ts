import { type BufferGeometry, type Matrix4, type Object3D, Quaternion, Vector3 } from 'three'
import type { Hair, World } from '#core'
import type { TransformTracker } from '../motion/tracker.js'
import { signature } from '../options.js'
import { transformPoints } from '../points.js'
import { DrawnHair } from './drawn-hair.js'
import type { HairLook } from './hair-look.js'
import { type HairRequest, physicsOf, restartKey } from './settings.js'
import { styleOf, upOf } from './style-of.js'
import type { Style } from './types.js'

/** One style, running in the core and held on the GPU. */
export class RunningHair {
  readonly hair: Hair
  readonly drawn: DrawnHair
  readonly scalp: BufferGeometry | null
  /** The stretch of the world matrix under which it was grown. */
  readonly stretch: Matrix4
  readonly #style: Style
  readonly #look: HairLook
  readonly #restartKey: string
  readonly #guides: HairRequest['guides']
  #physics: string
  #settled: boolean = false

  constructor(
    world: World,
    { object, tracker, look }: { object: Object3D; tracker: TransformTracker; look: HairLook },
    scalp: BufferGeometry | null,
    request: HairRequest,
  ) {
    const style = styleOf(object, scalp, tracker.stretch, request)
    const physics = physicsOf(request, style.size)
    const { model, guides } = request
    // A style is held against gravity as it stands at the start. Grown hair starts upright, however its head leans.
    const upright = new Quaternion().setFromUnitVectors(upOf(object, tracker.stretch), new Vector3(0, 1, 0))
    const turn = guides ? tracker.to.quaternion : upright
    const positions = transformPoints(style.positions, tracker.stretch.clone().makeRotationFromQuaternion(turn))
    this.hair = world.addHair({
      ...physics,
      guides: { positions, pointsPerGuide: style.pointsPerGuide },
      quaternion: turn.toArray(),
      model,
      wisps: (model === 'wisps' && request.wisps) || undefined,
    })
    tracker.skipMotion()
    this.hair.teleport(tracker.pose)

    this.scalp = scalp
    this.stretch = tracker.stretch.clone()
    this.#style = style
    this.#look = look
    this.#restartKey = restartKey(request)
    this.#guides = guides
    this.#physics = signature(physics)
    this.drawn = new DrawnHair(this.hair, style, this.stretch, look.uniforms)
    this.drawn.bind(request.count, scalp)
    look.set(request, style)
  }

  /** Whether `set` can give it this request. */
  accepts(request: HairRequest): boolean {
    return request.guides === this.#guides && restartKey(request) === this.#restartKey
  }

  set(request: HairRequest): void {
    const physics = physicsOf(request, this.#style.size)
    if (signature(physics) !== this.#physics) this.hair.set(physics)
    this.#physics = signature(physics)
    if (request.count !== this.drawn.geometry.instanceCount) this.drawn.bind(request.count, this.scalp)
    this.#look.set(request, this.#style)
  }

  /** Settles it, once after each start or reset. */
  prepare(seconds: number): void {
    if (this.#settled) return
    this.#settled = true
    if (seconds > 0) this.hair.settle(seconds)
    this.drawn.refresh()
  }

  reset(): void {
    this.hair.reset()
    this.#settled = false
  }

  dispose(): void {
    this.hair.remove()
    this.drawn.dispose()
  }
}
