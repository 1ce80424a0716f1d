import { type Material, REVISION } from 'three'
import type { StrandUniforms } from '../strand-shader.js'
import type { hairNodes, overlayNodes, StrandNodes } from './index.js'
import type { TSL } from './strands.js'

type Shaders = { hairNodes: typeof hairNodes; overlayNodes: typeof overlayNodes; StrandNodes: typeof StrandNodes }
type Build = (shaders: Shaders, strands: StrandNodes) => object

/** The oldest three in which the shaders have been seen to work. In r176 they throw as they compile. */
const OLDEST_REVISION: number = 181

let loading: Promise<void> | undefined
let loaded: { tsl: TSL; shaders: Shaders } | undefined

export function usesNodes(renderer: object): boolean {
  return 'isWebGPURenderer' in renderer
}

/** Loads the shaders for `WebGPURenderer`, once. If that fails, it warns, and hair stays undrawn. */
export function loadNodes(): Promise<void> {
  loading ??= importNodes()
  return loading
}

async function importNodes(): Promise<void> {
  if (Number.parseInt(REVISION, 10) < OLDEST_REVISION) {
    console.warn(`drapery: hair is not drawn. It needs WebGLRenderer, or three 0.${OLDEST_REVISION} or later.`)
    return
  }
  try {
    // package.json maps `#tsl` to `three/tsl`, a path that an alias of `three` would otherwise rewrite.
    const [tsl, shaders] = await Promise.all([import('#tsl'), import('./index.js')])
    loaded = { tsl, shaders }
  } catch (error) {
    console.warn(`drapery: hair is not drawn, since its shaders for WebGPURenderer did not load (${error}).`)
  }
}

/** Gives a material its shaders for `WebGPURenderer`. Until they have loaded, its ribbons have no area. */
export class NodeShaders {
  readonly #material: Material
  readonly #uniforms: StrandUniforms
  readonly #build: Build
  #strands: StrandNodes | undefined

  /** `build` returns the properties of a node material. */
  constructor(material: Material, uniforms: StrandUniforms, build: Build) {
    this.#material = material
    this.#uniforms = uniforms
    this.#build = build
  }

  /** Call it before each render. */
  update(): void {
    if (!loaded) {
      loadNodes()
      return
    }
    if (!this.#strands) {
      const material = this.#material
      this.#strands = new loaded.shaders.StrandNodes(loaded.tsl, this.#uniforms)
      // The renderer copies all of a plain material's properties to the node material that it makes for it.
      Object.assign(material, this.#build(loaded.shaders, this.#strands))
      // The nodes hold one hair's textures, so no other material may share their program.
      material.customProgramCacheKey = () => material.uuid
      material.needsUpdate = true
    }
    this.#strands.update()
  }
}
