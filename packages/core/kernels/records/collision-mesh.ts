import { Ints, Points } from '../lib/arrays'
import { fmax, fmin } from '../lib/point'
import { PairCaches } from '../pairs/caches'
import { Body } from './body'
import { Poser } from './poser'
import { Surface } from './surface'
import { MIN_GAP, SELF_GAP } from './tolerances'

/** A body's state for continuous collision. A pass follows each particle straight from `starts` to `ends`. */
@unmanaged
export class CollisionMesh extends PairCaches {
  body: Body
  surface: Surface
  /** Whether it is an obstacle, which nothing can push. */
  driven: i32
  /** Whether it is a ball: one particle, which keeps its whole gap in every direction. */
  round: i32

  /** For a cloth, the last positions that are known to cross nothing. */
  starts: Points
  ends: Points
  /** Copies of `ends`: from when this pass began, and from when its last round did. */
  proposed: Points
  checked: Points

  /** For each particle, −1 if it is in a pair nearer than TIGHT_DISTANCE, and so is tested in every pass. */
  tight: Ints

  // A moving obstacle goes from `body.started` to `body.positions`. Its starts and ends are worked out as they are needed.
  moving: i32
  /** Shares of the step. */
  startTime: f32
  endTime: f32
  substepTime: f32
  /** −1 for an obstacle that is mirrored, and else 1. */
  handedness: f32
  /** An obstacle's vertices and boxes are valid only under nodes that have been opened: see obstacles/open.ts. */
  poser: Poser

  /** The low and the high corner of the box around each node's paths. A cloth has only the root's. */
  sweeps: Points
  /** For each particle, whether its path has changed since the last round, and whether it is relisted. */
  moved: Ints
  leafMeshes: usize
  /** Names it as it is now. An obstacle takes a new one with each change, and none is 0. */
  serial: i32

  /** The border of each node's patch, or null: see pairs/flatness.ts. */
  contours: Contours | null
  /** For each piece of an obstacle, whether it has a border; null if all have. */
  open: Ints | null

  /** For each particle, a bit for each body that it is tangled with. */
  tangles: Ints
  /** Its own bit among those, and the island that gave it that. Only bodies with tangles get one. */
  bit: i32
  bitIsland: i32
  /** Per particle: the direction that untangles it, and in w its obstacle's motion. With an exit, that plane's move. */
  nudges: Points
  /** For each particle, the normal and level of a plane that leads it out of a solid, or zeros. */
  exits: Points
  zones: usize
  voters: usize
  /** Where each particle was when its contacts were listed, and −1 if this pass lists them anew. */
  anchors: Points
  relisted: Ints
  contacts: usize
  contactCount: i32
  /** The room for them starts at none, and grows up to `maxContacts`. */
  contactCapacity: i32
  maxContacts: i32
  contactBytes: i32

  /** Metres that it keeps from itself. It keeps at least this from others. */
  get gap(): f32 {
    return fmin(fmax(this.body.thickness, MIN_GAP), SELF_GAP * this.body.cell)
  }

  leafMesh(leaf: i32): LeafMesh {
    return changetype<LeafMesh>(this.leafMeshes + leaf * offsetof<LeafMesh>())
  }

  bitIn(pass: Pass): i32 {
    return this.bitIsland === pass.island ? this.bit : 0
  }

  /** Past 32 tangled bodies in one island, bits are shared. */
  takeBit(pass: Pass): i32 {
    if (this.bitIsland !== pass.island) this.bit = 1 << pass.tangleBits++
    this.bitIsland = pass.island
    return this.bit
  }
}

/** A leaf's triangles, over its slots for vertices. Corner k of triangle t is corner 8k + t, and starts that side. */
@unmanaged
export class LeafMesh {
  /** A byte for each corner: its slot. The first eight are repeated at the end, so side s ends at corner s + 8. */
  slots: v128
  moreSlots: v128
  /** For each slot, the sides that end there. */
  sidesAtSlots: v128
  sidesAtNextSlots: v128
  sidesAtLastSlots: v128
  /** A mask of its triangles. */
  triangles: i32
  /** A mask of the sides that stand for their edge. Each edge of a mesh has one such side. */
  ownedSides: i32
  firstTriangle: i32
  vertexCount: i32
  ownedVertices: i32

  slotAt(corner: i32): i32 {
    return load<u8>(changetype<usize>(this) + corner)
  }
  setSlot(corner: i32, slot: i32): void {
    store<u8>(changetype<usize>(this) + corner, slot)
  }
  get sidesAt(): Ints {
    return changetype<Ints>(changetype<usize>(this) + offsetof<LeafMesh>('sidesAtSlots'))
  }
  /** The slots of corner k of each triangle, and then those of its next corner. */
  slotsFrom(k: i32): v128 {
    return v128.load(changetype<usize>(this) + 8 * k)
  }
}

@unmanaged
export class Contours {
  /** Node i has the sides from `starts[i]` up to `starts[i + 1]`, as two particles each. */
  starts: Ints
  sides: Ints
  /** How many separate parts each node's patch has. */
  parts: Ints
  /** The cell of each triangle's normal: see pairs/facing.ts. */
  cells: Ints
  /** Room for the longest contour in projection. */
  scratch: usize
  junctions: Junctions
}

/** The particles at which three or more leaves meet: see pairs/junctions.ts. */
@unmanaged
export class Junctions {
  count: i32
  /** Junction i has the leaves from `starts[i]` up to `starts[i + 1]`: each a `SweptNode`, and a mask of its triangles there. */
  starts: Ints
  leaves: Ints
  fans: Ints
  /** For each leaf, a list of those that it shares a junction with, which ends at the first 0. */
  neighbours: Ints
  /** Three particles in a row along a border, and a leaf that holds the middle one. */
  bends: Ints
  bendCount: i32
}

// What a pass does with the pairs that it finds.
/** Lists contacts, and answers impacts with impulses. */
export const FIRST_IMPULSES: i32 = 0
export const MORE_IMPULSES: i32 = 1
/** Gathers the particles of each impact into a zone. */
export const ZONES: i32 = 2
/** Finds the edges that already cross a triangle. */
export const TANGLES: i32 = 3

/** One round of a pass, over every two meshes that meet. */
@unmanaged
export class Pass {
  mode: i32
  /** Serial numbers of this pass and this round, by which stale zones are known. */
  number: i32
  round: i32
  /** Whether any particle is marked as tangled. */
  tangled: i32
  /** A number that no other island or step has, and the bits that it has given to tangled bodies. */
  island: i32
  tangleBits: i32
  /** Pairs that may still be tested in this step. */
  budget: i32
  /** Impacts that were answered in this round, or crossings that were found. */
  found: i32
  /** Impacts that could not be answered. */
  lost: i32
}
