// One point of four strands, and the segment that ends in it. Node 0 is the root, and its frame is the scalp's.
import { Turns, Vectors } from './vectors'

/** Offsets count vectors. */
function part<Part>(record: usize, offset: i32): Part {
  return changetype<Part>(record + (offset << 4))
}

export const NODE_BYTES: i32 = 26 << 4
export const STYLE_BYTES: i32 = 21 << 4
export const ROW_BYTES: i32 = 16 << 4

/** What changes. */
@unmanaged
export class Node {
  /** The pull of the segment, times h². */
  tension: v128
  /** The node has to stay where `normal` · place ≥ level. It has this clearance from there. */
  level: v128
  clearance: v128
  /** m/s²: the peak of its acceleration, fading. */
  agitation: v128

  get place(): Vectors {
    return part<Vectors>(changetype<usize>(this), 4)
  }
  /** Its place one substep ago, which gives its velocity. */
  get previous(): Vectors {
    return part<Vectors>(changetype<usize>(this), 7)
  }
  /** The material frame of the segment, whose z axis runs along it. */
  get frame(): Turns {
    return part<Turns>(changetype<usize>(this), 10)
  }
  get normal(): Vectors {
    return part<Vectors>(changetype<usize>(this), 14)
  }
  /** The air's move in a substep. */
  get air(): Vectors {
    return part<Vectors>(changetype<usize>(this), 17)
  }
  /** Its place, and its move in a substep, when the step began. */
  get started(): Vectors {
    return part<Vectors>(changetype<usize>(this), 20)
  }
  get startMove(): Vectors {
    return part<Vectors>(changetype<usize>(this), 23)
  }
}

/** What stays. Masses are lengths of strand, and stiffnesses are multiplied by h². Two empty ones follow the tip. */
@unmanaged
export class Style {
  length: v128
  inverseLength: v128
  mass: v128
  inverseMass: v128
  /** Of the joint at the start of the segment: torque per radian. */
  stiffness: v128
  /** The tension that bears the weight from here on. */
  load: v128
  /** This node's row of the bending matrix: its diagonal, and the two entries after it. */
  diagonal: v128
  near: v128
  far: v128
  /** Its share of the way to the tip. */
  reach: v128

  /** The turn from the frame before to this one, at which the joint bears no torque. */
  get curl(): Turns {
    return part<Turns>(changetype<usize>(this), 10)
  }
  /** As the guide was given, in the head's frame. */
  get frame(): Turns {
    return part<Turns>(changetype<usize>(this), 14)
  }
  get place(): Vectors {
    return part<Vectors>(changetype<usize>(this), 18)
  }
}

/** What the sweeps along four strands hand to each other. */
@unmanaged
export class Row {
  length: v128
  /** Between this segment and the one before. */
  cosine: v128
  // A row of whichever system is being solved, once it is eliminated.
  near: v128
  far: v128
  pivot: v128
  solution: v128

  get tangent(): Vectors {
    return part<Vectors>(changetype<usize>(this), 6)
  }
  /** What the joint at its start exerts on the segment before. */
  get torque(): Vectors {
    return part<Vectors>(changetype<usize>(this), 9)
  }
  get move(): Vectors {
    return part<Vectors>(changetype<usize>(this), 12)
  }
}
