/** A cloth running in some engine. */
export interface Simulation {
  step(): void
  /** xyz per vertex of the scene. The array may be reused. */
  positions(): Float32Array
  dispose(): void
}

export interface SceneSimulation extends Simulation {
  /** Milliseconds that the cloth took to create, without its world and colliders. */
  readonly setUpMs: number
}
