import { Box3, type BufferGeometry, MathUtils, type Matrix4, Triangle, Vector3 } from 'three'
import { DraperyError, seededRandom } from '#core'
import { readAttribute, transformPoints } from '../points.js'
import { unflatten } from './polyline.js'

/** The height of a hairline on a unit sphere, every 30° from the brow round to the nape. */
const HAIRLINE: readonly number[] = [0.64, 0.57, 0.3, -0.08, -0.3, -0.5, -0.55]
/** Points that are tried to learn how much of a head lies above its hairline. */
const TRIALS: number = 512
const GOLDEN: number = (Math.sqrt(5) - 1) / 2

/** A geometry's triangles, in metres, with +y up and the face at +z. */
export interface Surface {
  points: Vector3[]
  indices: ArrayLike<number>
}

/** The ellipsoid that stands for a head, and its mean radius across. */
export interface Skull {
  centre: Vector3
  radii: Vector3
  size: number
}

export function readSurface(geometry: BufferGeometry, matrix: Matrix4): Surface {
  const { position } = geometry.attributes
  const values = position ? readAttribute(position, 3) : new Float64Array()
  const points = unflatten(transformPoints(values, matrix))
  const indices = geometry.index?.array ?? points.map((_, i) => i)
  const sound = values.every(Number.isFinite) && !indices.some((index: number) => index >= points.length)
  if (sound && indices.length >= 3) return { points, indices }
  throw new DraperyError('invalid-mesh', 'Hair needs a scalp with triangles, finite positions and indices in range.')
}

export function skullOf(points: Vector3[]): Skull {
  const box = new Box3().setFromPoints(points)
  const half = box.getSize(new Vector3()).multiplyScalar(0.5)
  const size = Math.max((half.x + half.z) / 2, half.y / 4)
  // A cap is the top of a head, and so is the top of a bust.
  const radii = new Vector3(half.x, MathUtils.clamp(half.y, size, 1.3 * size), half.z).clampScalar(size / 2, Infinity)
  return { centre: box.getCenter(new Vector3()).setY(box.max.y - radii.y), radii, size }
}

/** Where a point would be if its skull were the unit sphere. */
export function onUnitSphere(point: Vector3, { centre, radii }: Skull, target: Vector3): Vector3 {
  return target.subVectors(point, centre).divide(radii).normalize()
}

function isAboveHairline({ x, y, z }: Vector3): boolean {
  const at = (Math.atan2(Math.abs(x), z) / Math.PI) * (HAIRLINE.length - 1)
  const from = Math.min(Math.floor(at), HAIRLINE.length - 2)
  return y > MathUtils.lerp(HAIRLINE[from], HAIRLINE[from + 1], at - from)
}

/** Where hair grows: all of a surface or, given its skull, what lies above the hairline. */
export class Scalp {
  /** m². */
  readonly area: number
  readonly #surface: Surface
  /** For each triangle, the area up to its end. */
  readonly #areas: Float64Array
  readonly #triangle: Triangle = new Triangle()
  readonly #unit: Vector3 = new Vector3()
  readonly #skull: Skull | null = null

  constructor(surface: Surface, skull: Skull | null) {
    this.#surface = surface
    let area = 0
    this.#areas = Float64Array.from({ length: Math.floor(surface.indices.length / 3) }, (_, i) => {
      area += this.#read(i).getArea()
      return area
    })
    if (!(area > 0)) throw new DraperyError('invalid-mesh', 'The scalp has no area for hair to grow on.')
    const next = this.points(0)
    const trials = Array.from({ length: TRIALS }, () => next(new Vector3()))
    const above = skull ? trials.filter((point) => isAboveHairline(onUnitSphere(point, skull, point))).length : 0
    // A shape with nothing above the line is no head, and is covered all over.
    if (above > 0) this.#skull = skull
    this.area = above > 0 ? (area * above) / TRIALS : area
  }

  /** An endless series of points that cover it evenly. */
  points(seed: number): (target: Vector3) => Vector3 {
    const random = seededRandom(seed)
    const areas = this.#areas
    let share = random()
    return (target) => {
      do {
        share = (share + GOLDEN) % 1
        const { a, b, c } = this.#read(firstAbove(areas, share * areas[areas.length - 1]))
        target.lerpVectors(b, c, random()).lerp(a, 1 - Math.sqrt(random()))
      } while (this.#skull && !isAboveHairline(onUnitSphere(target, this.#skull, this.#unit)))
      return target
    }
  }

  #read(triangle: number): Triangle {
    const { points, indices } = this.#surface
    const at = 3 * triangle
    return this.#triangle.setFromPointsAndIndices(points, indices[at], indices[at + 1], indices[at + 2])
  }
}

function firstAbove(sorted: Float64Array, value: number): number {
  let [low, high] = [0, sorted.length - 1]
  while (low < high) {
    const middle = (low + high) >> 1
    if (sorted[middle] > value) high = middle
    else low = middle + 1
  }
  return low
}
