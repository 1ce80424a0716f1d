import { type Camera, type Object3D, WebGLRenderer } from 'three'

/** An object as a camera sees it, to fill a 2D canvas. */
export interface Print {
  object: Object3D
  camera: Camera
  target: HTMLCanvasElement
}

type Placed = Print & { x: number; y: number }

/** Pixels along a side of the sheet, unless one print alone is larger. */
const SHEET_SIZE: number = 2048

/**
 * Draws into 2D canvases with one WebGL context. Each copy from a context that has drawn since the last takes a
 * snapshot of all of it, so prints are laid side by side on a sheet, and are copied once that is full.
 */
export class Printer {
  readonly #renderer: WebGLRenderer
  readonly #listening: AbortController = new AbortController()

  /** There is none without WebGL 2. `onChange` is called when the context is lost or restored. */
  static create(onChange: () => void): Printer | null {
    const canvas = Object.assign(document.createElement('canvas'), { width: 1, height: 1 })
    // Asked for here, since three would log its absence as an error.
    const context = canvas.getContext('webgl2', { antialias: true })
    return context && new Printer(new WebGLRenderer({ canvas, context }), onChange)
  }

  private constructor(renderer: WebGLRenderer, onChange: () => void) {
    this.#renderer = renderer
    for (const type of ['webglcontextlost', 'webglcontextrestored']) {
      renderer.domElement.addEventListener(type, onChange, { signal: this.#listening.signal })
    }
  }

  get working(): boolean {
    return !this.#renderer.getContext().isContextLost()
  }

  print(prints: Print[]): void {
    let sheet: Placed[] = []
    let [x, y, bottom] = [0, 0, 0]
    for (const print of prints) {
      const { width, height } = print.target
      if (x + width > SHEET_SIZE) [x, y] = [0, bottom]
      if (y + height > SHEET_SIZE) {
        this.#printSheet(sheet)
        sheet = []
        x = y = bottom = 0
      }
      sheet.push({ ...print, x, y })
      x += width
      bottom = Math.max(bottom, y + height)
    }
    this.#printSheet(sheet)
  }

  dispose(): void {
    this.#listening.abort()
    this.#renderer.dispose()
    // Otherwise the context counts against the browser's limit until it is collected.
    if (this.working) this.#renderer.forceContextLoss()
  }

  #printSheet(sheet: Placed[]): void {
    if (sheet.length === 0) return
    const renderer = this.#renderer
    const paper = renderer.domElement
    const width = Math.max(paper.width, ...sheet.map(({ x, target }) => x + target.width))
    const height = Math.max(paper.height, ...sheet.map(({ y, target }) => y + target.height))
    if (width > paper.width || height > paper.height) renderer.setSize(width, height, false)

    renderer.autoClear = false
    renderer.setClearColor(0, 0)
    renderer.clear()
    for (const { object, camera, target, x, y } of sheet) {
      renderer.setViewport(x, height - y - target.height, target.width, target.height)
      renderer.render(object, camera)
    }
    for (const { target, x, y } of sheet) {
      const pen = target.getContext('2d')
      pen?.clearRect(0, 0, target.width, target.height)
      pen?.drawImage(paper, x, y, target.width, target.height, 0, 0, target.width, target.height)
    }
  }
}
