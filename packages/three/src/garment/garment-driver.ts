import { BufferGeometry, Matrix4, type Mesh } from 'three'
import { DraperyError } from '#core'
import type { ClothDriver } from '../cloth/cloth-driver.js'
import type { Driver } from '../driver.js'
import { type Sampling, samplingOn, watchSkeleton } from '../motion/jumps.js'
import { placeInWorld, resolveObject, topBoneOf } from '../objects.js'
import { Restarter, watchGeometry } from '../restarter.js'
import { Appearance } from './appearance.js'
import { warnIfHuge } from './size-warning.js'
import { SkinConstraint } from './skin-constraint.js'
import { SourceMeshes } from './source-meshes.js'
import type { GarmentSettings } from './types.js'

const COLLAPSED: Matrix4 = /* @__PURE__ */ new Matrix4().makeScale(0, 0, 0)

/** Wraps a cloth's driver: gives the garment the geometry and the pose of its source meshes, and the cloth its targets. */
export class GarmentDriver implements Driver {
  readonly #garment: Mesh
  readonly #cloth: ClothDriver
  readonly #appearance: Appearance = new Appearance()
  readonly #onDispose: () => void
  #settings: GarmentSettings
  readonly #restarter: Restarter<SourceMeshes> = new Restarter(
    (watch) => {
      watch(resolveObject(this.#settings.mesh))
      if (this.#source) for (const { geometry } of this.#source.meshes) watchGeometry(watch, geometry)
    },
    (source) => source.dispose(),
  )
  /** The source's geometry, once it has been seen at a usable scale, and whether that was a mirror image. */
  #plain: BufferGeometry | null = null
  #mirrored: boolean = false
  #constraint: SkinConstraint | null = null
  /** Whether the garment had no parent, and was put beside the original. */
  #adopted: boolean = false
  /** Before its first frame, a move of the model is set-up: the cloth starts again from there. */
  #started: boolean = false

  constructor(garment: Mesh, cloth: ClothDriver, settings: GarmentSettings, onDispose: () => void) {
    this.#garment = garment
    this.#cloth = cloth
    this.#settings = settings
    this.#onDispose = onDispose
  }

  get #source(): SourceMeshes | null {
    return this.#restarter.running
  }

  /** Changes options. `setCloth` changes those of the plain cloth, once these have been checked. */
  set(settings: GarmentSettings, setCloth: () => void): void {
    const before = this.#settings
    const stays = resolveObject(settings.mesh) === this.#source?.object
    const skin = stays ? this.#constraint?.check(settings) : undefined
    // The cloth of another mesh is about to go, and its options need not suit it.
    if (!stays) this.#stop()
    this.#settings = settings
    this.#restarter.retry()
    try {
      setCloth()
      if (skin && this.#constraint?.running === this.#cloth.running) this.#constraint?.apply(skin)
      else this.sample()
    } catch (error) {
      // The next frame goes back to the last mesh.
      this.#settings = before
      throw error
    }
  }

  /** Reads the pose anew, for a reset between frames. */
  readPose(): void {
    const source = this.#source
    source?.read()
    if (source?.frame.read()) source.frame.place(this.#garment)
  }

  sample(sampling?: Sampling): boolean {
    if (this.#restarter.outdated) this.#start()
    const source = this.#source
    try {
      return source !== null && this.#follow(source, sampling)
    } catch (error) {
      // A garment that never started gives its mesh back; one that runs goes on.
      if (source && !this.#constraint) {
        // The wrong unit is the likeliest reason for too many particles.
        if (error instanceof DraperyError && error.code === 'limit-exceeded') checkSize(source)
        this.#stop()
        this.#restarter.refuse()
      }
      throw error
    }
  }

  prepare(setUpChanged: boolean): void {
    const source = this.#source
    if (source && this.#constraint && !this.#started) {
      checkSize(source)
      this.#started = true
    }
    this.#cloth.prepare(setUpChanged)
  }

  move(progress: number): void {
    if (this.#source?.needsPose(progress)) this.#constraint?.running.cloth.follow(this.#source.pose(progress), false)
    this.#cloth.move(progress)
  }

  afterStep(): void {
    this.#cloth.afterStep()
  }

  preview(): void {
    this.#beforeDraw()
    this.#cloth.preview()
  }

  draw(blend: number): void {
    this.#beforeDraw()
    this.#cloth.draw(blend)
  }

  get onError(): Driver['onError'] {
    return this.#cloth.onError
  }

  dispose(): void {
    this.#stop()
    this.#onDispose()
  }

  #beforeDraw(): void {
    const source = this.#source
    if (!source || !this.#constraint) return
    this.#appearance.update(this.#garment, source.meshes)
    this.#constraint.running.drawn.target.animated = source.pose(1)
  }

  #start(): void {
    // The old source goes first, so that a garment whose new mesh is refused shows no stale cloth.
    this.#stop()
    const object = resolveObject(this.#settings.mesh)
    this.#restarter.start(() => object && new SourceMeshes(object))
    if (!this.#source) return
    this.#adopted = !this.#garment.parent
    this.#appearance.update(this.#garment, this.#source.meshes)
  }

  #follow(source: SourceMeshes, given?: Sampling): boolean {
    const garment = this.#garment
    const { frame, object } = source
    if (this.#adopted && !garment.parent) object.parent?.add(garment)
    if (given) watchSkeleton(given, frame.anchor, object.parent)
    const sampling = samplingOn(frame.anchor, given)
    const usable = frame.read(sampling)
    const jumps = !this.#started || !sampling?.jumpDistance || frame.pose.jumped
    const moved = usable && source.read(jumps ? undefined : sampling)
    if (usable) frame.place(garment)
    else if (frame.collapsed) placeInWorld(garment, COLLAPSED)
    if (usable && (!this.#plain || frame.mirrored !== this.#mirrored)) {
      const { plain, simulated } = source.geometries()
      this.#plain = plain
      this.#mirrored = frame.mirrored
      garment.geometry = simulated
    }
    if (!this.#plain) return false

    const pinsMoved = this.#cloth.sample(sampling)
    const { running } = this.#cloth
    if (!running) return false
    if (running !== this.#constraint?.running) {
      this.#constraint = null
      const constraint = new SkinConstraint(running, source, this.#plain)
      constraint.apply(constraint.check(this.#settings))
      this.#constraint = constraint
    }
    const constraint = this.#constraint
    constraint.refit(this.#settings, moved && !this.#started)
    running.needsDraw ||= moved
    if (moved && !this.#started && given) given.setUpChanged = true
    if (moved && !this.#started) constraint.restart()
    else if (moved && jumps) constraint.jump()
    return pinsMoved || (moved && !jumps)
  }

  #stop(): void {
    this.#cloth.dispose()
    this.#restarter.stop()
    this.#plain = this.#constraint = null
    this.#started = false
    clearGarment(this.#garment)
    if (this.#adopted) this.#garment.removeFromParent()
    this.#adopted = false
  }
}

function checkSize(source: SourceMeshes): void {
  const { object, meshes, frame } = source
  const model = topBoneOf(frame.anchor) ?? object
  warnIfHuge(object.name, source.restShape(), frame.shape.stretch, [meshes[0].geometry, model])
}

/** Leaves a garment with nothing to draw, and at a scale at which no cloth starts. */
export function clearGarment(garment: Mesh): void {
  garment.geometry = new BufferGeometry()
  placeInWorld(garment, COLLAPSED)
}
