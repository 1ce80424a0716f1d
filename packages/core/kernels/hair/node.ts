// One point of four strands, and the segment that ends in it. Node 0 is the root, and its frame is the scalp's.
import { Matrices, Symmetrics } from './matrices'
import { Quaternions, Vectors } from './vectors'

/** Offsets count vectors. */
function part<Part>(record: usize, offset: i32): Part {
  return changetype<Part>(record + (offset << 4))
}

export const NODE_BYTES: i32 = 34 << 4
export const STYLE_BYTES: i32 = 16 << 4
export const ROW_BYTES: i32 = 33 << 4

/** The state of a node. */
@unmanaged
export class StrandNode {
  /** The pull of the segment, times h². */
  tension: v128
  /** The node has to stay where `normal` · place ≥ level. It has this clearance from there. */
  level: v128
  clearance: v128
  /** How far that plane pushes it in a substep, and their coefficient of friction. */
  pressure: v128
  friction: v128
  /** m/s²: the peak of its acceleration, fading. */
  agitation: v128

  get place(): Vectors {
    return part<Vectors>(changetype<usize>(this), 6)
  }
  /** Its place one substep ago, which gives its velocity. */
  get previous(): Vectors {
    return part<Vectors>(changetype<usize>(this), 9)
  }
  /** The material frame of the segment, whose z axis runs along it. */
  get frame(): Quaternions {
    return part<Quaternions>(changetype<usize>(this), 12)
  }
  get normal(): Vectors {
    return part<Vectors>(changetype<usize>(this), 16)
  }
  /** The air's move in a substep. */
  get air(): Vectors {
    return part<Vectors>(changetype<usize>(this), 19)
  }
  /** Its place, and its move in a substep, when the step began. */
  get started(): Vectors {
    return part<Vectors>(changetype<usize>(this), 22)
  }
  get startMove(): Vectors {
    return part<Vectors>(changetype<usize>(this), 25)
  }
  /** The segment's turn in the last substep. */
  get spin(): Vectors {
    return part<Vectors>(changetype<usize>(this), 28)
  }
  /** The move of its contact plane in the last substep. */
  get surface(): Vectors {
    return part<Vectors>(changetype<usize>(this), 31)
  }
}

/** The constants of a node. Stiffnesses are multiplied by h². One of zeros follows the tip's. */
@unmanaged
export class Style {
  length: v128
  inverseLength: v128
  mass: v128
  /** Of the joint at the start of the segment: torque per radian. */
  stiffness: v128
  /** Its share of the way to the tip. */
  reach: v128

  /** The turn from the frame before to this one, at which the joint bears no torque. */
  get curl(): Quaternions {
    return part<Quaternions>(changetype<usize>(this), 5)
  }
  /** As the guide was given, in the head's frame. */
  get frame(): Quaternions {
    return part<Quaternions>(changetype<usize>(this), 9)
  }
  get place(): Vectors {
    return part<Vectors>(changetype<usize>(this), 13)
  }
}

/** What the sweeps along four strands hand to each other. */
@unmanaged
export class RodRow {
  mass: v128
  // See support.ts.
  firmness: v128
  grip: v128

  get segment(): Vectors {
    return part<Vectors>(changetype<usize>(this), 3)
  }
  /** The move that the node would make alone. */
  get move(): Vectors {
    return part<Vectors>(changetype<usize>(this), 6)
  }
  // See rods.ts.
  get free(): Vectors {
    return part<Vectors>(changetype<usize>(this), 9)
  }
  get sway(): Matrices {
    return part<Matrices>(changetype<usize>(this), 12)
  }
  get give(): Symmetrics {
    return part<Symmetrics>(changetype<usize>(this), 21)
  }
  get normal(): Vectors {
    return part<Vectors>(changetype<usize>(this), 27)
  }
  /** From the free move to the one that stays with the surface. */
  get goal(): Vectors {
    return part<Vectors>(changetype<usize>(this), 30)
  }
}
