import type { Scene } from '../../scene/scene.js'

/** Runs while the colliders are on their way. It imports nothing of the solver, which only hair's users download. */
export function stepHair({ systems }: Scene): void {
  for (let i = 0; i < systems.length; i++) systems[i].step()
}
