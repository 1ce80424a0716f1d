// What a world accepts. docs/limits.md gives the reasons.

/** Particles in a world, after welding. */
export const MAX_PARTICLES: number = 500_000
/** Triangles in one cloth's mesh; a surface of the most particles has half as many. */
export const MAX_CLOTH_TRIANGLES: number = 2_000_000
/** Triangles of all the mesh colliders in a world. */
export const MAX_COLLIDER_TRIANGLES: number = 2_000_000
/** Vertices in one mesh: enough for the most triangles with no indices. */
export const MAX_VERTICES: number = 3 * MAX_CLOTH_TRIANGLES
/** Joints of a skinned mesh collider: all that glTF can number. */
export const MAX_JOINTS: number = 65_536
/** Metres from the origin, along any axis. */
export const MAX_COORDINATE: number = 1e9
/** Metres across a cloth or a collider. */
export const MAX_SIZE: number = 1e6
/** Metres across a cloth or a collider, and the least scale. */
export const MIN_SIZE: number = 1e-6
/** Of refinement, and of smoothing. */
export const MAX_LEVELS: number = 4
/** Triangles of one cloth, after both. */
export const MAX_DRAWN_TRIANGLES: number = 4_000_000
export const MAX_SUBSTEPS: number = 1000
/** Seconds. */
export const MAX_SETTLE: number = 60
