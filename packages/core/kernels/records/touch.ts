/** What contacts remember of one particle. Each part counts only for a short time after the substep that wrote it. */
@unmanaged
export class Touch {
  /** The normal of the last contact that found it compressed, and its height over that surface. */
  compression: v128
  /** Where static friction holds it. */
  anchor: v128
  anchoredAt: i32
  compressedAt: i32
  /** Metres: the shortest edge at it. */
  shortestEdge: f32
  /** The height that it can have over each of two surfaces that squeeze it. */
  room: f32
  squeezedAt: i32
  /** Metres by which the surface of `compression` comes towards it in a substep, and when its room was last closing fast. */
  advance: f32
  crushedAt: i32
  /** The worst strain of an edge at it, if that is over NOTED_STRAIN. */
  strain: f32
  strainedAt: i32
  /** The longest push of a substep, in metres, and the slot of what gave it. */
  push: f32
  pusher: i32
  pushedAt: i32
  /** The last substep in which a collider that moves pushed it. */
  struckAt: i32
  /** Until this substep it passes through the body in that slot, and through all colliders that move. */
  releasedUntil: i32
  releasedFrom: i32
  /** The factor on its mass: see strain/mass-scaling.ts. */
  massScale: f32
}

/** Bytes from one to the next, which keep its vectors aligned. */
export const TOUCH_BYTES: i32 = 96
