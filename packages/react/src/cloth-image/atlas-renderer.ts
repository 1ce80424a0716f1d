import { type Camera, Matrix4, type Mesh } from 'three'
import { GLMesh } from './gl-mesh.js'
import { linkProgram } from './program.js'

/** A mesh as a camera sees it, to fill a 2D canvas. */
export interface DrawCall {
  mesh: Mesh
  glMesh: GLMesh
  camera: Camera
  target: HTMLCanvasElement
}

/** A draw call's place in the atlas, in pixels from the top left. */
type Tile = DrawCall & { x: number; y: number }

/** Pixels along a side of the atlas, unless one tile alone is larger. */
const ATLAS_SIZE: number = 2048

const matrix: Matrix4 = /* @__PURE__ */ new Matrix4()

/**
 * Draws into 2D canvases with one WebGL context. A copy from a context that has drawn since the last copy takes a
 * snapshot of all of it, so images are drawn side by side in an atlas, and are copied once that is full.
 *
 * It uses WebGL directly, because an app that aliases `three` to `three/webgpu` has no `WebGLRenderer`.
 */
export class AtlasRenderer {
  readonly #gl: WebGL2RenderingContext
  readonly #listening: AbortController = new AbortController()
  #program: WebGLProgram | null = null
  #matrixLocation: WebGLUniformLocation | null = null

  /** There is none without WebGL 2. `onChange` is called when the context is lost or restored. */
  static create(onChange: () => void): AtlasRenderer | null {
    const canvas = Object.assign(document.createElement('canvas'), { width: 1, height: 1 })
    const gl = canvas.getContext('webgl2', { antialias: true })
    return gl && new AtlasRenderer(gl, onChange)
  }

  private constructor(gl: WebGL2RenderingContext, onChange: () => void) {
    this.#gl = gl
    const lose = (event: Event): void => {
      // Otherwise the browser never restores the context.
      event.preventDefault()
      this.#program = null
      onChange()
    }
    const restore = (): void => {
      this.#setUp()
      onChange()
    }
    gl.canvas.addEventListener('webglcontextlost', lose, { signal: this.#listening.signal })
    gl.canvas.addEventListener('webglcontextrestored', restore, { signal: this.#listening.signal })
    this.#setUp()
  }

  get working(): boolean {
    return this.#program !== null && !this.#gl.isContextLost()
  }

  createMesh(): GLMesh {
    return new GLMesh(this.#gl)
  }

  render(calls: DrawCall[]): void {
    let tiles: Tile[] = []
    let [x, y, bottom] = [0, 0, 0]
    for (const call of calls) {
      const { width, height } = call.target
      if (x + width > ATLAS_SIZE) [x, y] = [0, bottom]
      if (y + height > ATLAS_SIZE) {
        this.#renderAtlas(tiles)
        tiles = []
        x = y = bottom = 0
      }
      tiles.push({ ...call, x, y })
      x += width
      bottom = Math.max(bottom, y + height)
    }
    this.#renderAtlas(tiles)
  }

  dispose(): void {
    this.#listening.abort()
    this.#gl.deleteProgram(this.#program)
    // Otherwise the context counts against the browser's limit until it is collected.
    this.#gl.getExtension('WEBGL_lose_context')?.loseContext()
  }

  #setUp(): void {
    const gl = this.#gl
    this.#program = linkProgram(gl)
    this.#matrixLocation = this.#program && gl.getUniformLocation(this.#program, 'modelViewProjection')
    gl.useProgram(this.#program)
    gl.enable(gl.DEPTH_TEST)
  }

  #renderAtlas(tiles: Tile[]): void {
    if (tiles.length === 0) return
    const gl = this.#gl
    const atlas = gl.canvas
    const width = Math.max(atlas.width, ...tiles.map(({ x, target }) => x + target.width))
    const height = Math.max(atlas.height, ...tiles.map(({ y, target }) => y + target.height))
    if (width > atlas.width || height > atlas.height) Object.assign(atlas, { width, height })

    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT)
    for (const { mesh, glMesh, camera, target, x, y } of tiles) {
      mesh.updateMatrixWorld()
      matrix.multiplyMatrices(camera.projectionMatrix, camera.matrixWorldInverse).multiply(mesh.matrixWorld)
      gl.uniformMatrix4fv(this.#matrixLocation, false, matrix.elements)
      gl.viewport(x, height - y - target.height, target.width, target.height)
      glMesh.draw(mesh.geometry)
    }
    for (const { target, x, y } of tiles) {
      const context = target.getContext('2d')
      context?.clearRect(0, 0, target.width, target.height)
      context?.drawImage(atlas, x, y, target.width, target.height, 0, 0, target.width, target.height)
    }
  }
}
