import type { ReactElement } from 'react'
import { DEBUG_CLOTH_DEFAULTS, type DebugClothOptions, DebugCloth as Overlay } from '#three'
import { withDefaults } from './check-props.js'
import { useSceneObject } from './use-scene-object.js'

export interface DebugClothProps extends DebugClothOptions {
  /** A hidden overlay costs nothing. @default true */
  visible?: boolean
}

/** Draws what the solver simulates, as lines: inside a `<Cloth>` for that cloth, elsewhere for the world. */
export function DebugCloth({ visible = true, ...props }: DebugClothProps): ReactElement {
  const overlay = useSceneObject(() => new Overlay(), withDefaults(DEBUG_CLOTH_DEFAULTS, props))
  return <primitive object={overlay} visible={visible} />
}
