import type { BufferGeometry, Matrix4 } from 'three'
import { type Skin, sameValues } from '#core'
import type { RunningCloth } from '../cloth/running-cloth.js'
import { readAttribute } from '../points.js'
import { RestMesh } from '../select/rest-mesh.js'
import { selectVertices, warnIfEmpty } from '../select/select-vertices.js'
import { maxDistances } from './max-distance.js'
import type { SourceMeshes } from './source-meshes.js'
import type { GarmentSettings } from './types.js'

type CheckedSkin = Required<Skin> & { maxDistance: Float32Array }

/** Gives a running cloth the core's `skin` setting, which keeps it near the animation of its source meshes. */
export class SkinConstraint {
  readonly running: RunningCloth
  readonly #source: SourceMeshes
  /** The geometry that selectors see. Under a mirror, the cloth's own is its mirror image. */
  readonly #rest: RestMesh
  #skin: CheckedSkin | undefined
  /** The default distances, which are slow to find. */
  #defaultDistances: Float32Array | undefined
  readonly #stretch: Matrix4

  constructor(running: RunningCloth, source: SourceMeshes, plain: BufferGeometry) {
    const { shape } = source.frame
    this.running = running
    this.#source = source
    this.#rest = new RestMesh(plain, readAttribute(plain.attributes.position, 3), running.cloth.positions, shape.matrix)
    this.#rest.first.set(running.rest.first)
    this.#stretch = shape.stretch.clone()
  }

  /** The core's setting for some options. It changes nothing, so that bad ones can be refused. */
  check({ maxDistance, pin, backstop, blend }: GarmentSettings): CheckedSkin {
    const { meshes } = this.#source
    if (maxDistance === null) this.#defaultDistances ??= maxDistances(null, this.#rest, meshes)
    const distances =
      (maxDistance === null && this.#defaultDistances?.slice()) || maxDistances(maxDistance, this.#rest, meshes)
    const pinned = selectVertices(this.#rest, pin ?? [])
    warnIfEmpty(this.running.mesh, pin ?? [], pinned)
    for (const vertex of pinned) distances[vertex] = 0
    return { maxDistance: distances, backstop, blend }
  }

  /** An equal setting is not passed on, so it wakes nothing. */
  apply(skin: CheckedSkin): void {
    const last = this.#skin
    if (sameValues(last, skin)) return
    this.running.cloth.set({ skin })
    this.running.needsDraw = true
    this.#skin = skin
    if (last) return
    this.running.onReset = () => this.jump()
    this.restart()
  }

  /** Follows a change of size or of morphs. While `settingUp`, it also decides again which side is the top. */
  refit(settings: GarmentSettings, settingUp: boolean): void {
    const source = this.#source
    const { shape, mirrored } = source.frame
    if (source.morphed) {
      this.running.morph(source.restShape().map((value, i) => (mirrored && i % 3 === 2 ? -value : value)))
    }
    if (!settingUp && shape.stretch.equals(this.#stretch)) return
    if (settingUp) this.#rest.orient(shape.matrix)
    // Only the size is new, and with it the default distances; the top stays where it was.
    else this.#rest.matrix.multiply(this.#stretch.invert()).multiply(shape.stretch)
    this.#stretch.copy(shape.stretch)
    this.#defaultDistances = undefined
    this.apply(this.check(settings))
  }

  /** Carries the cloth to where the frame ends, with its drape. */
  jump(): void {
    this.running.cloth.follow(this.#source.pose(1), true)
  }

  /** Puts the cloth on the animation, at rest. */
  restart(): void {
    this.jump()
    this.running.cloth.reset()
  }
}
