import type { ColorRepresentation, Curve, Vector3, Vector3Like } from 'three'
import type { HairSettings, Vec3, Wisps } from '#core'

/** One guide, root first: a curve, or the points of a polyline. */
export type HairGuide = Curve<Vector3> | readonly (Vector3Like | Vec3)[]

/** Guides one by one, or as xyz for each point, guide by guide. */
export type HairGuides = readonly HairGuide[] | { positions: ArrayLike<number>; pointsPerGuide: number }

export interface HairMeshOptions extends Omit<HairSettings, 'bendingLength' | 'thickness'> {
  /** Guides in the hair's own frame, in place of a scalp. They are the style, so nothing is grown. @default null */
  guides?: HairGuides | null
  /** Metres from root to tip of the longest hairs, not counting their curls. @default 1.8 times the head's width */
  length?: number | null
  /** From 0, straight, through waves at 0.3, to ringlets at 1. @default 0 */
  curl?: number
  /** How far it stands off the head, from 0 to 1. @default 0.4 */
  volume?: number
  /** Where it is parted, from -1 at the head's −x to 1 at its +x. @default 0.25 */
  parting?: number
  /** Guides that are grown and simulated, at most 2,000. @default 250 for rods, 80 for wisps */
  guideCount?: number | null
  /** Rods are the guides alone. Wisps split where motion is violent, and meet each other. @default 'rods' */
  model?: 'rods' | 'wisps'
  /** The tree of the `'wisps'` model: `{ levels, adaptive, radius }`. @default { levels: 3, adaptive: true } */
  wisps?: Wisps | null
  /** From 0, limp, to 1, wiry. @default 0.4 */
  stiffness?: number
  /** Metres kept between a guide and a collider. @default 1.5% of the head's width */
  thickness?: number | null
  /** Whether the mesh that it is inside becomes a collider, unless it is one already. @default true */
  collider?: boolean
  /** Seconds, at most 60, that are simulated before the hair is first shown. @default 0 */
  settle?: number
  /** Hairs that are drawn, at most 200,000. They cost the CPU nothing in a frame. @default 10000 */
  count?: number
  /** Single hairs are a little lighter or darker. @default '#5c4030' */
  color?: ColorRepresentation
  /** Metres across a drawn hair. @default enough for `count` hairs to cover the scalp */
  width?: number | null
  /** How much hairs gather into locks towards their tips, from 0 to 1. @default 0.5 */
  clump?: number
  /** How far single hairs stray, from 0 to 1. @default 0.3 */
  frizz?: number
  /** The strength of its highlights, from 0 to 1. @default 0.5 */
  shine?: number
  /** Takes a fault that `update` finds, such as a bad new scalp. Without it, `update` throws. */
  onError?: ((error: unknown) => void) | null
}

/** Guides of equally many points. */
export interface Strands {
  positions: Float64Array
  pointsPerGuide: number
}

/** Hair at rest, in metres and in the rigid frame of its head. */
export interface Style extends Strands {
  /** For each point, the unit vector out of the hair (0 if it has no outside), and from 0 to 1 how much light gets there. */
  surface: Float32Array
  /** Metres: the radius of its head, or of one that hair of this length would suit. */
  size: number
  /** Metres from root to tip of the longest hairs. */
  length: number
  /** Metres between neighbouring roots. */
  spacing: number
  /** From 0 to 1: how much each guide winds on its own, so that hairs cannot lie between two. */
  curl: number
  /** Starts the same endless series of hairs each time. A call writes the next root, and returns its guide. */
  roots(): (root: Vector3) => number
}
