import { Doubles, Floats, Ints, Points } from '../lib/arrays'

/** Where an animation has each particle, and how far the particle may leave that place. */
@unmanaged
export class Skin {
  /** xyz for each of the user's vertices, in world space. */
  given: Doubles
  /** Each particle of the unrefined surface is a blend of three of those. */
  sources: Ints
  weights: Points

  /** The targets when the last step began, when it ended, and when the next one ends. */
  from: Points
  to: Points
  goal: Points
  normals: Points
  /** Where particles are drawn, if that is not where they are. */
  shown: Points

  /** Metres that each particle may leave its target. `limits` is the solver's copy, with Infinity for a pinned one. */
  maxDistances: Floats
  limits: Floats
  backstop: f32
  blend: f32
  /** The farthest that a target moves in the next step. */
  leap: f32
}
