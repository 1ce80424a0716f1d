import { type ThreeElements, useThree } from '@react-three/fiber'
import { type ReactElement, type Ref, type RefObject, useImperativeHandle, useState } from 'react'
import { Group, type Object3D } from 'three'
import { ClothCollider, type ClothColliderOptions, COLLIDER_DEFAULTS, type ShapeName, type Vec3Like } from '#three'
import { splitProps } from './check-props.js'
import { useSceneObject, useThrow } from './use-scene-object.js'

/** What a `<Collider>` gives its `ref`: its group, with the means to handle a ball that has a `mass`. */
export interface ColliderHandle extends Group {
  /** Throws the ball: this is its velocity over the next step, in m/s and in world space. */
  launch(velocity: Vec3Like): void
  /** Puts the ball back where it was last placed, at rest. */
  reset(): void
}

export interface ColliderProps
  extends Omit<ClothColliderOptions, 'shape' | 'of' | 'onError'>,
    Omit<ThreeElements['group'], 'args' | 'ref'> {
  /**
   * One of three's geometries by name, `'floor'` for the endless plane y = 0, `'hull'` for each mesh's convex hull,
   * or `'capsules'` for capsules fitted to the bones of skinned meshes.
   * @default the shapes of the meshes inside
   */
  shape?: ShapeName
  /** The arguments of three's geometry that `shape` names; lengths are in metres. @default three's own */
  args?: readonly (number | boolean | undefined)[]
  /** An object elsewhere in the scene, or a ref to it, to use in place of this group. @default this group */
  of?: Object3D | RefObject<Object3D | null | undefined> | null
  /** Receives the group, which also has `launch(velocity)` and `reset()`. */
  ref?: Ref<ColliderHandle> | Ref<Group>
}

/** A group whose meshes are obstacles to cloth. It follows their world transforms, scale too. */
export function Collider({ ref, ...props }: ColliderProps): ReactElement {
  const invalidate = useThree((state) => state.invalidate)
  const [group] = useState(() => new Group())
  const [options, groupProps] = splitProps('Collider', props, { ...COLLIDER_DEFAULTS, of: group }, group)
  const collider = useSceneObject(() => new ClothCollider(), { ...options, onError: useThrow() }, group)
  useImperativeHandle(ref as Ref<ColliderHandle>, () => createHandle(group, collider, invalidate), [
    group,
    collider,
    invalidate,
  ])
  return <primitive object={group} {...groupProps} />
}

function createHandle(group: Group, collider: ClothCollider, invalidate: () => void): ColliderHandle {
  return Object.assign(group, {
    launch(velocity: Vec3Like): void {
      collider.launch(velocity)
      invalidate()
    },
    reset(): void {
      collider.reset()
      invalidate()
    },
  })
}
