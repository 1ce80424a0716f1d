import { type BufferGeometry, type DataTexture, MathUtils, type Matrix4 } from 'three'
import type { Hair, HairDrawTarget } from '#core'
import { bindHairs } from './bind.js'
import { Ribbons } from './ribbons.js'
import { pointTexture, type StrandUniforms } from './strand-shader.js'
import type { Style } from './types.js'

/** Drawn segments for each of a guide's, and the most in a hair. */
const SUBDIVISION: number = 1.6
const MAX_SEGMENTS: number = 160
/** The farthest that frizz and waves move a drawn hair, in head radii. */
const STRAY: number = 0.4

/** What the GPU holds of one hair. A frame rewrites only the strands, however many hairs are drawn. */
export class DrawnHair {
  geometry: Ribbons = new Ribbons()
  readonly #hair: Hair
  readonly #style: Style
  readonly #toLocal: Matrix4
  readonly #textures: [points: DataTexture, turns: DataTexture, surface: DataTexture]
  readonly #target: HairDrawTarget
  /** Whether the last drawing was of sleeping hair. */
  #resting: boolean = false

  constructor(hair: Hair, style: Style, stretch: Matrix4, uniforms: StrandUniforms) {
    const count = style.positions.length / 3
    const [pointMap, positions] = pointTexture(count * hair.strandsPerGuide)
    const [turnMap, turns] = pointTexture(count)
    const [surfaceMap, surface] = pointTexture(count)
    surface.set(style.surface)
    this.#hair = hair
    this.#style = style
    this.#toLocal = stretch.clone().invert()
    this.#textures = [pointMap, turnMap, surfaceMap]
    this.#target = { positions, turns, bounds: new Float32Array(6) }
    uniforms.strandPoints.value = pointMap
    uniforms.guideTurns.value = turnMap
    uniforms.guideSurface.value = surfaceMap
    uniforms.pointsPerGuide.value = style.pointsPerGuide
    uniforms.strandsPerGuide.value = hair.strandsPerGuide
    uniforms.spacing.value = style.spacing
    uniforms.headToLocal.value.setFromMatrix4(this.#toLocal)
  }

  /** Makes a new `geometry`, of `count` hairs. */
  bind(count: number, scalp: BufferGeometry | null): void {
    const { pointsPerGuide } = this.#style
    const segments = MathUtils.clamp(Math.round(SUBDIVISION * (pointsPerGuide - 1)), 4, MAX_SEGMENTS)
    this.geometry.dispose()
    this.geometry = new Ribbons(segments, bindHairs(this.#style, count, this.#hair.strandsPerGuide))
    this.geometry.scalp = scalp
    this.refresh()
  }

  draw(blend: number): void {
    const { sleeping } = this.#hair
    if (sleeping && this.#resting) return
    this.#resting = sleeping
    this.#hair.draw(this.#target, blend)
    this.#textures[0].needsUpdate = this.#textures[1].needsUpdate = true
    const { boundingBox, boundingSphere } = this.geometry
    boundingBox.min.fromArray(this.#target.bounds, 0)
    boundingBox.max.fromArray(this.#target.bounds, 3)
    boundingBox.expandByScalar(this.#style.spacing + STRAY * this.#style.size).applyMatrix4(this.#toLocal)
    boundingBox.getBoundingSphere(boundingSphere)
  }

  /** Draws now, even if the hair sleeps. */
  refresh(): void {
    this.#resting = false
    this.draw(1)
  }

  dispose(): void {
    this.geometry.dispose()
    for (const texture of this.#textures) texture.dispose()
  }
}
