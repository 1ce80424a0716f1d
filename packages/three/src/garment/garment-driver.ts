import { BufferGeometry, type Material, type Mesh, type Object3D } from 'three'
import { DraperyError } from '#core'
import type { ClothDriver } from '../cloth/cloth-driver.js'
import type { Driver } from '../driver.js'
import type { Sampling } from '../motion/jumps.js'
import { samplingOn, watchSkeleton } from '../motion/jumps.js'
import { resolveObject, topBoneOf } from '../objects.js'
import { Leash } from './leash.js'
import { Look } from './look.js'
import { turnNormalMaps } from './normal-maps.js'
import { Outfit } from './outfit.js'
import { warnIfHuge } from './size-warning.js'
import type { Tailoring } from './types.js'

/** Wraps a cloth's driver: it gives the garment the geometry and the place of its outfit, and the cloth its targets. */
export class GarmentDriver implements Driver {
  readonly #garment: Mesh
  readonly #cloth: ClothDriver
  readonly #look: Look = new Look()
  readonly #onDispose: () => void
  #tailoring: Tailoring
  #outfit: Outfit | null = null
  /** The outfit's geometry, once it has been seen at a usable scale, and whether that was a mirror image. */
  #plain: BufferGeometry | null = null
  #mirrored: boolean = false
  #leash: Leash | null = null
  /** What was refused, so that it throws once. Other options may be the cure. */
  #refused: Object3D | null = null
  /** Whether the garment had no parent, and was put beside the original. */
  #adopted: boolean = false
  /** Until its first frame, a garment takes every move as part of its set-up. */
  #shown: boolean = false

  constructor(garment: Mesh, cloth: ClothDriver, tailoring: Tailoring, onDispose: () => void) {
    this.#garment = garment
    this.#cloth = cloth
    this.#tailoring = tailoring
    this.#onDispose = onDispose
  }

  /** Changes options. `setCloth` changes those of the plain cloth, once these have been found good. */
  set(tailoring: Tailoring, setCloth: () => void): void {
    const before = this.#tailoring
    const stays = resolveObject(tailoring.mesh) === this.#outfit?.object
    const skin = stays ? this.#leash?.check(tailoring) : undefined
    // The cloth of another mesh is about to go, and its options need not suit it.
    if (!stays) this.#undress()
    this.#tailoring = tailoring
    this.#refused = null
    try {
      setCloth()
      if (skin && this.#leash?.running === this.#cloth.running) this.#leash?.apply(skin)
      else this.start()
    } catch (error) {
      // The last mesh is worn again from the next frame on.
      this.#tailoring = before
      throw error
    }
  }

  /** Starts the cloth without waiting for a frame, if the mesh is there. */
  start(): void {
    this.#sample()
  }

  /** Reads the pose anew, for a reset between frames. */
  catchUp(): void {
    const outfit = this.#outfit
    outfit?.read()
    if (outfit?.frame.read()) outfit.frame.place(this.#garment.matrixWorld)
  }

  sample(sampling: Sampling): boolean {
    return this.#sample(sampling)
  }

  prepare(): void {
    const outfit = this.#outfit
    if (outfit && this.#leash && !this.#shown) {
      checkSize(outfit)
      this.#shown = true
    }
    this.#cloth.prepare()
  }

  move(progress: number): void {
    if (this.#outfit?.owes(progress)) this.#leash?.running.cloth.follow(this.#outfit.pose(progress), false)
    this.#cloth.move(progress)
  }

  afterStep(): void {
    this.#cloth.afterStep()
  }

  draw(blend: number): void {
    const outfit = this.#outfit
    if (outfit && this.#leash) {
      this.#look.update(this.#garment, outfit.meshes)
      this.#leash.running.drawn.target.animated = outfit.pose(1)
    }
    this.#cloth.draw(blend)
  }

  /** Called before and after a material is drawn, so that whatever else has it finds it as it was. */
  turn(material: Material): void {
    if (this.#outfit?.opposes(material)) turnNormalMaps(material)
  }

  get onError(): Driver['onError'] {
    return this.#cloth.onError
  }

  dispose(): void {
    this.#undress()
    this.#onDispose()
  }

  #sample(sampling?: Sampling): boolean {
    const object = resolveObject(this.#tailoring.mesh)
    if (this.#outfit && (object !== this.#outfit.object || this.#outfit.outdated)) this.#undress()
    if (!object || object === this.#refused) return false
    try {
      this.#outfit ??= this.#wear(object)
      return this.#follow(this.#outfit, sampling)
    } catch (error) {
      // A garment that never started gives its mesh back; one that runs goes on.
      if (!this.#leash) {
        // The wrong unit is the likeliest reason for too many particles.
        if (this.#outfit && error instanceof DraperyError && error.code === 'limit-exceeded') checkSize(this.#outfit)
        this.#undress()
        this.#refused = object
      }
      throw error
    }
  }

  #wear(object: Object3D): Outfit {
    const outfit = new Outfit(object)
    this.#adopted = !this.#garment.parent
    this.#look.update(this.#garment, outfit.meshes)
    return outfit
  }

  #follow(outfit: Outfit, given?: Sampling): boolean {
    const garment = this.#garment
    const { frame, object } = outfit
    if (this.#adopted && !garment.parent) object.parent?.add(garment)
    if (given) watchSkeleton(given, frame.anchor, object.parent)
    const sampling = samplingOn(frame.anchor, given)
    const usable = frame.read(sampling)
    const jumps = !this.#shown || !sampling?.jumpDistance || frame.pose.jumped
    const moved = usable && outfit.read(jumps ? undefined : sampling)
    if (usable) frame.place(garment.matrixWorld)
    else if (frame.collapsed) garment.matrixWorld.makeScale(0, 0, 0)
    if (usable && (!this.#plain || frame.mirrored !== this.#mirrored)) {
      const { plain, worn } = outfit.geometries()
      this.#plain = plain
      this.#mirrored = frame.mirrored
      garment.geometry = worn
    }
    if (!this.#plain) return false

    const pinsMoved = this.#cloth.sample(sampling)
    const { running } = this.#cloth
    if (!running) return false
    if (running !== this.#leash?.running) {
      this.#leash = null
      const leash = new Leash(running, outfit, this.#plain)
      leash.apply(leash.check(this.#tailoring))
      this.#leash = leash
    }
    const leash = this.#leash
    leash.refit(this.#tailoring, moved && !this.#shown)
    running.stale ||= moved
    if (moved && !this.#shown) leash.restart()
    else if (moved && jumps) leash.jump()
    return pinsMoved || (moved && !jumps)
  }

  #undress(): void {
    this.#cloth.dispose()
    this.#outfit?.dispose()
    this.#outfit = this.#plain = this.#leash = null
    this.#shown = false
    undress(this.#garment)
    if (this.#adopted) this.#garment.removeFromParent()
    this.#adopted = false
  }
}

function checkSize(outfit: Outfit): void {
  const { object, meshes, frame } = outfit
  const model = topBoneOf(frame.anchor) ?? object
  warnIfHuge(object.name, outfit.restShape(), frame.shape.stretch, [meshes[0].geometry, model])
}

/** Leaves a garment with nothing to draw, and at a scale at which no cloth starts. */
export function undress(garment: Mesh): void {
  garment.geometry = new BufferGeometry()
  garment.matrixWorld.makeScale(0, 0, 0)
}
