export const PLANE: i32 = 0
export const SPHERE: i32 = 1
export const BOX: i32 = 2
export const CAPSULE: i32 = 3
export const CYLINDER: i32 = 4
export const TORUS: i32 = 5

@unmanaged
export class Placement {
  quaternion: v128
  scale: v128
  x: f64
  y: f64
  z: f64
}

/** An analytic collider, and its motion across the step. */
@unmanaged
export class Shape {
  /**
   * Sphere: radius. Box: half sizes. Capsule: radius, half length. Cylinder: bottom radius, half height, top radius.
   * Torus: radius, tube.
   */
  size: v128
  kind: i32
  from: Placement
  to: Placement
  /** Whether `from` and `to` differ. */
  moving: i32
  /** Whether it is a ball with a mass. */
  yields: i32
  friction: f32
  /** Its number among the bodies of the world. */
  slot: i32
}

/** What a ball has pushed in a substep. */
@unmanaged
export class Recoil {
  /** Σ r × m Δx, about its centre. */
  twist: v128
  mass: f32
}
