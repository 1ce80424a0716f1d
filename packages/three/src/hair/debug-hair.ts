import { DoubleSide, Mesh, ShaderMaterial, type WebGLRenderer } from 'three'
import { checkNumber } from '#core'
import { CREATE_DRIVER, type Driver } from '../driver.js'
import { merge, type Settings } from '../options.js'
import type { HairLook } from './hair-look.js'
import { type HairMesh, looks } from './hair-mesh.js'
import { NodeShaders, usesNodes } from './nodes/load.js'
import { Ribbons } from './ribbons.js'
import { LEVEL_TINTS, STRAND_GLSL, strandUniforms } from './strand-shader.js'

export interface DebugHairOptions {
  /** From 0 to 1. @default 1 */
  opacity?: number
}

// Each level of a wisp steps to a corner of its parent's cross-section, and is half as thick.
const vertexShader = (tints: string): string => /* glsl */ `
#include <common>
#include <logdepthbuf_pars_vertex>
${STRAND_GLSL}
const vec3 TINTS[4] = vec3[](${tints});
varying vec4 shade;
void main() {
  int i = int(round(strip.x * float(pointsPerGuide - 1))), guide = gl_InstanceID / strandsPerGuide;
  vec4 node = pointOf(strandPoints, gl_InstanceID, i);
  vec3 tangent = unit(pointOf(strandPoints, gl_InstanceID, i + 1).xyz - pointOf(strandPoints, gl_InstanceID, i - 1).xyz);
  // Guides with no head have no outward direction, so a small, arbitrary one is added.
  vec3 outward = pointOf(guideSurface, guide, i).xyz + vec3(.01, .002, .02);
  vec3 across = unit(cross(tangent, rotate(pointOf(guideTurns, guide, i), outward)));
  int level = clamp(int(round(node.w)), 0, 3), share = strandsPerGuide;
  float reach = .2 * spacing;
  for (int k = 0; k < level; k++) {
    share = max(share / 4, 1);
    int corner = gl_InstanceID / share;
    node.xyz += reach * (float(2 * (corner & 1) - 1) * across + float((corner & 2) - 1) * cross(across, tangent));
    reach *= .5;
  }
  gl_Position = projectionMatrix * modelViewMatrix * vec4(ribbonEdge(node.xyz, tangent, .7 * reach, 1.6, strip.y), 1.);
  shade = vec4(TINTS[level] * TINTS[level], strip.y);
  #include <logdepthbuf_vertex>
}`

const fragmentShader: string = /* glsl */ `
#include <logdepthbuf_pars_fragment>
uniform float opacity;
varying vec4 shade;
void main() {
  gl_FragColor = vec4(shade.rgb * (1. - .7 * min(shade.w * shade.w, 1.)), opacity);
  #include <logdepthbuf_fragment>
  #include <colorspace_fragment>
}`

/** Draws the strands that are simulated for the `HairMesh` that it is a child of, coloured by their level. */
export class DebugHair extends Mesh<Ribbons, ShaderMaterial> {
  #settings: Settings<DebugHairOptions> = { opacity: 1 }
  #look: HairLook | undefined
  readonly #nodes: NodeShaders

  constructor(options: DebugHairOptions = {}) {
    const uniforms = { ...strandUniforms(), opacity: { value: 1 } }
    const tints = LEVEL_TINTS.map((rgb) => `vec3(${rgb})`).join()
    super(
      new Ribbons(),
      new ShaderMaterial({ vertexShader: vertexShader(tints), fragmentShader, uniforms, side: DoubleSide }),
    )
    this.#nodes = new NodeShaders(this.material, uniforms, ({ overlayNodes }, strands) =>
      overlayNodes(strands, uniforms.opacity),
    )
    this.name = 'DebugHair'
    this.frustumCulled = false
    this.set(options)
  }

  /** Changes options. One that is left out or `undefined` stays as it is. */
  set(options: DebugHairOptions): void {
    const settings = merge('DebugHair option', this.#settings, options)
    checkNumber('opacity', settings.opacity, 0, 1)
    this.#settings = settings
    this.material.uniforms.opacity.value = settings.opacity
    if (this.material.transparent === settings.opacity < 1) return
    this.material.transparent = settings.opacity < 1
    this.material.needsUpdate = true
  }

  /** An overlay takes no pointer events. */
  override raycast(): void {}

  override onBeforeRender(renderer: WebGLRenderer): void {
    // `WebGPURenderer` chooses a node material by this name, and has none for a `ShaderMaterial`.
    if (usesNodes(renderer)) Object.assign(this.material, { type: 'MeshBasicMaterial' })
    if (!this.#look) return
    this.#look.beforeRender(renderer)
    const from = this.#look.uniforms
    for (const name in from) this.material.uniforms[name].value = from[name as keyof typeof from].value
    if (usesNodes(renderer)) this.#nodes.update()
  }

  [CREATE_DRIVER](): Driver {
    return {
      draw: () => this.#draw(),
      dispose: () => {
        this.geometry.instanceCount = 0
        this.geometry.dispose()
        this.material.dispose()
      },
    }
  }

  #draw(): void {
    const owner = this.parent as HairMesh
    this.#look = looks.get(owner)
    this.geometry.instanceCount = 0
    if (!this.#look || !owner.hair) return
    const points = this.#look.uniforms.pointsPerGuide.value
    if (this.geometry.attributes.position.count !== 2 * points) {
      this.geometry.dispose()
      this.geometry = new Ribbons(points - 1)
    }
    this.geometry.instanceCount = (owner.hair.positions.length / (3 * points)) * owner.hair.strandsPerGuide
  }
}
