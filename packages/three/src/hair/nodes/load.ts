import type { Material } from 'three'
import type * as Language from '#tsl'
import type { StrandUniforms } from '../strand-shader.js'
import type * as Shaders from './index.js'

/**
 * three's shading language. It is loaded on demand and passed around, not imported: a static import would reach users
 * of `WebGLRenderer`, and break the builds of those whose three lacks one of its names.
 */
export type TSL = typeof Language

type Build = (shaders: typeof Shaders, strands: Shaders.StrandNodes) => object

let loading: Promise<void> | undefined
let loaded: { tsl: TSL; shaders: typeof Shaders } | undefined

export function usesNodes(renderer: object): boolean {
  return 'isWebGPURenderer' in renderer
}

/** Loads the shaders for `WebGPURenderer`, once. If that fails, it warns, and hair stays undrawn. */
export function loadNodes(): Promise<void> {
  loading ??= importNodes()
  return loading
}

async function importNodes(): Promise<void> {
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
  #strands: Shaders.StrandNodes | undefined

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
