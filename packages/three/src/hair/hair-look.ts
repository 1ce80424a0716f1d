import {
  DoubleSide,
  type Material,
  MeshDepthMaterial,
  MeshDistanceMaterial,
  MeshStandardMaterial,
  RGBADepthPacking,
  Vector4,
  type WebGLRenderer,
} from 'three'
import { LIGHT_GLSL, NORMAL_GLSL, PLACE_GLSL, VARYINGS_GLSL } from './hair-shaders.js'
import type { HairRequest } from './settings.js'
import { STRAND_GLSL, type StrandUniforms, strandUniforms } from './strand-shader.js'
import type { Style } from './types.js'

/** The width of each of 10,000 hairs, as a share of the side of their scalp. */
const WIDTH_SHARE: number = 0.0022
/** Short hairs are widened until they would cover their scalp this many times. */
const COVER: number = 6

const viewport: Vector4 = /* @__PURE__ */ new Vector4()
const warned: WeakSet<object> = /* @__PURE__ */ new WeakSet()

/** Metres. Fewer hairs are wider, up to a fifth of the way between guides. */
function coveringWidth({ positions, pointsPerGuide, spacing, length }: Style, count: number): number {
  const area = (spacing ** 2 * positions.length) / (3 * pointsPerGuide)
  const usual = WIDTH_SHARE * Math.sqrt(area) * (10_000 / count) ** 0.6
  return Math.min(Math.max(usual, (COVER * area) / (count * length)), spacing / 5)
}

/** The materials of one hair: three's own, so that lights, shadows and fog reach it, with its fibres patched in. */
export class HairLook {
  readonly uniforms: StrandUniforms = strandUniforms()
  readonly lit: MeshStandardMaterial = new MeshStandardMaterial({ roughness: 0.42, side: DoubleSide })
  readonly depth: MeshDepthMaterial = new MeshDepthMaterial({ depthPacking: RGBADepthPacking })
  readonly distance: MeshDistanceMaterial = new MeshDistanceMaterial()
  readonly #fibres: Record<string, { value: number }> = {}

  constructor() {
    for (const name of ['hairWidth', 'hairLength', 'headSize', 'curl', 'clump', 'frizz', 'shine'])
      this.#fibres[name] = { value: 0 }
    for (const material of [this.lit, this.depth, this.distance]) this.#patch(material)
  }

  set(request: HairRequest, style: Style): void {
    const { hairWidth, hairLength, headSize, curl, clump, frizz, shine } = this.#fibres
    hairWidth.value = request.width ?? coveringWidth(style, Math.max(request.count, 1))
    hairLength.value = style.length
    headSize.value = style.size
    curl.value = style.curl
    clump.value = request.clump
    frizz.value = request.frizz
    shine.value = request.shine
  }

  /** Learns how many pixels the view or the shadow map has that is about to be drawn. */
  measure(renderer: WebGLRenderer): void {
    if (renderer.getCurrentViewport) {
      this.uniforms.viewportHeight.value = renderer.getCurrentViewport(viewport).w
    } else if (!warned.has(renderer)) {
      // Without its shaders, every ribbon is a point.
      warned.add(renderer)
      console.warn('drapery: hair is not drawn. Its shaders are GLSL, which needs WebGLRenderer.')
    }
  }

  dispose(): void {
    for (const material of [this.lit, this.depth, this.distance]) material.dispose()
  }

  #patch(material: Material): void {
    const lit = material === this.lit
    material.customProgramCacheKey = () => 'hair'
    material.onBeforeCompile = (shader) => {
      Object.assign(shader.uniforms, this.uniforms, this.#fibres)
      const declarations = [STRAND_GLSL, PLACE_GLSL, lit ? VARYINGS_GLSL : ''].join('\n')
      shader.vertexShader = shader.vertexShader
        .replace('void main() {', `${declarations}\n$&\nHairPoint hair = placeHair();`)
        .replace('#include <begin_vertex>', '$&\ntransformed = hair.edge;')
      if (!lit) return
      shader.vertexShader = shader.vertexShader.replace('#include <defaultnormal_vertex>', NORMAL_GLSL)
      shader.fragmentShader = shader.fragmentShader
        .replace('void main() {', `${VARYINGS_GLSL}\n${LIGHT_GLSL}\n$&`)
        .replace('#include <color_fragment>', 'diffuseColor.rgb = min(diffuseColor.rgb * vHairTint.rgb, 1.);')
        .replace('#include <normal_fragment_maps>', 'normal = nonPerturbedNormal = normalize(vNormal);')
    }
  }
}
