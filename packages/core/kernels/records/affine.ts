import { dot3, plus, splat } from '../lib/lanes'
import { blend, dot, point } from '../lib/point'
import { lane0, lane1, lane2 } from '../lib/shuffles'

/** An affine map, by columns. */
@unmanaged
export class Affine {
  x: v128
  y: v128
  z: v128
  shift: v128

  /** Becomes the identity. */
  reset(): void {
    this.x = point(1, 0, 0)
    this.y = point(0, 1, 0)
    this.z = point(0, 0, 1)
    this.shift = splat(0)
  }

  turn(direction: v128): v128 {
    return blend(this.x, this.y, this.z, direction)
  }
  apply(place: v128): v128 {
    return plus(this.turn(place), this.shift)
  }
  /** Multiplies by the transpose, which takes the normal of a plane back through the map. */
  pullBack(normal: v128): v128 {
    return point(dot(this.x, normal), dot(this.y, normal), dot(this.z, normal))
  }

  // The map of four points, held as all x, all y and all z.
  applyX(x: v128, y: v128, z: v128): v128 {
    return plus(dot3(lane0(this.x), lane0(this.y), lane0(this.z), x, y, z), lane0(this.shift))
  }
  applyY(x: v128, y: v128, z: v128): v128 {
    return plus(dot3(lane1(this.x), lane1(this.y), lane1(this.z), x, y, z), lane1(this.shift))
  }
  applyZ(x: v128, y: v128, z: v128): v128 {
    return plus(dot3(lane2(this.x), lane2(this.y), lane2(this.z), x, y, z), lane2(this.shift))
  }
}
