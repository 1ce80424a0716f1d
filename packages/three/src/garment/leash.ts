import type { BufferGeometry, Matrix4 } from 'three'
import type { Skin } from '#core'
import type { RunningCloth } from '../cloth/running-cloth.js'
import { readAttribute } from '../points.js'
import { RestMesh } from '../select/rest-mesh.js'
import { selectVertices } from '../select/select-vertices.js'
import { maxDistances } from './max-distance.js'
import type { Outfit } from './outfit.js'
import type { Tailoring } from './types.js'

type CheckedSkin = Required<Skin> & { maxDistance: Float32Array }

/** Keeps one running cloth near the animation of an outfit. */
export class Leash {
  readonly running: RunningCloth
  readonly #outfit: Outfit
  /** The geometry as the user knows it, which under a mirror is not the cloth's. */
  readonly #rest: RestMesh
  #skin: CheckedSkin | undefined
  /** The default distances, which are slow to find. */
  #hanging: Float32Array | undefined
  readonly #stretch: Matrix4

  constructor(running: RunningCloth, outfit: Outfit, plain: BufferGeometry) {
    const { shape } = outfit.frame
    this.running = running
    this.#outfit = outfit
    this.#rest = new RestMesh(plain, readAttribute(plain.attributes.position, 3), running.cloth.positions, shape.matrix)
    this.#rest.first.set(running.rest.first)
    this.#stretch = shape.stretch.clone()
  }

  /** The core's setting for some options. It changes nothing, so that bad ones can be refused. */
  check({ maxDistance, pin, backstop, blend }: Tailoring): CheckedSkin {
    const { meshes } = this.#outfit
    if (maxDistance === null) this.#hanging ??= maxDistances(null, this.#rest, meshes)
    const distances = (maxDistance === null && this.#hanging?.slice()) || maxDistances(maxDistance, this.#rest, meshes)
    for (const vertex of selectVertices(this.#rest, pin ?? [])) distances[vertex] = 0
    return { maxDistance: distances, backstop, blend }
  }

  /** An equal setting is not passed on, so it wakes nothing. */
  apply(skin: CheckedSkin): void {
    const last = this.#skin
    const same =
      last?.backstop === skin.backstop &&
      last.blend === skin.blend &&
      last.maxDistance.every((distance, vertex) => distance === skin.maxDistance[vertex])
    if (same) return
    this.running.cloth.set({ skin })
    this.running.stale = true
    this.#skin = skin
    if (last) return
    this.running.onRestore = () => this.jump()
    this.restart()
  }

  /** Follows a change of size or of morphs. While `settingUp`, it also finds the top anew. */
  refit(tailoring: Tailoring, settingUp: boolean): void {
    const outfit = this.#outfit
    const { shape, mirrored } = outfit.frame
    if (outfit.morphed) {
      this.running.morph(outfit.restShape().map((value, i) => (mirrored && i % 3 === 2 ? -value : value)))
    }
    if (!settingUp && shape.stretch.equals(this.#stretch)) return
    if (settingUp) this.#rest.orient(shape.matrix)
    // Only the size is new, and with it the default distances; the top stays where it was.
    else this.#rest.matrix.multiply(this.#stretch.invert()).multiply(shape.stretch)
    this.#stretch.copy(shape.stretch)
    this.#hanging = undefined
    this.apply(this.check(tailoring))
  }

  /** Carries the cloth to where the frame ends, with its drape. */
  jump(): void {
    this.running.cloth.follow(this.#outfit.pose(1), true)
  }

  /** Puts the cloth on the animation, at rest. */
  restart(): void {
    this.jump()
    this.running.cloth.reset()
  }
}
