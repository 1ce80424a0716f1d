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
import { type FibreUniforms, LIGHT_GLSL, NORMAL_GLSL, PLACE_GLSL, VARYINGS_GLSL } from './hair-shaders.js'
import { NodeShaders, usesNodes } from './nodes/load.js'
import type { HairRequest } from './settings.js'
import { STRAND_GLSL, type StrandUniforms, strandUniforms } from './strand-shader.js'
import type { Style } from './types.js'

/** The width of each of 10,000 hairs, as a share of the side of their scalp. */
const WIDTH_SHARE: number = 0.0022
/** Short hairs are widened until they would cover their scalp this many times. */
const COVER: number = 6

const viewport: Vector4 = /* @__PURE__ */ new Vector4()

/** Metres. Fewer hairs are wider, up to a fifth of the way between guides. */
function coveringWidth({ positions, pointsPerGuide, spacing, length }: Style, count: number): number {
  const area = (spacing ** 2 * positions.length) / (3 * pointsPerGuide)
  const usual = WIDTH_SHARE * Math.sqrt(area) * (10_000 / count) ** 0.6
  return Math.min(Math.max(usual, (COVER * area) / (count * length)), spacing / 5)
}

/** The materials of one hair: three's own, so that lights, shadows and fog reach it, with the shape and lighting of fibres patched in. */
export class HairLook {
  readonly uniforms: StrandUniforms = strandUniforms()
  readonly lit: MeshStandardMaterial = new MeshStandardMaterial({ roughness: 0.42, side: DoubleSide })
  readonly depth: MeshDepthMaterial = new MeshDepthMaterial({ depthPacking: RGBADepthPacking })
  readonly distance: MeshDistanceMaterial = new MeshDistanceMaterial()
  readonly #fibres: FibreUniforms = {
    hairWidth: { value: 0 },
    hairLength: { value: 0 },
    headSize: { value: 0 },
    curl: { value: 0 },
    clump: { value: 0 },
    frizz: { value: 0 },
    shine: { value: 0 },
  }
  readonly #nodes: NodeShaders = new NodeShaders(this.lit, this.uniforms, ({ hairNodes }, strands) =>
    hairNodes(strands, this.#fibres),
  )

  constructor() {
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

  /** Brings the shaders up to date for the view or the shadow map that is about to be drawn. */
  beforeRender(renderer: WebGLRenderer): void {
    if (usesNodes(renderer)) this.#nodes.update()
    else this.uniforms.viewportHeight.value = renderer.getCurrentViewport(viewport).w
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
