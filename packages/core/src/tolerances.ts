// How near is near enough, outside the kernels. Theirs are in kernels/records/tolerances.ts.

/** Metres. Less than this is not seen, and it is well above the rounding of a 32-bit float at 1 km. */
export const UNSEEN_DISTANCE: number = 1e-3
/** A small cloth is seen from closer, so for one under half a metre it is this share of its size. */
export const UNSEEN_SHARE: number = 2 * UNSEEN_DISTANCE
/** Vertices are welded if they are closer than this share of the mesh's size. Exporters round to six digits. */
export const WELD_SHARE: number = 1e-5
/** Two steps of a 32-bit float, as a share of its value: rounding alone opens a seam by this much. */
export const FLOAT32_NOISE: number = 2 ** -22
/** Steps. Frame times that should add up to a whole step fall short of it by rounding, and by no more than this. */
export const CLOCK_ROUNDING: number = 1e-6
/** A corner with a smaller barycentric weight has no say in a point, which then lies on the opposite edge. */
export const NEGLIGIBLE_WEIGHT: number = 0.01
