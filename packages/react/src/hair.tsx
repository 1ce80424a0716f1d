import { type ThreeElements, useThree } from '@react-three/fiber'
import { type ReactElement, type Ref, useEffect, useImperativeHandle, useState } from 'react'
import type { Mesh } from 'three'
import { type Hair as CoreHair, DraperyError } from '#core'
import { type DebugHairOptions, HAIR_DEFAULTS, HairMesh, type HairMeshOptions, DebugHair as Overlay } from '#three'
import { splitProps } from './check-props.js'
import { useSceneObject, useThrow } from './use-scene-object.js'

/** What a `<Hair>` gives its `ref`. */
export interface HairHandle {
  /** The mesh that is drawn. */
  readonly mesh: Mesh
  /** The core's hair. A new style, model or scale replaces it. At a first scale of 0 there is none yet. */
  readonly hair: CoreHair
  /** Puts the hair back in its style, where the head is now. */
  reset(): void
}

export interface HairProps
  extends Omit<HairMeshOptions, 'onError'>,
    Omit<ThreeElements['mesh'], 'ref' | 'args' | 'count' | 'material'> {
  /** Receives `{ mesh, hair, reset() }`. */
  ref?: Ref<HairHandle>
}

/**
 * Hair on the mesh, group or bone that it is inside. It grows from a geometry, as a child or a prop; or takes `guides`;
 * or else grows from the upper back of the mesh, and leaves a face at +z.
 */
export function Hair({ ref, castShadow = true, receiveShadow = true, ...props }: HairProps): ReactElement {
  const invalidate = useThree((state) => state.invalidate)
  const [mesh] = useState(() => new HairMesh())
  const [options, meshProps] = splitProps('Hair', props, HAIR_DEFAULTS, mesh)
  useSceneObject(() => mesh, { ...options, onError: useThrow() })
  const gl = useThree((state) => state.gl)
  useEffect(() => void mesh.loadShaders(gl).then(() => invalidate()), [mesh, gl, invalidate])
  useImperativeHandle(ref, () => createHandle(mesh, invalidate), [mesh, invalidate])
  return <primitive object={mesh} castShadow={castShadow} receiveShadow={receiveShadow} {...meshProps} />
}

function createHandle(mesh: HairMesh, invalidate: () => void): HairHandle {
  return {
    mesh,
    get hair(): CoreHair {
      if (mesh.hair) return mesh.hair
      throw new DraperyError('invalid-use', 'This hair is not running: mount it, and give it a scale other than 0.')
    },
    reset(): void {
      mesh.reset()
      invalidate()
    },
  }
}

export interface DebugHairProps extends DebugHairOptions {
  /** @default true */
  visible?: boolean
}

/** Inside a `<Hair>`, draws the strands that are simulated: blue, mint, amber and red for levels 0 to 3 of a wisp. */
export function DebugHair({ opacity = 1, visible = true, ...unknown }: DebugHairProps): ReactElement {
  const overlay = useSceneObject(() => new Overlay(), { opacity, ...unknown })
  return <primitive object={overlay} visible={visible} />
}
