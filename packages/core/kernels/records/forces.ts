import { Points } from '../lib/arrays'

/** The number of travelling waves that make up the wind's flutter and gusts. */
export const EDDY_COUNT: i32 = 7

/** One travelling wave in the wind. */
@unmanaged
export class Eddy {
  /** Cycles per metre along each axis; its fourth lane is cycles per second. */
  frequency: v128
  /** m/s along each axis. */
  amplitude: v128
  /** In cycles. */
  phase: v128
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
}
