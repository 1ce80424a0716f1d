// 3 × 3 matrices of four strands at once.
import { crossTerm, dot3, over, plus, plusTimes, splat, times } from '../lib/lanes'
import { Vectors } from './vectors'

/** By rows. */
@unmanaged
export class Matrices {
  get x(): Vectors {
    return changetype<Vectors>(this)
  }
  get y(): Vectors {
    return changetype<Vectors>(changetype<usize>(this) + offsetof<Vectors>())
  }
  get z(): Vectors {
    return changetype<Vectors>(changetype<usize>(this) + 2 * offsetof<Vectors>())
  }
}

@unmanaged
export class Symmetrics {
  xx: v128
  yy: v128
  zz: v128
  xy: v128
  yz: v128
  zx: v128

  setDiagonal(xx: v128, yy: v128, zz: v128): void {
    this.xx = xx
    this.yy = yy
    this.zz = zz
  }
  setOthers(xy: v128, yz: v128, zx: v128): void {
    this.xy = xy
    this.yz = yz
    this.zx = zx
  }
  setScaled(a: Symmetrics, factor: v128): void {
    this.setDiagonal(times(a.xx, factor), times(a.yy, factor), times(a.zz, factor))
    this.setOthers(times(a.xy, factor), times(a.yz, factor), times(a.zx, factor))
  }
  /** Adds a multiple of the identity. */
  raise(value: v128): void {
    this.setDiagonal(plus(this.xx, value), plus(this.yy, value), plus(this.zz, value))
  }
  /** Adds a multiple of v vᵀ. */
  addSquare(v: Vectors, factor: v128): void {
    const x = times(v.x, factor)
    const y = times(v.y, factor)
    const z = times(v.z, factor)
    this.setDiagonal(plusTimes(this.xx, x, v.x), plusTimes(this.yy, y, v.y), plusTimes(this.zz, z, v.z))
    this.setOthers(plusTimes(this.xy, x, v.y), plusTimes(this.yz, y, v.z), plusTimes(this.zx, z, v.x))
  }
  setInverse(a: Symmetrics): void {
    const xx = crossTerm(a.yy, a.zz, a.yz, a.yz)
    const xy = crossTerm(a.zx, a.yz, a.xy, a.zz)
    const zx = crossTerm(a.xy, a.yz, a.zx, a.yy)
    const factor = over(splat(1), dot3(a.xx, a.xy, a.zx, xx, xy, zx))
    const yy = crossTerm(a.xx, a.zz, a.zx, a.zx)
    const zz = crossTerm(a.xx, a.yy, a.xy, a.xy)
    const yz = crossTerm(a.xy, a.zx, a.xx, a.yz)
    this.setDiagonal(times(xx, factor), times(yy, factor), times(zz, factor))
    this.setOthers(times(xy, factor), times(yz, factor), times(zx, factor))
  }
  apply(v: Vectors, out: Vectors): void {
    out.set(
      dot3(this.xx, this.xy, this.zx, v.x, v.y, v.z),
      dot3(this.xy, this.yy, this.yz, v.x, v.y, v.z),
      dot3(this.zx, this.yz, this.zz, v.x, v.y, v.z),
    )
  }
}
