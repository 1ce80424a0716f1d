import { ImageRuntime } from './image-runtime.js'
import { isReadable } from './picture.js'
import { type ImageOptions, SimulatedImage } from './simulated-image.js'

/** Decides when an image is cloth: while it is loaded, readable and on screen, reduced motion is not asked for, and WebGL works. */
export class ImageController {
  readonly #image: HTMLImageElement
  readonly #host: HTMLElement
  readonly #runtime: ImageRuntime
  readonly #listening: AbortController = new AbortController()
  readonly #observer: IntersectionObserver | undefined
  /** A printed page gets the plain image too. */
  readonly #reducedMotion: MediaQueryList | undefined = globalThis.matchMedia?.(
    '(prefers-reduced-motion: reduce), print',
  )
  #options: ImageOptions | undefined
  #simulated: SimulatedImage | undefined
  #onScreen: boolean = false
  #readable: boolean | undefined

  constructor(image: HTMLImageElement, host: HTMLElement) {
    this.#image = image
    this.#host = host
    this.#runtime = ImageRuntime.retain(this.#refresh)
    const { signal } = this.#listening
    image.addEventListener('load', this.#reload, { signal })
    image.addEventListener('error', this.#reload, { signal })
    this.#reducedMotion?.addEventListener('change', this.#refresh, { signal })
    // Users' own tests often run in a DOM that has no layout.
    if (typeof IntersectionObserver === 'undefined') return
    this.#observer = new IntersectionObserver((entries) => {
      this.#onScreen = entries[entries.length - 1].isIntersecting
      this.#refresh()
    })
    this.#observer.observe(image)
  }

  set(options: ImageOptions): void {
    this.#options = options
    if (this.#simulated) this.#simulated.set(options)
    else this.#refresh()
  }

  dispose(): void {
    this.#listening.abort()
    this.#observer?.disconnect()
    this.#stop()
    this.#runtime.release(this.#refresh)
  }

  readonly #reload = (): void => {
    this.#readable = undefined
    this.#simulated?.repaint()
    this.#refresh()
  }

  readonly #refresh = (): void => {
    const options = this.#options
    if (!options) return
    try {
      if (!this.#isWanted()) this.#stop()
      else this.#simulated ??= new SimulatedImage(this.#image, this.#host, this.#runtime, options)
    } catch (error) {
      options.onError(error)
    }
  }

  #isWanted(): boolean {
    const { complete, naturalWidth } = this.#image
    if (!this.#onScreen || this.#reducedMotion?.matches || !complete || naturalWidth === 0) return false
    this.#readable ??= isReadable(this.#image)
    return this.#readable && this.#runtime.open()
  }

  #stop(): void {
    this.#simulated?.dispose()
    this.#simulated = undefined
  }
}
