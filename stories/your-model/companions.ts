import { LoadingManager } from 'three'
import { type ChosenFile, findFile } from './chosen-files.js'

/** The names that a message lists before it only counts. */
const MAX_NAMES = 6

function listOf(names: Set<string>): string {
  const shown = [...names].slice(0, MAX_NAMES).map((name) => `"${name}"`)
  const rest = names.size - shown.length
  return new Intl.ListFormat('en-GB').format(rest > 0 ? [...shown, `${rest} more`] : shown)
}

const isEmbedded = (reference: string): boolean => /^(data|blob):/i.test(reference)

/** The files that a model refers to. They come from among those chosen with it, and never from the network. */
export class Companions {
  readonly #files: ChosenFile[]
  readonly #missing = new Set<string>()
  readonly #unreadable = new Set<string>()
  readonly #nameOfUrl = new Map<string, string>()

  constructor(files: ChosenFile[]) {
    this.#files = files
  }

  /** The file that `from` refers to. One that was not chosen is noted. */
  find(from: ChosenFile, reference: string): ChosenFile | undefined {
    const found = findFile(this.#files, from, reference)
    if (!found) this.#missing.add(reference)
    return found
  }

  noteUnreadable(name: string): void {
    this.#unreadable.add(name)
  }

  has(from: ChosenFile, reference: string): boolean {
    return isEmbedded(reference) || this.find(from, reference) !== undefined
  }

  /** For the loader of three that reads `from`. */
  managerFor(from: ChosenFile): LoadingManager {
    const manager = new LoadingManager().setURLModifier((reference) => {
      if (isEmbedded(reference)) return reference
      const found = this.find(from, reference)
      if (!found) return 'data:,'
      const url = URL.createObjectURL(found.file)
      this.#nameOfUrl.set(url, reference)
      return url
    })
    manager.onError = (url) => {
      if (url !== 'data:,') this.noteUnreadable(this.#nameOfUrl.get(url) ?? 'an embedded image')
    }
    return manager
  }

  /** What was missed so far, in sentences. */
  get faults(): string[] {
    const them = this.#missing.size > 1 ? 'them' : 'it'
    return [
      ...(this.#missing.size > 0
        ? [`It lacks ${listOf(this.#missing)}. Add ${them}, or choose the whole folder.`]
        : []),
      ...(this.#unreadable.size > 0 ? [`The browser cannot read ${listOf(this.#unreadable)}.`] : []),
    ]
  }

  dispose(): void {
    for (const url of this.#nameOfUrl.keys()) URL.revokeObjectURL(url)
  }
}
