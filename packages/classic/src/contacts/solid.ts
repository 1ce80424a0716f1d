import { Frame } from '#core'
import type { Settings } from '../input/network-options.js'
import type { SolidSettings } from '../input/obstacle-options.js'
import { Vector } from '../vector.js'
import { FacetTree } from './facet-tree.js'
import { type FindTangent, type Tangent, tangentsOf } from './shapes.js'
import { tessellate } from './tessellate.js'

const numbers: Float64Array = new Float64Array(3)
const local: Vector = new Vector()

/** A pose, which takes vectors between an obstacle's own axes and the world's, in place. */
class Placement {
  readonly frame: Frame = new Frame()
  private readonly inverse: Frame = new Frame()

  set(frame: Frame): void {
    this.frame.copy(frame)
    this.inverse.copy(frame).invert()
  }

  pointToWorld(point: Vector): Vector {
    point.store(numbers, 0)
    this.frame.apply(numbers)
    return point.load(numbers, 0)
  }

  pointToLocal(point: Vector): Vector {
    point.store(numbers, 0)
    this.inverse.apply(numbers)
    return point.load(numbers, 0)
  }

  directionToWorld(direction: Vector): Vector {
    direction.store(numbers, 0)
    this.frame.turn(numbers)
    return direction.load(numbers, 0)
  }
}

/** An obstacle as a step sees it: a shape, and where it stands at both ends of the step. */
export class Solid {
  settings: SolidSettings
  /** Its triangles, if its contact model is `'facets'`. */
  facets: FacetTree | undefined = undefined
  readonly before: Placement = new Placement()
  readonly now: Placement = new Placement()
  readonly target: Frame = new Frame()
  private findTangent: FindTangent
  private readonly next: Frame = new Frame()
  private readonly scale: Vector = new Vector()

  constructor(settings: SolidSettings) {
    this.settings = settings
    this.findTangent = tangentsOf(settings.shape)
    this.configure(settings)
  }

  configure(settings: SolidSettings): void {
    const { shape, margin, scale } = this.settings
    const isSame = shape === settings.shape && margin === settings.margin && `${scale}` === `${settings.scale}`
    if (!isSame || settings.contact !== 'facets') this.facets = undefined
    if (settings.contact === 'facets') this.facets ??= new FacetTree(tessellate(settings))
    if (shape !== settings.shape) this.findTangent = tangentsOf(settings.shape)
    this.settings = settings
    this.scale.set(...settings.scale)
  }

  /** Goes an even share of the way to its target. */
  sweep(stepsLeft: number): void {
    const { next, target } = this
    this.before.set(this.now.frame)
    if (next.copy(this.now.frame).equals(target)) return
    if (stepsLeft === 1) {
      this.now.set(target)
      return
    }
    // The quaternions q and −q are the same turn, and the nearer of them is the short way round.
    let agreement = 0
    for (let k = 0; k < 4; k++) agreement += next.quaternion[k] * target.quaternion[k]
    const sign = agreement < 0 ? -1 : 1
    for (let k = 0; k < 3; k++) next.position[k] += (target.position[k] - next.position[k]) / stepsLeft
    for (let k = 0; k < 4; k++) next.quaternion[k] += (sign * target.quaternion[k] - next.quaternion[k]) / stepsLeft
    this.now.set(next.normalize())
  }

  /** Whether a point is under the surface or its margin. If so, `tangent` says how far, and which way is out. */
  contains(point: Vector, tangent: Tangent): boolean {
    this.findTangent(this.now.pointToLocal(local.copy(point)).divide(this.scale), tangent)
    // Normals map by the inverse transpose: where a shape is stretched, they are shrunk.
    const { x, y, z } = tangent.normal.normalize().divide(this.scale)
    const shrink = Math.sqrt(x * x + y * y + z * z)
    tangent.height = tangent.height / shrink - this.settings.margin
    if (!(tangent.height < 0)) return false
    this.now.directionToWorld(tangent.normal.normalize())
    return true
  }

  /** How far the part of the obstacle that is now at `point` has come in this step. */
  travelAt(point: Vector, out: Vector): Vector {
    this.before.pointToWorld(this.now.pointToLocal(local.copy(point)))
    return out.copy(point).subtract(local)
  }

  velocityAt(point: Vector, { timeStep }: Settings, out: Vector): void {
    this.travelAt(point, out)
    out.x /= timeStep
    out.y /= timeStep
    out.z /= timeStep
  }
}
