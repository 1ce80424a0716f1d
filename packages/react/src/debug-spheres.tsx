import type { ReactElement } from 'react'
import { DebugSpheres as Overlay } from '#three'
import { useSceneObject } from './use-scene-object.js'

export interface DebugSpheresProps {
  /** One depth of the hierarchy, where the root is 0; a range `[first, last]`; or the leaves. @default 'leaves' */
  depth?: number | readonly [first: number, last: number] | 'leaves'
  /** Every sphere, or only those that met something in the last step. @default 'all' */
  show?: 'all' | 'touching'
  /** From 0 to 1. @default 0.6 */
  opacity?: number
  /** A hidden overlay costs nothing. @default true */
  visible?: boolean
}

/** Draws the solver's bounding spheres: inside a `<Cloth>` those of that cloth, elsewhere those of the world. */
export function DebugSpheres({
  depth = 'leaves',
  show = 'all',
  opacity = 0.6,
  visible = true,
  ...unknown
}: DebugSpheresProps): ReactElement {
  const overlay = useSceneObject(() => new Overlay(), { depth, show, opacity, ...unknown })
  return <primitive object={overlay} visible={visible} />
}
