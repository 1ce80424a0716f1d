// One pair, taken out of its batch.
import { Floats, Ints, Points } from '../lib/arrays'
import { minus, plus, plusTimes, splat, times } from '../lib/lanes'
import { dot, fmin, length, point } from '../lib/point'
import { lane0, lane1, lane2, lane3 } from '../lib/shuffles'
import { CollisionMesh } from '../records/collision-mesh'
import { REST_GAP } from '../records/tolerances'
import { isReleased } from '../strain/release'
import { PairQueue } from './queue'
import { Nearest } from './span'

@unmanaged
export class Pair {
  /** From the second primitive to the first. */
  normal: v128
  /** The vector between the nearest points is the sum of the particles times these. The second's are negative. */
  weights: v128
  queue: PairQueue
  particles: Ints
  distance: f32
  /** Metres that it is to keep apart. */
  gap: f32

  take(nearest: Nearest, lane: i32): void {
    const u = at(nearest, offsetof<Nearest>('u'), lane)
    const v = at(nearest, offsetof<Nearest>('v'), lane)
    const x = at(nearest, offsetof<Nearest>('x'), lane)
    this.normal = point(x, at(nearest, offsetof<Nearest>('y'), lane), at(nearest, offsetof<Nearest>('z'), lane))
    this.weights = this.queue.split === 1 ? f32x4(1, u + v - 1, -u, -v) : f32x4(1 - u, u, v - 1, -v)
    this.distance = at(nearest, offsetof<Nearest>('distance'), lane)
  }

  limitGap(gap: f32): void {
    const one = this.queue.one
    const rest = one.surface.rest
    this.gap = one === this.queue.two ? fmin(gap, REST_GAP * length(this.sum(rest, rest, splat(0)))) : gap
  }

  /** The weighted sum, over an array of each mesh. */
  sum(ones: Points, twos: Points, shift: v128): v128 {
    const particles = this.particles
    const second = this.queue.split === 1 ? plus(twos[particles[1]], shift) : ones[particles[1]]
    const firstTwo = plusTimes(times(ones[particles[0]], lane0(this.weights)), second, lane1(this.weights))
    const third = plusTimes(firstTwo, plus(twos[particles[2]], shift), lane2(this.weights))
    return plusTimes(third, plus(twos[particles[3]], shift), lane3(this.weights))
  }

  get inverseMasses(): v128 {
    const queue = this.queue
    const twos = queue.two.body.inverseMasses
    const second = queue.meshOf(1).body.inverseMasses[this.particles[1]]
    return f32x4(
      queue.one.body.inverseMasses[this.particles[0]],
      second,
      twos[this.particles[2]],
      twos[this.particles[3]],
    )
  }

  weight(k: i32): f32 {
    return load<f32>(changetype<usize>(this) + (k << 2), offsetof<Pair>('weights'))
  }

  /**
   * For a vertex that is nearest to the rim of a triangle: whether the triangle across that side will have the contact.
   * It has if it comes nearer, and of two that are as near, the first has.
   */
  leftToNeighbour(triangle: i32): bool {
    const one = this.queue.one
    const two = this.queue.two
    // An obstacle's next triangle may not be in place.
    if (two.driven) return false
    const corner = 3 * triangle + (this.weight(3) === 0 ? 0 : this.weight(2) === 0 ? 2 : 1)
    const twin = two.surface.twinOf(corner)
    if (twin < 0) return false
    const apex = two.surface.apexOf(twin)
    if (one === two && apex === this.particles[0]) return false
    const way = minus(plus(two.ends[apex], this.queue.shift), one.ends[this.particles[0]])
    return twin < corner || dot(way, this.normal) + this.distance > 0
  }

  /** Parts that already cross each other are left to slide apart, and released ones to pass. */
  get tangled(): bool {
    const queue = this.queue
    if (anyReleased(queue.one, queue.two, queue.split, this.particles)) return true
    let ones = 0
    let twos = 0
    for (let k = 0; k < 4; k++) {
      if (queue.meshOf(k).driven) continue
      if (k < queue.split) ones |= queue.one.tangles[this.particles[k]]
      else twos |= queue.two.tangles[this.particles[k]]
    }
    const oneIsTangled = queue.one.driven !== 0 || (ones & queue.two.bitIn(queue.pass)) !== 0
    return oneIsTangled && (queue.two.driven !== 0 || (twos & queue.one.bitIn(queue.pass)) !== 0)
  }
}

/** Whether any of four particles, of which the first `split` are of `one`, is released from the other mesh. */
export function anyReleased(one: CollisionMesh, two: CollisionMesh, split: i32, particles: Ints): bool {
  for (let k = 0; k < 4; k++) {
    const own = k < split ? one : two
    const other = k < split ? two : one
    if (!own.driven && isReleased(own.body, particles[k], other.body.slot, other.moving !== 0)) return true
  }
  return false
}

function at(nearest: Nearest, field: usize, lane: i32): f32 {
  return changetype<Floats>(changetype<usize>(nearest) + field)[lane]
}
