import { Points } from '../lib/arrays'
import { dot3, minus, plus, splat, times } from '../lib/lanes'
import { scaled, wOf, xOf } from '../lib/point'
import { lane0, lane1, lane2 } from '../lib/shuffles'

/** The number of travelling waves that make up the wind's flutter and gusts. */
export const EDDY_COUNT: i32 = 7

/** One travelling wave in the wind. */
@unmanaged
class Eddy {
  /** Cycles per metre along each axis; its fourth lane is cycles per second. */
  frequency: v128
  /** m/s along each axis. */
  amplitude: v128
  /** In cycles. */
  phase: v128

  /** Its height at four points, from −1 to 1: a sine made of two parabolas. */
  heightAt(x: v128, y: v128, z: v128): v128 {
    const cycles = plus(dot3(x, y, z, lane0(this.frequency), lane1(this.frequency), lane2(this.frequency)), this.phase)
    const phase = minus(cycles, f32x4.nearest(cycles))
    return times(phase, minus(splat(8), scaled(f32x4.abs(phase), 16)))
  }
}

@unmanaged
export class Forces {
  gravity: v128
  wind: v128
  /** Seconds. */
  timeStep: f32
  /** The share of its velocity that a particle keeps through a substep. */
  retention: f32
  /** Half the air's density times the drag coefficient, over the fabric's density, 1/m; 0 turns the air off. */
  drag: f32
  eddyCount: i32
  eddies: usize
  /** Three vectors per particle, set by sampleAir: the diagonal of its drag tensor, the rest of it, and the air's move. */
  air: Points

  eddy(index: i32): Eddy {
    return changetype<Eddy>(this.eddies + index * offsetof<Eddy>())
  }

  /** Moves the waves on by a step. */
  advanceEddies(): void {
    for (let k = 0; k < this.eddyCount; k++) {
      const eddy = this.eddy(k)
      const phase = xOf(eddy.phase) - wOf(eddy.frequency) * this.timeStep
      eddy.phase = splat(phase - floor(phase))
    }
  }
}
