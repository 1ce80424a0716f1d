import { MathUtils, Object3D, Raycaster, Vector2, Vector3 } from 'three'
import { ClothCollider, ClothDragControls, type ClothMesh, type ClothScene } from '#three'
import type { View } from './view.js'

/** The ball's radius, and how deep it presses, in shorter sides of the cloth. */
const RADIUS: number = 0.2
const DEPTH: number = 0.13
/** Where it comes from and goes to, in front of the cloth, in the same measure. */
const AWAY: number = 0.6
/** 1/s: how fast it closes in on the pointer. */
const EAGERNESS: number = 11
const FRICTION: number = 0.08

/** The pointer in the cloth's world: an unseen ball that brushes it, and a grip. No event is ever cancelled. */
export class Hand {
  readonly #image: HTMLElement
  readonly #mesh: ClothMesh
  readonly #scene: ClothScene
  readonly #view: View
  readonly #ball: Object3D = new Object3D()
  readonly #collider: ClothCollider
  readonly #side: number
  readonly #goal: Vector3 = new Vector3()
  readonly #listening: AbortController = new AbortController()
  #drag: ClothDragControls | undefined
  #near: boolean = false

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
    listen('pointermove', (event) => this.#brush(event))
    listen('pointerdown', (event) =>
      this.#drag && event.pointerType !== 'touch' ? this.#pull(event) : this.#brush(event),
    )
    // This also follows a finger that lifts, or that begins to scroll.
    listen('pointerleave', () => this.#withdraw())
  }

  /** Whether the ball is at the cloth, or on its way. */
  get near(): boolean {
    return this.#near
  }

  set draggable(draggable: boolean) {
    if (draggable === (this.#drag !== undefined)) return
    this.#drag?.dispose()
    this.#drag = draggable ? new ClothDragControls([], this.#view.camera, this.#image) : undefined
  }

  move(seconds: number): void {
    if (!this.#near) return
    const { position } = this.#ball
    position.lerp(this.#goal, 1 - Math.exp(-EAGERNESS * seconds))
    if (position.z <= AWAY * this.#side) return
    this.#scene.remove(this.#collider)
    this.#near = false
  }

  dispose(): void {
    this.#listening.abort()
    this.draggable = false
    this.#scene.remove(this.#collider)
  }

  #brush(event: PointerEvent): void {
    const place = this.#view.locate(event, this.#image)
    // Near the top the cloth has less length to give.
    const slack = MathUtils.clamp(0.5 - place.y / this.#view.size.y, 0, 0.5) * 2
    this.#goal.copy(place.add(this.#mesh.position)).setZ((RADIUS - DEPTH * slack) * this.#side)
    if (this.#near) return
    this.#ball.position.copy(this.#goal).setZ(AWAY * this.#side)
    this.#scene.add(this.#collider)
    this.#near = true
  }

  #withdraw(): void {
    this.#goal.z = 1.1 * AWAY * this.#side
  }

  #pull(press: PointerEvent): void {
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
