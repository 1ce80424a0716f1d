import { type ThreeElements, useThree } from '@react-three/fiber'
import { type ReactElement, type RefObject, useCallback, useContext, useLayoutEffect, useRef, useState } from 'react'
import { Group, type Object3D } from 'three'
import { DraperyError } from '#core'
import type { ClothPin, VertexSelector } from '#three'
import { checkProps } from './check-props.js'
import { ClothContext } from './cloth.js'
import { useUnmount } from './use-unmount.js'

export interface PinProps extends Omit<ThreeElements['group'], 'args'> {
  /** The vertices that follow, chosen as in the cloth's `pin`. */
  vertices: VertexSelector
  /** Another object to follow, or a ref to it. While that is empty, the vertices are free. @default this group */
  to?: Object3D | RefObject<Object3D | null | undefined> | null
  /** Brings the vertices' centre to the origin of what they follow. Otherwise they keep their offset. @default false */
  snap?: boolean
}

/** A group inside a `<Cloth>` that some of its vertices follow: a curtain ring, a hand. */
export function Pin({ vertices, to, snap = false, ...groupProps }: PinProps): ReactElement {
  const mesh = useContext(ClothContext)
  if (!mesh) throw new DraperyError('invalid-use', '<Pin> holds the vertices of a cloth; put it inside a <Cloth>.')
  const invalidate = useThree((state) => state.invalidate)
  const [group] = useState(() => new Group())
  const pin = useRef<ClothPin>(null)
  checkProps('<Pin> prop', groupProps, group, ['vertices', 'to', 'snap'])

  useLayoutEffect(() => {
    const options = { vertices: vertices ?? null, to: to === undefined ? group : to, snap }
    if (pin.current) pin.current.set(options)
    else pin.current = mesh.addPin(options)
    invalidate()
  })
  useUnmount(
    useCallback(() => {
      pin.current?.remove()
      pin.current = null
      invalidate()
    }, [invalidate]),
    group,
  )
  return <primitive object={group} {...groupProps} />
}
