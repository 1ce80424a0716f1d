import type { BufferGeometry } from 'three'

/** Notes one input. Inputs are compared by identity. */
export type Watch = (input: unknown) => void

/**
 * Keeps something running that is built from inputs which may change, such as a cloth from a geometry.
 * What runs is stopped only once its replacement stands, so bad input loses nothing. Inputs that were refused are not
 * tried again until they change or `retry` is called, so a fault is thrown once and not in every frame.
 */
export class Restarter<Running> {
  running: Running | null = null
  /** Whether the inputs that were last tried gave an error. */
  refused: boolean = false
  readonly #listInputs: (watch: Watch) => void
  readonly #dispose: ((running: Running) => void) | undefined
  #tried: unknown[] | null = null
  /** The first `#count` are the present inputs. The array is reused, since they are listed in every frame. */
  readonly #inputs: unknown[] = []
  #count: number = 0

  constructor(listInputs: (watch: Watch) => void, dispose?: (running: Running) => void) {
    this.#listInputs = listInputs
    this.#dispose = dispose
  }

  /** Whether the inputs have changed since they were last tried. */
  get outdated(): boolean {
    this.#readInputs()
    if (this.#tried?.length !== this.#count) return true
    for (let i = 0; i < this.#count; i++) if (!Object.is(this.#tried[i], this.#inputs[i])) return true
    return false
  }

  /** Replaces what runs with the result of `create`. If that throws, what ran before runs on. */
  start(create: () => Running | null): void {
    // With unchanged inputs, it is a new option that `create` may refuse, and the caller takes that back.
    this.refused ||= this.outdated
    try {
      const next = create()
      this.stop()
      this.running = next
    } finally {
      this.#remember()
    }
  }

  /** Marks the present inputs as refused, for a fault that shows only after `start`. */
  refuse(): void {
    this.refused = true
    this.#remember()
  }

  /** Makes it `outdated`, for a reason other than its inputs. */
  invalidate(): void {
    this.#tried = null
  }

  /** Called when options change, since they may be the cure for refused inputs. */
  retry(): void {
    if (this.refused) this.invalidate()
  }

  /** Disposes of what runs, and leaves it `outdated`. */
  stop(): void {
    if (this.running) this.#dispose?.(this.running)
    this.running = this.#tried = null
    this.refused = false
  }

  #remember(): void {
    this.#readInputs()
    this.#tried = this.#inputs.slice(0, this.#count)
  }

  #readInputs(): void {
    this.#count = 0
    this.#listInputs(this.#watch)
  }

  readonly #watch: Watch = (input) => {
    this.#inputs[this.#count++] = input
  }
}

/** Notes a geometry as an input, which also changes with its faces, or when its positions get `needsUpdate`. */
export function watchGeometry(watch: Watch, geometry: BufferGeometry | null | undefined): void {
  const position = geometry?.attributes.position
  watch(geometry)
  watch(geometry?.index)
  watch(position)
  watch(position && 'data' in position ? position.data.version : position?.version)
}
