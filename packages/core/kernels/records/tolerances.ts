// The tolerances of collision. A parameter of one method, such as the error bounds of impacts/, stays beside it.
// "Gaps" are multiples of the gap: the distance that cloth keeps from things, which is its thickness, or MIN_GAP.

/** Added to a divisor that may be zero. Its square is still a normal float. */
export const TINY: f32 = 1e-18
/** Metres. Gives a point on a shape's axis, or at its centre, a direction to leave by. */
export const OFF_AXIS: f32 = 1e-12
/** The share of a 32-bit coordinate that a few roundings can change. */
export const RELATIVE_ROUNDING: f32 = 1e-6
/** Metres: the rounding of a coordinate of 1 m. Things that are nearer overlap, and have no side to be kept on. */
export const ZERO_DISTANCE: f32 = RELATIVE_ROUNDING
/** Metres by which the ray of an inside test is offset, so that on an aligned model it misses edges and corners. */
export const RAY_OFFSET: f32 = 1e-5
/** Metres. Even cloth of no thickness keeps a gap that rounding cannot close. */
export const MIN_GAP: f32 = 1e-4
/** Metres added to the reach of two meshes' boxes, which covers MIN_GAP and rounding. */
export const BROAD_PHASE_SLACK: f32 = 1e-3
/** Triangles count as equally near, as those around an edge are, within this share of the distance. */
export const DISTANCE_TIE: f32 = 1e-3

// Against analytic colliders.
/** Gaps within which a particle has reached the surface, so that Newton's method can stop. */
export const TOUCH_HEIGHT: f32 = 1.05
/** Gaps within which a particle that something presses towards the surface counts as squeezed against it. */
export const OPPOSED_HEIGHT: f32 = 2
/** Gaps that a face keeps. Being under 1, it leaves gentle curves to the much cheaper vertex contacts. */
export const FACE_GAP: f32 = 0.75
/** Multiples of a face's gap, near 1 so that iterating ends: pushed under the first, clear over the second. */
export const FACE_TOUCH: f32 = 1.1
export const FACE_CLEAR: f32 = 0.98
/** Metres by which the chords that stand for a torus may leave its ring. Less would take more chords. */
export const CHORD_ERROR: f32 = 5e-4
/** A scale whose axes differ by less than this share is uniform, and the shape takes the cheaper, rigid tests. */
export const RIGID_TOLERANCE: f32 = 1e-4

// Between meshes.
/** Cells: the largest gap of a cloth to itself, or its own folds would push it apart. */
export const SELF_GAP: f32 = 0.75
/** The share of their rest distance that two parts of one cloth keep at most, so that neighbours do not repel. */
export const REST_GAP: f32 = 0.5
/** Gaps that every pair keeps. Only a cloth's vertex that lies squarely over a face keeps a whole one. */
export const EDGE_GAP: f32 = 0.5
/** The same against an obstacle. It is less, so that cloth rests on its own vertices, however many the obstacle has. */
export const OBSTACLE_EDGE_GAP: f32 = 0.3
/** Thicknesses that coarsening may move cloth near a mesh: less than any pair that is no contact is apart. */
export const GUARDED_OFFSET: f32 = OBSTACLE_EDGE_GAP / 2
/** Gaps short of touching at which a pair becomes a contact, and that a particle moves before its contacts expire. */
export const CONTACT_MARGIN: f32 = 0.25
/** The share of its gap that a pair may close to before its leaves are tested again, and it becomes a contact. */
export const LISTED_BY: f32 = 0.5
/** The margins that a particle moves before its contacts expire, at a `drowsiness` of 1, so that a pile can settle. */
export const DROWSY_MARGINS: f32 = 6
/** Gaps by which a contact may part or slip, and still be drawn back to where it stuck. Else layers would creep. */
export const STICK_DISTANCE: f32 = 0.05
/** Cells by which a particle is led clear of a solid, so that its edges clear the solid's ridges too. */
export const EXIT_CLEARANCE: f32 = 0.3

// The no-crossing invariant, in gaps. A pass skips a particle that is within SKIP_DISTANCE of its entry in `starts`, so
// it stays within 2 · SKIP_DISTANCE of where it was last tested. Both sides of a pair may move so. A pair that was last
// tested at a distance under TIGHT_DISTANCE is tested in every pass, and for any other that is skipped
//   distance ≥ testedDistance − 4 · SKIP_DISTANCE ≥ TIGHT_DISTANCE − 4 · SKIP_DISTANCE > CORE_DISTANCE > 0
// A pass also skips a leaf and an obstacle that stands still, while the leaf's paths since their test sum to less than
//   slack ≤ testedDistance − CLEAR_DISTANCE
// The first of those paths starts within SKIP_DISTANCE of where it was tested. So a pair that is skipped in that way
// counts as tested, at a distance of at least CLEAR_DISTANCE − SKIP_DISTANCE = TIGHT_DISTANCE.
export const SKIP_DISTANCE: f32 = 0.05
export const TIGHT_DISTANCE: f32 = 5 * SKIP_DISTANCE
export const CLEAR_DISTANCE: f32 = TIGHT_DISTANCE + SKIP_DISTANCE
/** Gaps. A pair that closes to less has an impact, even with no crossing, so the next test is far from rounding. */
export const CORE_DISTANCE: f32 = 0.03
/** Gaps to which an impulse parts a pair at the least, so that it is well clear of CORE_DISTANCE. */
export const PARTED_DISTANCE: f32 = 0.1

// Strain, as records/strain.ts defines it. The levels follow the order of precedence, from the weakest demand up.
/** Strain is noted from here up. It keeps substeps from being dropped. */
export const NOTED_STRAIN: f32 = 0.1
/** The springs are brought back to this before contacts have their turn. Above it substeps are added, friction fades and a grab lags. */
export const SOFT_STRAIN: f32 = 0.17
/** What contacts stretch beyond this is drawn after them. Friction is gone, a grab has stopped, and a grip begins to slip. */
export const CONTACT_STRAIN: f32 = 0.3
/** What is still beyond this after collision is shortened again, and released if it stays so. */
export const HARD_STRAIN: f32 = 0.38
/** Collision has one more turn after that. No substep ends beyond this, whatever is in the way. */
export const MAX_STRAIN: f32 = 0.46
/** A limit counts as met within this much strain, so that iterating ends. */
export const STRAIN_TOLERANCE: f32 = 0.02
/** Gaps. A contact that starts a substep under this height is compressed. */
export const COMPRESSED: f32 = 0.9
/** Substeps in which the springs mend most of a correction. */
export const MENDING_SUBSTEPS: i32 = 3
/** How often length and collision take turns, before length wins. */
export const LIMIT_ROUNDS: i32 = 3
