// The public interface of hair.
import type { PoseLike, WindLike } from '../../types.js'

/** The options of hair that can change while it runs. In `set`, one that is left out or `undefined` stays as it is. */
export interface HairSettings {
  /** Its stiffness, in metres: a level strand of twice this length droops by 41.5°. @default 0.06 */
  bendingLength?: number
  /** The share of its weight that the style bears. At 1 it rests in the guides' shape; at 0 it sags from there. @default 1 */
  hold?: number
  /** Metres kept between a strand and a collider. @default 0.003 */
  thickness?: number
  /** Coulomb coefficient; a pair uses the geometric mean. @default 0.2 */
  friction?: number
  /** The rate at which its motion about the roots decays, 1/s. @default 2.5 */
  damping?: number
  /** Aerodynamic coefficient; 0 turns air forces off. @default 1 */
  drag?: number
  /** Replaces the world's wind; `null` returns to it. */
  wind?: WindLike | null
  /** Memberships in the high 16 bits, filter in the low 16, as in react-three-rapier. @default 0xffffffff */
  collisionGroups?: number
}

export interface Wisps {
  /** Levels of the tree, 1 to 4. A wisp splits into four of the next level. @default 3 */
  levels?: number
  /** Whether wisps split and merge. If not, the finest level is simulated throughout. @default true */
  adaptive?: boolean
  /** Metres from a guide within which other wisps are pushed away. @default half the distance between roots */
  radius?: number
}

/** The pose is that of the head, to which the roots are fixed. */
export interface HairOptions extends HairSettings, PoseLike {
  /** xyz for each point, in world space, guide by guide and root first. It is also the style. */
  guides: { positions: ArrayLike<number>; pointsPerGuide: number }
  /** Rods are the guides alone. Wisps split where motion is violent, and meet each other. @default 'rods' */
  model?: 'rods' | 'wisps'
  wisps?: Wisps
}

/** Arrays that `Hair.draw` fills, in the frame of the head. Four floats a point suit a texture. */
export interface HairDrawTarget {
  /**
   * For each guide, each of its `strandsPerGuide` strands and each point: xyz, and the level at which it is simulated.
   * Strands lie on their guide until they split from it. At level k, strands s with the same ⌊s / 4^(levels − 1 − k)⌋ are one.
   */
  positions: Float32Array
  /** For each guide and each point, a quaternion: how the strand there has turned from its style. */
  turns: Float32Array
  /** The box around the strands: min xyz, then max xyz. */
  bounds: Float32Array
}

export interface Hair {
  /** xyz per input point, in input order and world space. Read it again after each step. */
  readonly positions: Float32Array
  readonly sleeping: boolean
  /** The finest wisps in each guide: 4^(levels − 1), or 1 for rods. */
  readonly strandsPerGuide: number
  /** Writes the hair as it was `blend` of the way through its last step (default 1; up to 2, which looks ahead). */
  draw(target: HairDrawTarget, blend?: number): void
  /** Sweeps the head to this pose across the next step. A jump of over 60 m/s, or of a quarter turn, is a teleport. */
  moveTo(pose: PoseLike): void
  /** Puts the head at this pose at once, and carries the hair along undisturbed. */
  teleport(pose: PoseLike): void
  set(settings: HairSettings): void
  /** Simulates this hair alone for some seconds, at most 60, against the colliders where they stand. */
  settle(seconds: number): void
  /** Puts it back in its style, at rest. */
  reset(): void
  remove(): void
}
