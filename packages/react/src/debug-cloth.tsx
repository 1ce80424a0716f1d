import type { ReactElement } from 'react'
import { type DebugClothOptions, DebugCloth as Overlay } from '#three'
import { useSceneObject } from './use-scene-object.js'

export interface DebugClothProps extends DebugClothOptions {
  /** A hidden overlay costs nothing. @default true */
  visible?: boolean
}

/** Draws what the solver simulates, as lines: inside a `<Cloth>` for that cloth, elsewhere for the world. */
export function DebugCloth({
  show = 'levels',
  maxStrain = 0.05,
  opacity = 1,
  visible = true,
  ...unknown
}: DebugClothProps): ReactElement {
  const overlay = useSceneObject(() => new Overlay(), { show, maxStrain, opacity, ...unknown })
  return <primitive object={overlay} visible={visible} />
}
