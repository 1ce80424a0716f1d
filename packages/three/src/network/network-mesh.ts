import { type Material, MeshStandardMaterial, Object3D } from 'three'
import type { Network } from '#classic'
import { checkInteger, checkNumber, invalid, unknownName } from '#core'
import { defaultMaterial } from '../cloth/default-sheet.js'
import { merge, type Settings } from '../options.js'
import { Beads } from './beads.js'
import { Bounds } from './bounds.js'
import { Rods } from './rods.js'
import { Surface } from './surface.js'

/** How a network is drawn: as points and links, as its flat faces, or as a smooth surface through its points. */
export type NetworkView = 'links' | 'facets' | 'smooth'

export interface NetworkMeshOptions {
  /** A network with no faces is always drawn as points and links. @default 'links' */
  view?: NetworkView
  /** Levels of subdivision in the smooth view, 0 to 4. Each has four times the triangles. @default 2 */
  smooth?: number
  /** Metres; 0 hides the points. @default 0.015 */
  pointRadius?: number
  /** Metres; 0 hides the links. @default 0.004 */
  linkRadius?: number
}

export const NETWORK_DEFAULTS: Settings<NetworkMeshOptions> = {
  view: 'links',
  smooth: 2,
  pointRadius: 0.015,
  linkRadius: 0.004,
}

const VIEWS: readonly NetworkView[] = ['links', 'facets', 'smooth']
/** As for a cloth. */
const MAX_SMOOTH: number = 4
/** Metres; only a mistake is larger. */
const MAX_RADIUS: number = 1000
/** Radii beyond its points that a drawing reaches, with bending springs set aside. */
const OVERHANG: number = 3.5

/** Draws a `Network` of `drapery/classic`, whose coordinates are this object's own. It never steps the network. */
export class NetworkMesh extends Object3D {
  readonly network: Network
  /** With none, a surface is plain fabric, and points and links are coloured by their kind. */
  material: Material | null
  readonly #fabric: Material = defaultMaterial()
  readonly #paint: Material = new MeshStandardMaterial({ roughness: 0.45 })
  readonly #bounds: Bounds = new Bounds()
  #settings: Settings<NetworkMeshOptions> = NETWORK_DEFAULTS
  #parts: (Beads | Rods | Surface)[] = []
  /** The topology that the parts were built for. */
  #version: number | null = null

  constructor(network: Network, material: Material | null = null, options: NetworkMeshOptions = {}) {
    super()
    // Not `instanceof`, which would bring the solver into the bundle of whoever only draws.
    if (typeof network?.topologyVersion !== 'number')
      throw invalid('network', network, 'a Network from drapery/classic')
    this.network = network
    this.material = material
    this.set(options)
  }

  /** Takes effect at the next `update`. An option that is left out or `undefined` stays as it is. */
  set(options: NetworkMeshOptions): void {
    const old = this.#settings
    const settings = merge('network mesh option', old, options)
    if (!VIEWS.includes(settings.view)) throw unknownName('view', settings.view, VIEWS)
    checkInteger('smooth', settings.smooth, 0, MAX_SMOOTH)
    checkNumber('pointRadius', settings.pointRadius, 0, MAX_RADIUS)
    checkNumber('linkRadius', settings.linkRadius, 0, MAX_RADIUS)
    if (JSON.stringify(settings) !== JSON.stringify(old)) this.#version = null
    this.#settings = settings
  }

  /** Shows the network as it is now. Call it after stepping, before each render. */
  update(): void {
    if (this.#version !== this.network.topologyVersion) this.#build()
    const { view, pointRadius, linkRadius } = this.#settings
    const bulges = view === 'smooth' && this.#parts[0] instanceof Surface
    this.#bounds.fit(this.network.positions, OVERHANG * Math.max(pointRadius, linkRadius), bulges)
    for (let i = 0; i < this.#parts.length; i++) {
      const part = this.#parts[i]
      part.material = this.material ?? (part instanceof Surface ? this.#fabric : this.#paint)
      if (!(part instanceof Surface)) part.instanceColor = this.material ? null : part.tints
      part.castShadow = this.castShadow
      part.receiveShadow = this.receiveShadow
      part.renderOrder = this.renderOrder
      part.frustumCulled = this.frustumCulled
      part.layers.mask = this.layers.mask
      part.draw()
    }
  }

  /** Frees what it has made. Another `update` makes it again. */
  override dispose(): void {
    super.dispose?.()
    this.#replace([])
    this.#version = null
    this.#fabric.dispose()
    this.#paint.dispose()
  }

  override clone(): this {
    const copy = new NetworkMesh(this.network, this.material, this.#settings).copy(this, false)
    for (const child of this.children) if (!this.#parts.some((part) => part === child)) copy.add(child.clone())
    return copy as this
  }

  #build(): void {
    const { network } = this
    const { view, smooth, pointRadius, linkRadius } = this.#settings
    const parts: (Beads | Rods | Surface)[] = []
    if (view !== 'links' && network.faces.length > 0) {
      parts.push(new Surface(network, view === 'smooth' ? smooth : undefined))
    } else {
      if (pointRadius > 0) parts.push(new Beads(network, pointRadius))
      if (linkRadius > 0) parts.push(new Rods(network, linkRadius))
    }
    this.#replace(parts)
    this.#version = network.topologyVersion
  }

  #replace(parts: (Beads | Rods | Surface)[]): void {
    for (const part of this.#parts) part.removeFromParent().free()
    for (const part of parts) {
      const bounded = part instanceof Surface ? part.geometry : part
      bounded.boundingBox = this.#bounds.box
      bounded.boundingSphere = this.#bounds.sphere
      this.add(part)
    }
    this.#parts = parts
  }
}
