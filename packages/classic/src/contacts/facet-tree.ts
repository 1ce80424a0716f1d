import { Vector } from '../vector.js'

/** Metres that a point is kept from a facet, and that facets overlap at their joints. It dwarfs any rounding. */
export const SKIN: number = 1e-6
/** Metres. A point that is no further behind a facet was put on it, and counts as in front. */
const ROUNDING: number = 1e-9
const FACETS_PER_LEAF: number = 4
/** m². A smaller facet has no normal to speak of, and its neighbours' overlap covers it. */
const LEAST_AREA: number = 1e-15

/** A box around some facets. It holds either two smaller boxes, or the facets themselves. */
interface Box {
  low: Vector
  high: Vector
  children: Box[]
  facets: number[]
}

/** A straight move, and the first facet that it meets. */
export class Ray {
  readonly from: Vector = new Vector()
  readonly move: Vector = new Vector()
  /** The share of the move that is free; `Infinity` if it meets nothing. */
  share: number = Infinity
  /** The facet's normal, on the side that the move comes from. */
  readonly normal: Vector = new Vector()
  /** Metres between the facet and the end of the free share. */
  clearance: number = 0
}

const low: Vector = new Vector()
const high: Vector = new Vector()
const normal: Vector = new Vector()
const offset: Vector = new Vector()
const landing: Vector = new Vector()
const inward: Vector = new Vector()

/** Triangles in boxes within boxes, so that a ray is tested against the few that are near it. Both sides are solid. */
export class FacetTree {
  private readonly corners: Float64Array
  private readonly normals: Float64Array
  /** For each edge, the unit vector in its facet's plane that points away from it, into the facet. */
  private readonly inwards: Float64Array
  private readonly root: Box

  /** Takes xyz for each corner of each facet. */
  constructor(corners: Float64Array) {
    this.corners = corners
    this.normals = new Float64Array(corners.length / 3)
    this.inwards = new Float64Array(corners.length)
    const facets: number[] = []
    for (let facet = 0; facet < corners.length / 9; facet++) {
      const first = 3 * facet
      normal.between(corners, first, first + 1).cross(offset.between(corners, first, first + 2))
      if (normal.length() / 2 > LEAST_AREA) facets.push(facet)
      normal.normalize().store(this.normals, facet)
      for (let k = 0; k < 3; k++) {
        offset.between(corners, first + k, first + ((k + 1) % 3))
        inward
          .copy(normal)
          .cross(offset)
          .normalize()
          .store(this.inwards, first + k)
      }
    }
    this.root = this.enclose(facets)
  }

  /** Whether the ray meets a facet. If so, it is told of the first. */
  cast(ray: Ray): boolean {
    const { from, move } = ray
    low.x = from.x + Math.min(move.x, 0)
    low.y = from.y + Math.min(move.y, 0)
    low.z = from.z + Math.min(move.z, 0)
    high.x = from.x + Math.max(move.x, 0)
    high.y = from.y + Math.max(move.y, 0)
    high.z = from.z + Math.max(move.z, 0)
    ray.share = Infinity
    this.search(this.root, ray)
    return ray.share <= 1
  }

  private search(box: Box, ray: Ray): void {
    const reaches = high.x >= box.low.x && high.y >= box.low.y && high.z >= box.low.z
    if (!reaches || low.x > box.high.x || low.y > box.high.y || low.z > box.high.z) return
    for (let i = 0; i < box.children.length; i++) this.search(box.children[i], ray)
    for (let i = 0; i < box.facets.length; i++) this.test(box.facets[i], ray)
  }

  private test(facet: number, ray: Ray): void {
    const { corners, normals } = this
    const { from, move } = ray
    const x = normals[3 * facet]
    const y = normals[3 * facet + 1]
    const z = normals[3 * facet + 2]
    offset.load(corners, 3 * facet)
    const over = (from.x - offset.x) * x + (from.y - offset.y) * y + (from.z - offset.z) * z
    const side = over < -ROUNDING ? -1 : 1
    const height = side * over
    const descent = -side * (move.x * x + move.y * y + move.z * z)
    if (descent <= 0 || height - descent >= SKIN / 2) return

    const share = Math.max((height - SKIN) / descent, 0)
    const reach = Math.max(0, Math.min(height / descent, 1))
    landing.x = from.x + reach * move.x
    landing.y = from.y + reach * move.y
    landing.z = from.z + reach * move.z
    if (share >= ray.share || !this.covers(facet, landing)) return
    ray.share = share
    ray.clearance = Math.min(height, SKIN)
    ray.normal.load(normals, facet).scale(side)
  }

  /** Each edge gives a little, so that no point slips between two facets. */
  private covers(facet: number, { x, y, z }: Vector): boolean {
    const { corners, inwards } = this
    for (let k = 9 * facet; k < 9 * facet + 9; k += 3) {
      const within =
        (x - corners[k]) * inwards[k] + (y - corners[k + 1]) * inwards[k + 1] + (z - corners[k + 2]) * inwards[k + 2]
      if (within < -SKIN) return false
    }
    return true
  }

  /** Halves the facets along the longest side of their box, again and again. */
  private enclose(facets: number[]): Box {
    const { corners } = this
    const [least, most] = [new Float64Array(3).fill(Infinity), new Float64Array(3).fill(-Infinity)]
    for (const facet of facets) {
      for (let k = 0; k < 9; k++) {
        least[k % 3] = Math.min(least[k % 3], corners[9 * facet + k] - SKIN)
        most[k % 3] = Math.max(most[k % 3], corners[9 * facet + k] + SKIN)
      }
    }
    const box: Box = { low: new Vector().load(least, 0), high: new Vector().load(most, 0), children: [], facets }
    if (facets.length <= FACETS_PER_LEAF) return box

    const sides = most.map((value, axis) => value - least[axis])
    const axis = sides.indexOf(Math.max(...sides))
    const place = (facet: number): number =>
      corners[9 * facet + axis] + corners[9 * facet + 3 + axis] + corners[9 * facet + 6 + axis]
    facets.sort((a, b) => place(a) - place(b))
    const half = facets.length >> 1
    box.children = [this.enclose(facets.slice(0, half)), this.enclose(facets.slice(half))]
    box.facets = []
    return box
  }
}
