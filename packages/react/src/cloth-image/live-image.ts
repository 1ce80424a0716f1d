import { Hanging, type HangingOptions } from './hanging.js'
import { isReadable } from './picture.js'
import { Studio } from './studio.js'

/** Decides when an image is cloth: while it is loaded, readable and on screen, motion is welcome, and WebGL works. */
export class LiveImage {
  readonly #image: HTMLImageElement
  readonly #host: HTMLElement
  readonly #studio: Studio
  readonly #listening: AbortController = new AbortController()
  readonly #observer: IntersectionObserver | undefined
  /** A printed page gets the plain image too. */
  readonly #stillness: MediaQueryList | undefined = globalThis.matchMedia?.('(prefers-reduced-motion: reduce), print')
  #options: HangingOptions | undefined
  #hanging: Hanging | undefined
  #onScreen: boolean = false
  #readable: boolean | undefined

  constructor(image: HTMLImageElement, host: HTMLElement) {
    this.#image = image
    this.#host = host
    this.#studio = Studio.join(this.#review)
    const { signal } = this.#listening
    image.addEventListener('load', this.#reload, { signal })
    image.addEventListener('error', this.#reload, { signal })
    this.#stillness?.addEventListener('change', this.#review, { signal })
    // Users' own tests often run in a DOM that has no layout.
    if (typeof IntersectionObserver === 'undefined') return
    this.#observer = new IntersectionObserver((entries) => {
      this.#onScreen = entries[entries.length - 1].isIntersecting
      this.#review()
    })
    this.#observer.observe(image)
  }

  set(options: HangingOptions): void {
    this.#options = options
    if (this.#hanging) this.#hanging.set(options)
    else this.#review()
  }

  dispose(): void {
    this.#listening.abort()
    this.#observer?.disconnect()
    this.#takeDown()
    this.#studio.leave(this.#review)
  }

  readonly #reload = (): void => {
    this.#readable = undefined
    this.#hanging?.repaint()
    this.#review()
  }

  readonly #review = (): void => {
    const options = this.#options
    if (!options) return
    try {
      if (!this.#isWanted()) this.#takeDown()
      else this.#hanging ??= new Hanging(this.#image, this.#host, this.#studio, options)
    } catch (error) {
      options.onError(error)
    }
  }

  #isWanted(): boolean {
    const { complete, naturalWidth } = this.#image
    if (!this.#onScreen || this.#stillness?.matches || !complete || naturalWidth === 0) return false
    this.#readable ??= isReadable(this.#image)
    return this.#readable && this.#studio.open()
  }

  #takeDown(): void {
    this.#hanging?.dispose()
    this.#hanging = undefined
  }
}
