import type { ReactElement } from 'react'
import { DEBUG_SPHERES_DEFAULTS, type DebugSpheresOptions, DebugSpheres as Overlay } from '#three'
import { withDefaults } from './check-props.js'
import { useSceneObject } from './use-scene-object.js'

export interface DebugSpheresProps extends DebugSpheresOptions {
  /** A hidden overlay costs nothing. @default true */
  visible?: boolean
}

/** Draws the solver's bounding spheres: inside a `<Cloth>` those of that cloth, elsewhere those of the world. */
export function DebugSpheres({ visible = true, ...props }: DebugSpheresProps): ReactElement {
  const overlay = useSceneObject(() => new Overlay(), withDefaults(DEBUG_SPHERES_DEFAULTS, props))
  return <primitive object={overlay} visible={visible} />
}
