import { useThree } from '@react-three/fiber'
import { useCallback, useLayoutEffect, useState } from 'react'
import type { Object3D } from 'three'
import type { SceneObject } from '#three'
import { useClothScene } from './use-cloth-scene.js'
import { useUnmount } from './use-unmount.js'

/**
 * Keeps one object in the scene for the life of a component, and gives it its options after each render.
 * The object compares them by value, so inline arrays and objects change nothing.
 * `rendered` is what the component puts in three's scene, if that is not the object itself.
 */
export function useSceneObject<Options, T extends SceneObject & { set(options: Options): void }>(
  create: () => T,
  options: Options,
  rendered?: Object3D,
): T {
  const scene = useClothScene()
  const invalidate = useThree((state) => state.invalidate)
  const [object] = useState(create)
  useLayoutEffect(() => {
    object.set(options)
    scene.add(object)
    invalidate()
  })
  useUnmount(
    useCallback(() => {
      scene.remove(object)
      invalidate()
    }, [scene, object, invalidate]),
    rendered ?? (object as T & Object3D),
  )
  return object
}

/** A function that throws a fault, found in the frame loop, from this component to its error boundary. */
export function useThrow(): (error: unknown) => void {
  const [fault, setFault] = useState<{ error: unknown }>()
  if (fault) throw fault.error
  return useCallback((error: unknown) => setFault({ error }), [])
}
