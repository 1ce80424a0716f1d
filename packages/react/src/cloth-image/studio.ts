import { DraperyError } from '#core'
import { ClothScene } from '#three'
import { type Print, Printer } from './printer.js'

/** What the studio asks of each image in a frame. */
export interface Subject {
  /** Whether it needs another frame. */
  readonly busy: boolean
  /** Follows the page and the pointer, before the cloth moves. */
  prepare(seconds: number): void
  /** What to draw, if anything has changed. */
  pose(): Print | undefined
}

/** A slow page gets slow motion. Catching up would slow it further. */
const MAX_STEPS: number = 3

let shared: Studio | undefined

/** The one world, renderer and frame loop of all images on a page, since a browser allows only some 16 contexts. */
export class Studio {
  readonly #members: Set<() => void> = new Set()
  /** Each has a place of its own in the world: its index. */
  readonly #subjects: (Subject | undefined)[] = []
  #equipment: { scene: ClothScene; printer: Printer } | null | undefined
  #request: number = 0
  #lastTime: number | undefined

  /** `review` is called when WebGL is lost, and when it is back. */
  static join(review: () => void): Studio {
    shared ??= new Studio()
    shared.#members.add(review)
    return shared
  }

  /** The last to leave frees everything. */
  leave(review: () => void): void {
    this.#members.delete(review)
    if (this.#members.size > 0) return
    cancelAnimationFrame(this.#request)
    document.removeEventListener('visibilitychange', this.wake)
    this.#equipment?.scene.dispose()
    this.#equipment?.printer.dispose()
    shared = undefined
  }

  /** Sets up on first use, and tells whether cloth can be shown now. */
  open(): boolean {
    if (this.#equipment === undefined) this.#equipment = this.#equip()
    return this.#equipment?.printer.working ?? false
  }

  /** Gives a subject frames. Returns the world, and a place in it that no other subject has. */
  add(subject: Subject): { scene: ClothScene; place: number } {
    if (!this.#equipment) throw new DraperyError('invalid-use', 'The studio is not open.')
    const free = this.#subjects.indexOf(undefined)
    const place = free < 0 ? this.#subjects.length : free
    this.#subjects[place] = subject
    return { scene: this.#equipment.scene, place }
  }

  remove(subject: Subject): void {
    this.#subjects[this.#subjects.indexOf(subject)] = undefined
  }

  /** Asks for a frame. More follow while any subject is busy. */
  readonly wake = (): void => {
    this.#request ||= requestAnimationFrame(this.#frame)
  }

  #equip(): { scene: ClothScene; printer: Printer } | null {
    const printer = Printer.create(() => {
      for (const review of this.#members) review()
    })
    if (!printer) return null
    try {
      const scene = new ClothScene({ maxStepsPerAdvance: MAX_STEPS })
      document.addEventListener('visibilitychange', this.wake)
      return { scene, printer }
    } catch (error) {
      printer.dispose()
      if (!(error instanceof DraperyError)) throw error
      console.warn(`<ClothImage> shows plain images. ${error.message}`)
      return null
    }
  }

  readonly #frame = (time: number): void => {
    const seconds = (time - (this.#lastTime ?? time)) / 1000
    this.#request = 0
    this.#lastTime = undefined
    const subjects = this.#subjects.filter((subject) => subject !== undefined)
    if (document.hidden || subjects.length === 0 || !this.#equipment?.printer.working) return
    try {
      for (const subject of subjects) subject.prepare(seconds)
      this.#equipment.scene.update(seconds)
      this.#equipment.printer.print(subjects.flatMap((subject) => subject.pose() ?? []))
    } finally {
      // One image's handler may throw; the others go on.
      if (subjects.some((subject) => subject.busy)) {
        this.#lastTime = time
        this.wake()
      }
    }
  }
}
