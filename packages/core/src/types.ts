export type Vec3 = readonly [x: number, y: number, z: number]
export type Quaternion = readonly [x: number, y: number, z: number, w: number]

/** Three numbers as they may be given: in an array, or as three's `Vector3` has them. They are copied. */
export type Vec3Like = Vec3 | { readonly x: number; readonly y: number; readonly z: number }
export type QuaternionLike =
  Quaternion | { readonly x: number; readonly y: number; readonly z: number; readonly w: number }

/** A place and a turn in world space. A part that is left out keeps its last value; at first, the identity. */
export interface Pose {
  position?: Vec3
  quaternion?: Quaternion
}

export interface PoseLike {
  position?: Vec3Like
  quaternion?: QuaternionLike
}

/** The air's velocity in m/s, steady or with seeded `gusts` from 0 (default) to 1. */
export type Wind = Vec3 | { velocity: Vec3; gusts?: number }
export type WindLike = Vec3Like | { velocity: Vec3Like; gusts?: number }

export interface WorldOptions {
  /** m/s². @default [0, -9.81, 0] */
  gravity?: Vec3Like
  /** The air's velocity in m/s, or `{ velocity, gusts }`, for every cloth with no wind of its own. @default [0, 0, 0] */
  wind?: WindLike
  /** Seconds that one step simulates. @default 1 / 60 */
  timeStep?: number
  /** Solver passes in a step. `'auto'` chooses for each cloth, from its mesh, its fabric and the tension in it. @default 'auto' */
  substeps?: number | 'auto'
  /** The most steps that one frame, or one `advance`, takes; time beyond them is dropped. @default 4 */
  maxStepsPerAdvance?: number
  /**
   * Milliseconds after which one frame, or one `advance`, starts no further step, and drops the rest of its time.
   * React sets 16 where none is given, except with `frameloop="never"` or a worker. @default Infinity
   */
  budget?: number
  /** Whether cloth at rest stops being simulated until something disturbs it. @default true */
  sleep?: boolean
  /** Whether each step fills `stats.stages`. @default false */
  profile?: boolean
}

export interface WorldStats {
  /** Particles simulated now; those of sleeping cloths do not count. */
  readonly particles: number
  /** Contacts in the last step. */
  readonly contacts: number
  /** Nodes of the hierarchies that the last step tested, by their spheres or their boxes. */
  readonly sphereTests: number
  /** Milliseconds that the last step took. */
  readonly stepMs: number
  /** Crossing edges, and particles inside mesh colliders, that are being eased out or remain in sleeping cloth. */
  readonly tangles: number
  /** How often in the last step cloth was let through something: caught, crushed, or past the budget of work. */
  readonly gaveWay: number
  /** With `profile`, the milliseconds that each stage took in the last step. It is empty otherwise. */
  readonly stages: Readonly<Record<string, number>>
}

/** Runs around each step of an `advance`. */
export interface StepObserver {
  /** `progress` is the share of the advanced time, 0 to 1, that has passed when this step ends. */
  beforeStep?(progress: number): void
  afterStep?(): void
}

export interface Fabric {
  /** kg/m². */
  density: number
  /** Stiffness along warp and weft, N/m; `Infinity` is allowed. */
  stretch: number
  /** N/m; on a square grid, the stiffness of each diagonal spring. */
  shear: number
  /** Flexural rigidity, N·m; 0 turns bending off. */
  bend: number
  /** Metres kept between the surface and whatever it touches. */
  thickness: number
  /** Coulomb coefficient; a pair uses the geometric mean. */
  friction: number
  /** The rate at which velocity decays, 1/s. */
  damping: number
  /** Aerodynamic coefficient; 0 turns air forces off. */
  drag: number
}

export type FabricName = 'silk' | 'cotton' | 'wool' | 'denim' | 'leather' | 'jersey' | 'flag'

/** Triangles as exporters give them: seams may be split, and without `indices` each three vertices are one. */
export interface MeshData {
  positions: ArrayLike<number>
  indices?: ArrayLike<number>
  /** Two per vertex. They help to find the warp and the weft. */
  uvs?: ArrayLike<number>
}

/** Where a cloth gets more particles than its mesh has. */
export interface Refine {
  /** How often each edge can be halved, 0 to 4. It is fixed when the cloth is added. */
  levels: number
  /** Whether it refines where it meets a collider. @default true */
  contact?: boolean
  /** It refines where a face leans from the surface's normal by this many radians more than at rest; each
   * further level needs 1.3 times as much. @default 12° */
  curvature?: number | false
  /** Whether it runs the finest level throughout. @default false */
  everywhere?: boolean
}

/** Ties a cloth to an animation, which `Cloth.follow` gives it. */
export interface Skin {
  /** Metres that a vertex may leave its animated place: one for all, or one for each input vertex. 0 holds it there. */
  maxDistance: number | ArrayLike<number>
  /** Metres that a vertex may sink behind that place, against the normal that the winding gives. @default Infinity */
  backstop?: number
  /** How it is shown, from 0 for the animation to 1 for the simulation. @default 1 */
  blend?: number
}

/** The options of a cloth that can change while it runs. In `set`, one that is left out or `undefined` stays as it is. */
export interface ClothSettings {
  /** A preset, or values in SI units that override cotton. @default 'cotton' */
  fabric?: FabricName | Partial<Fabric>
  /** Input vertices, held where they are. */
  pins?: ArrayLike<number>
  /** The air's velocity in m/s, or `{ velocity, gusts }` with gusts from 0 to 1. @default `null`, the world's wind */
  wind?: WindLike | null
  /** Whether it meets itself, and every other cloth that has this on. @default false */
  selfCollision?: boolean
  /** Adds particles where it is touched or folds, and takes them away again. @default { levels: 0 } */
  refine?: Refine
  /** Levels of smooth subdivision, 0 to 4, for `draw` alone. A change gives a new `drawnMesh`. @default 0 */
  smooth?: number
  /** Until the first `follow`, the animated places are those that the cloth has. `null` frees it. @default null */
  skin?: Skin | null
  /** Memberships in the high 16 bits, filter in the low 16, as in react-three-rapier. @default 0xffffffff */
  collisionGroups?: number
}

export interface ClothOptions extends ClothSettings {
  /** In world space; also the rest shape. */
  mesh: MeshData
  /** Simulates an even mesh with edges of about this many metres, on which the input rides. */
  edgeLength?: number
}

/** The triangles simulated now, over particles that are all in use. */
export interface Surface {
  positions: Float32Array
  restPositions: Float32Array
  indices: Uint32Array
  /** kg per particle. */
  masses: Float32Array
}

/** A surface, and what the solver has on it. Springs are listed as two particles each. */
export interface Inspection extends Surface {
  /** `positions` at the moment that was asked for. */
  drawnPositions: Float32Array
  /** For each particle, the level that brought it in: 0 for those of the input. */
  levels: Uint8Array
  /** For each particle, 1 if it touched something in the last step. */
  touching: Uint8Array
  stretch: Uint32Array
  shear: Uint32Array
  /** The two outer particles of each bend. */
  bend: Uint32Array
}

/**
 * The mesh that `Cloth.draw` fills: the input, with each face cut into 4^`levels`. It does not change as
 * the cloth refines. Its first vertices are the input's, and each of the others lies between two earlier ones.
 */
export interface DrawnMesh {
  /** `refine.levels + smooth`. With `edgeLength`: `smooth`, and as many more as the input needs to show the folds. */
  levels: number
  vertexCount: number
  /** Those two, for each vertex after the input's. An attribute of it is the mean of theirs. */
  parents: Uint32Array
  /** The parts of each input face, in the input's order and winding. */
  indices: Uint32Array
}

/** The moment that a cloth is drawn at, for an overlay that has to lie on it. */
export interface DrawnMoment {
  /** As for `Cloth.draw`. @default 1 */
  blend?: number
  /** As in `DrawTarget`. */
  animated?: ArrayLike<number>
}

export interface SphereQuery {
  /** Fits a cloth's spheres to it as it is drawn then. A collider's are always those of the last step. @default the last step */
  moment?: DrawnMoment
  /** Keeps only the spheres that met something in the last step. @default false */
  touching?: boolean
  /** Storage for the result, which is then a view of it. It is used if it is large enough. */
  out?: Float32Array
}

/** Arrays that `Cloth.draw` fills. */
export interface DrawTarget {
  /** xyz per vertex of `Cloth.drawnMesh`, which without `refine` or `smooth` is the input. */
  positions: Float32Array
  /** xyz per vertex, of unit length, on the side from which the vertex's faces wind counter-clockwise. */
  normals: Float32Array
  /** The box around the triangles: min xyz, then max xyz. */
  bounds: Float32Array
  /**
   * Read, not filled: where the animation of a cloth with a skin has each input vertex at this moment, in world space.
   * The cloth is drawn on that, with the offsets that it has from its own targets, and so never lags its character.
   */
  animated?: ArrayLike<number>
}

/** All that one collider or cloth has done to a cloth in a step. */
export interface Contact {
  /** The cloth itself, where it has touched itself. */
  other: Collider | Cloth
  /** The middle of the pushes, in world space. */
  position: Vec3
  /** The direction of their sum, with friction; zero if they cancel. */
  normal: Vec3
  /** The size of that sum in N·s; for the cloth itself, the sum of their sizes. */
  impulse: number
  /** The same, as the mean force over the step, in N. */
  force: number
}

export interface Pin {
  /** Whether any of its vertices is still over 1 mm from its place. */
  readonly gliding: boolean
  /** Sweeps the vertices to this pose across the next step. A jump of over 60 m/s carries the cloth along instead. */
  moveTo(pose: PoseLike): void
  /** Gives the vertices new places in the pin's frame, xyz each. They glide there at 3 m/s. */
  place(offsets: ArrayLike<number>): void
  remove(): void
}

/** A pull on one vertex. Unlike a pin it yields: to obstacles, and to the length of cloth between it and the pins. */
export interface Grab {
  moveTo(position: Vec3Like): void
  remove(): void
}

export interface Cloth {
  /** xyz per input vertex, in input order and world space. Read it again after each step. */
  readonly positions: Float32Array
  /** Unit normals, laid out like `positions`. */
  readonly normals: Float32Array
  readonly sleeping: boolean
  /** True while a worker has yet to finish a `settle`. */
  readonly settling?: boolean
  /** The depth of the deepest sphere of the hierarchy, which changes as the cloth refines; the root is at 0. */
  readonly sphereDepth: number
  surface(): Surface
  inspect(moment?: DrawnMoment): Inspection
  drawnMesh(): DrawnMesh
  /** One entry for each thing that pushed it in its last step. */
  contacts(): Contact[]
  /** x, y, z, radius for each sphere at `depth` and each leaf above it; with no depth, the leaves. */
  spheres(depth?: number, query?: SphereQuery): Float32Array
  /**
   * Writes the cloth as it was `blend` of the way through its last step (default 1; up to 2, which looks ahead), seen from the frame of an
   * object whose column-major world matrix is `frame` (default: world space). A mirrored frame keeps normals on their side.
   */
  draw(target: DrawTarget, blend?: number, frame?: ArrayLike<number>): void
  /** Holds input vertices at their present place in the frame `pose`. Of two pins on a vertex, the later holds it. */
  pin(vertices: ArrayLike<number>, pose?: PoseLike): Pin
  /** Takes hold of an input vertex, where it is now. */
  grab(vertex: number): Grab
  /**
   * Gives a cloth with a skin its targets for the end of the next step: xyz per input vertex, in world space.
   * A `jump` carries the cloth there at once, in the drape that it has. Left out, a move is a jump if it is faster than
   * 60 m/s, or 8 m/s faster than the one before.
   */
  follow(positions: ArrayLike<number>, jump?: boolean): void
  set(settings: ClothSettings): void
  /** Replaces the rest shape, xyz per input vertex in the frame of the first mesh. The cloth keeps its motion. */
  reshape(positions: ArrayLike<number>): void
  /** Simulates this cloth alone for some seconds, at most 60, against the colliders where they stand. */
  settle(seconds: number): void
  /** Carries the cloth and its pins, undisturbed, so that the frame in which its mesh was given lies at `pose`. */
  teleport(pose: PoseLike): void
  /** Puts the cloth back in its rest shape, in the frame of the last teleport, and at rest; with a skin, on its targets. */
  reset(): void
  remove(): void
}

/** Axes are those of three's geometries. A cylinder with `radiusTop: 0` is a cone; a plane is local y = 0, solid below. */
export type Shape =
  | { type: 'plane' }
  | { type: 'sphere'; radius: number }
  | { type: 'box'; size: Vec3 }
  | { type: 'capsule'; radius: number; length: number }
  | { type: 'cylinder'; radius: number; radiusTop?: number; height: number }
  | { type: 'torus'; radius: number; tube: number }
  | { type: 'mesh'; positions: ArrayLike<number>; indices?: ArrayLike<number>; skin?: MeshSkin }

/** Binds a mesh collider to joints, which `pose` moves. It is then skinned only where cloth or hair comes near it. */
export interface MeshSkin {
  jointCount: number
  /** Four joints for each vertex, as glTF has them. */
  joints: ArrayLike<number>
  /** Their weights. Those of a vertex are scaled to sum to 1. */
  weights: ArrayLike<number>
}

export type ShapeLike = Shape | { type: 'box'; size: Vec3Like }

/** The options of a collider that can change while it runs. */
export interface ColliderSettings {
  shape?: ShapeLike
  /** May be non-uniform or negative, but not 0. A change is swept across the next step. @default [1, 1, 1] */
  scale?: Vec3Like
  /** Coulomb coefficient; against a cloth, the geometric mean of both counts. @default 0.5 */
  friction?: number
  /** kg. A sphere with a mass falls, and cloth carries it; at 0 it moves only as it is told. @default 0 */
  mass?: number
  /** Memberships in the high 16 bits, filter in the low 16, as in react-three-rapier. @default 0xffffffff */
  collisionGroups?: number
}

export interface ColliderOptions extends ColliderSettings, PoseLike {
  shape: ShapeLike
}

export interface Collider {
  /** Where it is now: a `moveTo` shows here after the next step. */
  readonly position: Vec3
  readonly quaternion: Quaternion
  /** The depth of the deepest sphere of a mesh's hierarchy; 0 for any other shape. */
  readonly sphereDepth: number
  /** A mesh's spheres, as `Cloth.spheres` gives them. Other shapes have none. */
  spheres(depth?: number, query?: SphereQuery): Float32Array
  /** Sweeps it to this pose across the next step. A ball with a mass is thrown there, and flies on. */
  moveTo(pose: PoseLike): void
  /** Puts it at this pose at once, meeting nothing on the way. A ball with a mass is then at rest. */
  teleport(pose: PoseLike): void
  /** Sweeps a mesh to a new shape across the next step: xyz for each of its vertices, in its own frame. A `jump` is taken at once. */
  deform(positions: ArrayLike<number>, jump?: boolean): void
  /**
   * Sweeps a mesh that has a `skin` to a new pose across the next step: for each joint, the column-major 4 × 4 matrix
   * that takes the mesh's positions to the collider's frame. A `jump` is taken at once.
   */
  pose(matrices: ArrayLike<number>, jump?: boolean): void
  set(settings: ColliderSettings): void
  remove(): void
}
