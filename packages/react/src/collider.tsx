import type { ThreeElements } from '@react-three/fiber'
import { type ReactElement, type RefObject, useState } from 'react'
import { Group, type Object3D } from 'three'
import { ClothCollider, type ShapeName } from '#three'
import { checkProps } from './check-props.js'
import { useMember, useThrow } from './use-member.js'

export interface ColliderProps extends Omit<ThreeElements['group'], 'args'> {
  /**
   * One of three's geometries by name, or `'floor'` for the endless plane y = 0.
   * @default the shapes of the meshes inside
   */
  shape?: ShapeName
  /** The arguments of three's geometry that `shape` names; lengths are in metres. @default three's own */
  args?: readonly (number | boolean | undefined)[]
  /** An object elsewhere in the scene, or a ref to it, to use in place of this group. @default this group */
  of?: Object3D | RefObject<Object3D | null | undefined> | null
  /** Coulomb coefficient; against a cloth, the geometric mean of both counts. @default 0.5 */
  friction?: number
  /** Memberships in the high 16 bits, filter in the low 16, as in react-three-rapier. @default 0xffffffff */
  collisionGroups?: number
}

/** A group whose meshes are obstacles to cloth. It follows their world transforms, scale too. */
export function Collider({
  shape,
  args = [],
  of,
  friction = 0.5,
  collisionGroups = 0xffffffff,
  ...groupProps
}: ColliderProps): ReactElement {
  const [group] = useState(() => new Group())
  checkProps('<Collider> prop', groupProps, group, ['shape', 'args', 'of', 'friction', 'collisionGroups'])
  useMember(() => new ClothCollider(), {
    of: of === undefined ? group : of,
    shape: shape ?? null,
    args,
    friction,
    collisionGroups,
    onError: useThrow(),
  })
  return <primitive object={group} {...groupProps} />
}
