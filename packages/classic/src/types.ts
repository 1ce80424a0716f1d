import type { PoseLike, Quaternion, ShapeLike, Vec3, Vec3Like } from '#core-public'

export type Integrator = 'explicit-euler' | 'symplectic-euler' | 'leapfrog' | 'verlet' | 'implicit-euler'

export interface NetworkOptions {
  /** @default 'leapfrog' */
  integrator?: Integrator
  /** Seconds that one step simulates. @default 0.001 */
  timeStep?: number
  /** m/s². @default [0, -9.81, 0] */
  gravity?: Vec3Like
  /** Fluid drag μ in N·s/m: each point feels −μv, whatever its mass. @default 0 */
  drag?: number
  /** The air's velocity in m/s. It pushes faces along their normals; `false` is no air at all. @default false */
  wind?: Vec3Like | false
  /** The wind's pressure in N/m², for each m/s of air along a face's normal. @default 2 */
  windStrength?: number
  /** Keeps points apart, unless they are neighbours on the mesh. @default false */
  selfCollision?: SelfCollision | false
  /** A link longer than this many rest lengths counts as divergence, which stops it while it is still in view. @default Infinity */
  maxStretch?: number
  /** The most steps that one `advance` takes; time beyond them is dropped. @default 100 */
  maxStepsPerAdvance?: number
}

export interface SelfCollision {
  /** Metres. Closer points repel each other. About the spacing of a sheet's points leaves no holes. */
  distance: number
  /** N/m. @default 100 */
  stiffness?: number
  /** N·s/m. @default 0 */
  damping?: number
  /** Points of one sheet or chain that are within this many rows and columns never collide. Nor do linked ones. @default 2 */
  neighbours?: number
}

export interface PointSettings {
  position?: Vec3Like
  /** m/s. A fixed point has none. @default [0, 0, 0] */
  velocity?: Vec3Like
  /** kg. @default 1 */
  mass?: number
  /** No force moves a fixed point. @default false */
  fixed?: boolean
}

export interface PointOptions extends PointSettings {
  position: Vec3Like
}

/** Its vectors are copies. To read many points with no allocation, use the network's arrays. */
export interface Point {
  /** Its place in the network's arrays. */
  readonly index: number
  readonly position: Vec3
  readonly velocity: Vec3
  /** N. The sum of the forces on it, as the last step found them. */
  readonly force: Vec3
  readonly mass: number
  readonly fixed: boolean
  /** Before the first step, a position or velocity also becomes the one that `reset` goes back to. */
  set(settings: PointSettings): void
}

export interface SpringSettings {
  /** N/m. At 0, the link is a pure damper. @default 100 */
  stiffness?: number
  /** N·s/m, along the link. @default 0 */
  damping?: number
  /** A link that is switched off does nothing. @default true */
  enabled?: boolean
}

export interface LinkOptions extends SpringSettings {
  /** Metres. @default `activeBelow` if it is given, else the distance between the points now */
  restLength?: number
  /** Metres. Makes the link conditional: it acts only while it is shorter than this. @default Infinity */
  activeBelow?: number
}

/** Links that are added one by one, and those of a chain, are `'plain'`. */
export type LinkKind = 'plain' | 'structural' | 'shear' | 'bending'

export interface Link extends Readonly<Required<LinkOptions>> {
  /** Its place in the network's arrays. */
  readonly index: number
  readonly a: Point
  readonly b: Point
  readonly kind: LinkKind
  /** Metres between its points now. */
  readonly length: number
  set(settings: LinkOptions): void
}

/** Links that are tuned, or switched off, together. */
export interface LinkGroup {
  readonly links: readonly Link[]
  set(settings: SpringSettings): void
}

export interface ChainOptions extends SpringSettings {
  from: Vec3Like
  to: Vec3Like
  /** Points, both ends included. @default 20 */
  count?: number
  /** kg in all, shared evenly. @default 1 */
  mass?: number
  /** Metres at rest. A longer chain than its span starts sagging in a V. @default the distance between its ends */
  length?: number
  /** The fixed points, by their place in the chain. @default [0] */
  pins?: ArrayLike<number>
}

export interface Chain extends LinkGroup {
  readonly points: readonly Point[]
  /** Fixes these of its `points` where they are, and frees the others. */
  setPins(pins: ArrayLike<number>): void
}

export interface SheetOptions {
  /** Points in a row. @default 16 */
  columns?: number
  /** Points in a column. @default 16 */
  rows?: number
  /** The first point of the first row. @default [-0.5, 1, 0] */
  origin?: Vec3Like
  /** From the first point of a row to its last. @default [1, 0, 0] */
  across?: Vec3Like
  /** From the first row to the last. @default [0, -1, 0] */
  down?: Vec3Like
  /** kg in all, shared evenly. @default 1 */
  mass?: number
  /** Springs to the next point in each row and column. @default { stiffness: 100 } */
  structural?: SpringSettings
  /** Springs along both diagonals of each square. @default { stiffness: 20 } */
  shear?: SpringSettings
  /** Springs to the next point but one. @default { stiffness: 5 } */
  bending?: SpringSettings
  /** The fixed points, each as `row * columns + column`. @default [] */
  pins?: ArrayLike<number>
}

export interface Sheet {
  readonly columns: number
  readonly rows: number
  /** Row by row. They follow each other in the network's arrays too. */
  readonly points: readonly Point[]
  readonly structural: LinkGroup
  readonly shear: LinkGroup
  readonly bending: LinkGroup
  point(column: number, row: number): Point
  /** Fixes these of its `points` where they are, and frees the others. */
  setPins(pins: ArrayLike<number>): void
}

/**
 * - `'penalty'`: a spring and a damper push out a point that has sunk in.
 * - `'facets'`: inverse dynamics. A point whose path would cross a triangle is bounced off it.
 * - `'projection'`: a point that has sunk in is put back on the surface.
 */
export type ContactModel = 'penalty' | 'facets' | 'projection'

export interface ObstacleSettings {
  /** As in core. A cone is a cylinder with `radiusTop: 0`, and an ellipsoid a scaled sphere. */
  shape?: ShapeLike
  /** May be non-uniform. @default [1, 1, 1] */
  scale?: Vec3Like
  /** A mesh has only `'facets'`; for that model, other shapes are cut into triangles. @default 'projection', or 'facets' for a mesh */
  contact?: ContactModel
  /** α, from 0 to 1: the share of its normal speed that a point bounces back with. Not for `'penalty'`. @default 0 */
  restitution?: number
  /** β: sliding speed is cut by β times the normal speed. For `'penalty'`, a Coulomb coefficient. @default 0.5 */
  friction?: number
  /** N/m, for `'penalty'`. @default 1000 */
  stiffness?: number
  /** N·s/m, for `'penalty'`. @default 0 */
  damping?: number
  /** Metres kept between points and the surface, so that the faces between them stay clear. Not for a mesh. @default 0 */
  margin?: number
}

export interface ObstacleOptions extends ObstacleSettings, PoseLike {
  shape: ShapeLike
}

export interface Obstacle {
  readonly position: Vec3
  readonly quaternion: Quaternion
  /** Sweeps it to this pose across the next `step`, or all the steps of the next `advance`. */
  moveTo(pose: PoseLike): void
  /** Puts it at this pose at once, meeting nothing on the way. */
  teleport(pose: PoseLike): void
  set(settings: ObstacleSettings): void
  remove(): void
}

/** A hold on a point, which then goes where it is told. */
export interface Grab {
  /** Takes the point there across the next `step`, or all the steps of the next `advance`. */
  moveTo(position: Vec3Like): void
  /** A free point flies on, and a fixed one stays where it was left. */
  release(): void
}

/** The grid of self-collision as its last search left it. Its arrays may be longer than the counts, and are replaced when they grow. */
export interface Grid {
  /** Metres along a cell's side. */
  readonly cellSize: number
  /** Cells that hold a point; 0 with self-collision off. */
  readonly cellCount: number
  /** Three whole numbers for each cell. Times `cellSize`, they are its lowest corner. */
  readonly cells: Int32Array
  /** For each cell, 1 if its points were tested, and 0 if signatures showed that only mesh neighbours are near. */
  readonly tested: Uint8Array
  readonly pairCount: number
  /** Two point indices for each pair that touches. */
  readonly pairs: Uint32Array
  /** Searches again at the present positions, as each step does, and returns `pairCount`. */
  search(): number
}

export interface Divergence {
  /** Seconds simulated up to the last good state. */
  readonly time: number
  /** The index of a point that ran away. */
  readonly point: number
  /** What happened, why, and the cure, in words for a reader. */
  readonly message: string
}

/** Joules. */
export interface EnergyParts {
  kinetic: number
  /** In links, self-collision and penalty contacts. */
  elastic: number
  /** Of the free points; 0 at the origin. */
  gravitational: number
}
