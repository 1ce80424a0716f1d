// Constants that the kernels share with TypeScript, and so with the GPU's shaders.

/** m/s. Nothing that cloth hangs from or meets moves so fast, so a faster move is a cut to another place. */
export const JUMP_SPEED: f32 = 60
/** m/s. A grabbed particle moves towards its target no faster than this, so an obstacle can hold it back. */
export const GRAB_SPEED: f32 = 6
/** m/s at which a particle that is too near a collider, or inside it, is eased out. Easing adds no velocity. */
export const EASING_SPEED: f32 = 1
/** Newton steps along a particle's path towards an analytic collider. */
export const MAX_VERTEX_ADVANCES: i32 = 6

/** Drag along the surface, as a share of that across it. It is what makes a flag stream out. */
export const SKIN_FRICTION: f32 = 0.04
/** m/s. Below this speed drag is linear, as viscosity makes it, so that a sway dies out in finite time. */
export const VISCOUS_SPEED: f32 = 0.5
/** m/s² that give exactly flat cloth a side to buckle to: too little to see, and enough for a wrinkle to grow from. */
export const PERTURBATION: f32 = 1e-6
/** Particles from one perturbed pair to the next. No grid is likely to share this period. */
export const PERTURBATION_STRIDE: i32 = 7

/** Yarns jam at about 30° of shear, where a quad's diagonal is this many times its rest length. */
export const JAMMED: f32 = 1.22
/** The firmness of a jammed diagonal, at which a substep undoes about half of its excess length. */
export const JAM_FIRMNESS: f32 = 0.42
/**
 * Tension also pulls a thread straight, and that part is explicit: past λ w ≈ length / 2 it overshoots, and the thread
 * shivers. A compliance of this many times strain × inverse masses keeps λ under the limit.
 */
export const TENSION_GUARD: f32 = 0.3
/** The share of a compression that a substep undoes. Threads that were rigid struts would jam a pile, and zigzag. */
export const COMPRESSION: f32 = 0.5
