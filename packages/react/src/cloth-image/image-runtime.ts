import { DraperyError } from '#core'
import { ClothScene } from '#three'
import { AtlasRenderer, type DrawCall } from './atlas-renderer.js'

/** What the runtime asks of each image in a frame. */
export interface FrameClient {
  /** Whether it needs another frame. */
  readonly busy: boolean
  /** Follows the page and the pointer, before the cloth moves. */
  prepare(seconds: number): void
  /** What to draw, if anything has changed. */
  drawCall(): DrawCall | undefined
}

interface Resources {
  scene: ClothScene
  renderer: AtlasRenderer
}

/** The most steps in a frame. Beyond them the cloth runs slow, since catching up would slow the page further. */
const MAX_STEPS: number = 3

let shared: ImageRuntime | undefined

/** The one world, renderer and frame loop of all images on a page, since a browser allows only some 16 contexts. */
export class ImageRuntime {
  readonly #listeners: Set<() => void> = new Set()
  /** Each has a slot of its own in the world, which is its index here. */
  readonly #clients: (FrameClient | undefined)[] = []
  #resources: Resources | null | undefined
  #request: number = 0
  #lastTime: number | undefined

  /** Returns the page's runtime. `listener` is called when the WebGL context is lost, and when it is restored. */
  static retain(listener: () => void): ImageRuntime {
    shared ??= new ImageRuntime()
    shared.#listeners.add(listener)
    return shared
  }

  /** The last release frees everything. */
  release(listener: () => void): void {
    this.#listeners.delete(listener)
    if (this.#listeners.size > 0) return
    cancelAnimationFrame(this.#request)
    document.removeEventListener('visibilitychange', this.wake)
    this.#resources?.scene.dispose()
    this.#resources?.renderer.dispose()
    shared = undefined
  }

  /** Sets up on first use, and tells whether cloth can be shown now. */
  open(): boolean {
    if (this.#resources === undefined) this.#resources = this.#createResources()
    return this.#resources?.renderer.working ?? false
  }

  /** Gives a client frames. `slot` numbers a place in the world that no other client has. */
  add(client: FrameClient): Resources & { slot: number } {
    if (!this.#resources) throw new DraperyError('invalid-use', '<ClothImage> has not set up its renderer.')
    const free = this.#clients.indexOf(undefined)
    const slot = free < 0 ? this.#clients.length : free
    this.#clients[slot] = client
    return { ...this.#resources, slot }
  }

  remove(client: FrameClient): void {
    this.#clients[this.#clients.indexOf(client)] = undefined
  }

  /** Asks for a frame. More follow while any client is busy. */
  readonly wake = (): void => {
    this.#request ||= requestAnimationFrame(this.#frame)
  }

  #createResources(): Resources | null {
    // Polyfills can carry an old Firefox past the core's own check.
    if (!('roundRect' in CanvasRenderingContext2D.prototype)) return null
    const renderer = AtlasRenderer.create(() => {
      for (const listener of this.#listeners) listener()
    })
    if (!renderer) return null
    try {
      const scene = new ClothScene({ maxStepsPerAdvance: MAX_STEPS })
      document.addEventListener('visibilitychange', this.wake)
      return { scene, renderer }
    } catch (error) {
      renderer.dispose()
      if (!(error instanceof DraperyError)) throw error
      console.warn(`<ClothImage> shows plain images. ${error.message}`)
      return null
    }
  }

  readonly #frame = (time: number): void => {
    const seconds = (time - (this.#lastTime ?? time)) / 1000
    this.#request = 0
    this.#lastTime = undefined
    const clients = this.#clients.filter((client) => client !== undefined)
    if (document.hidden || clients.length === 0 || !this.#resources?.renderer.working) return
    try {
      for (const client of clients) client.prepare(seconds)
      this.#resources.scene.update(seconds)
      this.#resources.renderer.render(clients.flatMap((client) => client.drawCall() ?? []))
    } finally {
      // One image's handler may throw; the others go on.
      if (clients.some((client) => client.busy)) {
        this.#lastTime = time
        this.wake()
      }
    }
  }
}
