import { BufferAttribute, type Camera, type InstancedBufferGeometry, Mesh, type ShaderMaterial } from 'three'
import { type BaseWorld, checkNumber, invalid, unknownName } from '#core'
import { ClothCollider } from '../colliders/cloth-collider.js'
import { CREATE_DRIVER, type Driver, type SceneObject } from '../driver.js'
import { merge, type Settings, signature } from '../options.js'
import { PlainRings } from './plain-rings.js'
import { RingGeometry } from './ring-geometry.js'
import { ringMaterial } from './ring-material.js'
import { enclosingCloth, ShownCloths } from './shown-cloths.js'
import { type SphereTree, treeOfCloth, treeOfCollider } from './sphere-trees.js'

export interface DebugSpheresOptions {
  /** One depth of the hierarchy, where the root is 0; a range `[first, last]`; or the leaves. @default 'leaves' */
  depth?: number | readonly [first: number, last: number] | 'leaves'
  /** Every sphere, or only those that met something in the last step. @default 'all' */
  show?: 'all' | 'touching'
  /** From 0 to 1. @default 0.6 */
  opacity?: number
}

export const DEBUG_SPHERES_DEFAULTS: Settings<DebugSpheresOptions> = { depth: 'leaves', show: 'all', opacity: 0.6 }

const SHOWN: readonly string[] = ['all', 'touching']
/** The levels that colour the leaves of cloth, those of obstacles, and spheres that touch. */
const LEAF_LEVEL: number = 1
const OBSTACLE_LEAF_LEVEL: number = 0.3
const TOUCHING_LEVEL: number = -1

/** Draws the solver's bounding spheres: those of the `ClothMesh` that it is inside, or else of all cloths, mesh colliders and bones' capsules in its `ClothScene`. */
export class DebugSpheres extends Mesh<InstancedBufferGeometry, ShaderMaterial> {
  readonly #rings: RingGeometry
  #plain: PlainRings | undefined
  #settings: Settings<DebugSpheresOptions> = DEBUG_SPHERES_DEFAULTS
  readonly #shown: ShownCloths = new ShownCloths()

  constructor(options: DebugSpheresOptions = {}) {
    const rings = new RingGeometry()
    super(rings, ringMaterial())
    this.#rings = rings
    this.name = 'DebugSpheres'
    this.frustumCulled = false
    this.set(options)
  }

  /** Changes options. One that is left out or `undefined` stays as it is. */
  set(options: DebugSpheresOptions): void {
    const settings = merge('DebugSpheres option', this.#settings, options)
    const { depth, show, opacity } = settings
    if (!SHOWN.includes(show)) throw unknownName('show', show, SHOWN)
    checkNumber('opacity', opacity, 0, 1)
    if (depth !== 'leaves') {
      const [first, last] = rangeOf(depth)
      const valid = Number.isInteger(first) && first >= 0 && last >= first && last === Math.floor(last)
      if (!valid) throw invalid('depth', depth, "a whole number from 0, a range [first, last] of them, or 'leaves'")
    }
    if (signature(settings) !== signature(this.#settings)) this.#shown.forget()
    this.#settings = settings
    this.material.uniforms.opacity.value = opacity
  }

  /** An overlay takes no pointer events. */
  override raycast(): void {}

  /** `WebGPURenderer` has no GLSL. It is given triangles of no size in a material that it knows, and a child draws. */
  override onBeforeRender(renderer: object, _scene: unknown, camera: Camera): void {
    if (!('isWebGPURenderer' in renderer)) return
    const { sphere, level } = this.#rings.attributes
    if (this.#plain?.instanceMatrix.count !== level.count) {
      Object.assign(this.material, { type: 'MeshBasicMaterial' })
      this.#rings.setAttribute('position', new BufferAttribute(new Float32Array(12), 3))
      this.#plain?.discard()
      this.#plain = new PlainRings(level.count)
      this.add(this.#plain)
    }
    this.#plain.material.opacity = this.#settings.opacity
    this.#plain.show(sphere.array, level.array, this.#rings.instanceCount, camera)
  }

  [CREATE_DRIVER](_: BaseWorld, objects: readonly SceneObject[]): Driver {
    return {
      afterDraw: () => this.#draw(objects),
      dispose: () => {
        this.#rings.instanceCount = 0
        this.#shown.forget()
        this.#rings.dispose()
        this.material.dispose()
        this.#plain?.discard()
        this.#plain = undefined
      },
    }
  }

  #draw(objects: readonly SceneObject[]): void {
    const shown = this.#shown
    const obstacles = this.visible && !enclosingCloth(this) ? objects.flatMap(treesOf) : []
    if (!shown.update(this, objects) && obstacles.length === 0) return
    this.#rings.instanceCount = 0
    for (const cloth of shown.cloths) this.#append(treeOfCloth(cloth), LEAF_LEVEL)
    for (const obstacle of obstacles) this.#append(obstacle, OBSTACLE_LEAF_LEVEL)
    // An obstacle may move or leave while all cloth sleeps.
    if (obstacles.length > 0) shown.forget()
  }

  #append(tree: SphereTree, leafLevel: number): void {
    const { depth, show } = this.#settings
    const touching = show === 'touching'
    if (depth === 'leaves') {
      this.#rings.append(tree, undefined, touching, touching ? TOUCHING_LEVEL : leafLevel)
      return
    }
    const deepest = tree.sphereDepth
    const [first, last] = rangeOf(depth)
    for (let at = Math.min(last, deepest); at >= Math.min(first, deepest); at--) {
      this.#rings.append(tree, at, touching, touching ? TOUCHING_LEVEL : at / Math.max(deepest, 1))
    }
  }
}

function rangeOf(depth: number | readonly [number, number]): readonly [number, number] {
  return typeof depth === 'object' ? (depth ?? []) : [depth, depth]
}

/** A object's colliders that have spheres. */
function treesOf(object: SceneObject): SphereTree[] {
  return object instanceof ClothCollider ? object.colliders.flatMap(treeOfCollider) : []
}
