import { type ThreeElements, useFrame } from '@react-three/fiber'
import type { ClothHandle } from 'drapery'
import { type ReactElement, type RefObject, useRef } from 'react'
import { BufferGeometry, Float32BufferAttribute, type Mesh } from 'three'
import type { Specimen } from '../../packages/core/testing/lab.js'

/** A level specimen's geometry, with a print that spans `size` metres about the origin. */
export function geometryOf({ mesh: { positions, indices } }: Specimen, size: number): BufferGeometry {
  const uvs = positions.filter((_, i) => i % 3 !== 1).map((metres) => 0.5 + metres / size)
  return new BufferGeometry()
    .setIndex([...indices])
    .setAttribute('position', new Float32BufferAttribute([...positions], 3))
    .setAttribute('uv', new Float32BufferAttribute([...uvs], 2))
}

/** Draws a cloth a second time, with a transform and a material of its own. */
export function Likeness({
  of,
  ...props
}: { of: RefObject<ClothHandle | null> } & ThreeElements['mesh']): ReactElement {
  const likeness = useRef<Mesh>(null)
  useFrame(() => {
    if (likeness.current && of.current) likeness.current.geometry = of.current.mesh.geometry
  })
  return <mesh ref={likeness} {...props} />
}
