// One pair, taken out of its batch.
import { Floats, Ints, Points } from '../lib/arrays'
import { all, lane0, lane1, lane2, lane3, plus, plusTimes, times } from '../lib/lanes'
import { length, point, smaller } from '../lib/point'
import { Meeting } from './meeting'
import { Nearest } from './span'

/** Parts of one cloth keep at most this share of the distance that they have at rest. */
const REST_SHARE: f32 = 0.5

@unmanaged
export class Pair {
  /** From the second primitive to the first. */
  normal: v128
  /** The vector between the nearest points is the sum of the particles times these. The second's are negative. */
  weights: v128
  meeting: Meeting
  particles: Ints
  distance: f32
  /** Metres that it is to keep apart. */
  gap: f32

  take(nearest: Nearest, lane: i32): void {
    const u = at(nearest, offsetof<Nearest>('u'), lane)
    const v = at(nearest, offsetof<Nearest>('v'), lane)
    const x = at(nearest, offsetof<Nearest>('x'), lane)
    this.normal = point(x, at(nearest, offsetof<Nearest>('y'), lane), at(nearest, offsetof<Nearest>('z'), lane))
    this.weights = this.meeting.split === 1 ? f32x4(1, u + v - 1, -u, -v) : f32x4(1 - u, u, v - 1, -v)
    this.distance = at(nearest, offsetof<Nearest>('distance'), lane)
  }

  limitGap(gap: f32): void {
    const one = this.meeting.one
    const rest = one.surface.rest
    this.gap = one === this.meeting.two ? smaller(gap, REST_SHARE * length(this.sum(rest, rest, all(0)))) : gap
  }

  /** The weighted sum, over an array of each shell. */
  sum(ones: Points, twos: Points, shift: v128): v128 {
    const particles = this.particles
    const second = this.meeting.split === 1 ? plus(twos[particles[1]], shift) : ones[particles[1]]
    const firstTwo = plusTimes(times(ones[particles[0]], lane0(this.weights)), second, lane1(this.weights))
    const third = plusTimes(firstTwo, plus(twos[particles[2]], shift), lane2(this.weights))
    return plusTimes(third, plus(twos[particles[3]], shift), lane3(this.weights))
  }

  get inverseMasses(): v128 {
    const meeting = this.meeting
    const twos = meeting.two.body.inverseMasses
    const second = meeting.shellOf(1).body.inverseMasses[this.particles[1]]
    return f32x4(
      meeting.one.body.inverseMasses[this.particles[0]],
      second,
      twos[this.particles[2]],
      twos[this.particles[3]],
    )
  }

  weight(k: i32): f32 {
    return load<f32>(changetype<usize>(this) + (k << 2), offsetof<Pair>('weights'))
  }

  /** Parts that already cross each other are left to slide apart. */
  get tangled(): bool {
    const meeting = this.meeting
    let ones = meeting.one.driven ? -1 : 0
    let twos = meeting.two.driven ? -1 : 0
    for (let k = 0; k < 4; k++) {
      if (meeting.shellOf(k).driven) continue
      if (k < meeting.split) ones |= meeting.one.tangles[this.particles[k]]
      else twos |= meeting.two.tangles[this.particles[k]]
    }
    return (ones & meeting.two.bit) !== 0 && (twos & meeting.one.bit) !== 0
  }
}

function at(nearest: Nearest, field: usize, lane: i32): f32 {
  return changetype<Floats>(changetype<usize>(nearest) + field)[lane]
}
