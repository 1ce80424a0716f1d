import { MathUtils, Object3D, Raycaster, Vector2, Vector3 } from 'three'
import { ClothCollider, ClothDragControls, type ClothMesh, type ClothScene } from '#three'
import type { View } from './view.js'

/** The ball's radius, and how deep it presses, in shorter sides of the cloth. */
const RADIUS: number = 0.2
const DEPTH: number = 0.13
/** How far in front of the cloth it appears and disappears, in the same unit. */
const REST_DISTANCE: number = 0.6
/** 1/s: the rate at which its distance from the pointer decays. */
const FOLLOW_RATE: number = 11
const FRICTION: number = 0.08

/** The pointer in the cloth's world: an invisible ball that pushes the cloth, and a drag. No event is ever cancelled. */
export class PointerInput {
  readonly #image: HTMLElement
  readonly #mesh: ClothMesh
  readonly #scene: ClothScene
  readonly #view: View
  readonly #ball: Object3D = new Object3D()
  readonly #collider: ClothCollider
  readonly #side: number
  readonly #target: Vector3 = new Vector3()
  readonly #listening: AbortController = new AbortController()
  #drag: ClothDragControls | undefined
  #active: boolean = false

  constructor(image: HTMLElement, mesh: ClothMesh, scene: ClothScene, view: View, wake: () => void) {
    this.#image = image
    this.#mesh = mesh
    this.#scene = scene
    this.#view = view
    this.#side = Math.min(view.size.x, view.size.y)
    this.#collider = new ClothCollider(this.#ball, { shape: 'sphere', args: [RADIUS * this.#side], friction: FRICTION })
    const listen = (type: `pointer${'move' | 'down' | 'leave'}`, handle: (event: PointerEvent) => void): void => {
      const options = { signal: this.#listening.signal, passive: true }
      image.addEventListener(type, handle, options)
      image.addEventListener(type, wake, options)
    }
    listen('pointermove', (event) => this.#push(event))
    listen('pointerdown', (event) =>
      this.#drag && event.pointerType !== 'touch' ? this.#grab(event) : this.#push(event),
    )
    // This is also sent when a finger lifts, or begins to scroll.
    listen('pointerleave', () => this.#withdraw())
  }

  /** Whether the ball is in the world. */
  get active(): boolean {
    return this.#active
  }

  set draggable(draggable: boolean) {
    if (draggable === (this.#drag !== undefined)) return
    this.#drag?.dispose()
    this.#drag = draggable ? new ClothDragControls([], this.#view.camera, this.#image) : undefined
  }

  move(seconds: number): void {
    if (!this.#active) return
    const { position } = this.#ball
    position.lerp(this.#target, 1 - Math.exp(-FOLLOW_RATE * seconds))
    if (position.z <= REST_DISTANCE * this.#side) return
    this.#scene.remove(this.#collider)
    this.#active = false
  }

  dispose(): void {
    this.#listening.abort()
    this.draggable = false
    this.#scene.remove(this.#collider)
  }

  #push(event: PointerEvent): void {
    const place = this.#view.locate(event, this.#image)
    // Near its pinned top the cloth has less slack, so the ball presses less deeply.
    const slack = MathUtils.clamp(0.5 - place.y / this.#view.size.y, 0, 0.5) * 2
    this.#target.copy(place.add(this.#mesh.position)).setZ((RADIUS - DEPTH * slack) * this.#side)
    if (this.#active) return
    this.#ball.position.copy(this.#target).setZ(REST_DISTANCE * this.#side)
    this.#scene.add(this.#collider)
    this.#active = true
  }

  #withdraw(): void {
    this.#target.z = 1.1 * REST_DISTANCE * this.#side
  }

  #grab(press: PointerEvent): void {
    const { camera, size, box } = this.#view
    const { x, y } = this.#view.locate(press, this.#image)
    const raycaster = new Raycaster()
    raycaster.setFromCamera(new Vector2(2 * x, 2 * y).divide(size), camera)
    const [hit] = raycaster.intersectObject(this.#mesh)
    if (!hit) return
    this.#withdraw()
    this.#drag?.start(press, hit, box)
  }
}
