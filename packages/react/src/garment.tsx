import { type ReactElement, type RefObject, useLayoutEffect, useRef, useState } from 'react'
import { Mesh, type Object3D } from 'three'
import { DraperyError } from '#core'
import { CLOTH_DEFAULTS, ClothGarment, GARMENT_DEFAULTS, type MaxDistance } from '#three'
import { type ClothProps, useCloth } from './cloth.js'

/** What a garment takes from its mesh, and so has no prop for. */
type Taken = `${'position' | 'rotation' | 'quaternion' | 'scale' | 'matrix' | 'geometry'}${string}`

const TAKEN: RegExp = /^(position|rotation|quaternion|scale|matrix|geometry)/
const INHERITED: RegExp = /^(castShadow|receiveShadow|renderOrder|custom\w+Material)$/

export interface GarmentProps extends Omit<ClothProps, Taken> {
  /** A mesh of a model, skinned or parented to a bone; the group of a mesh of several materials; or a ref to either. */
  mesh: Object3D | RefObject<Object3D | null | undefined>
  /**
   * Metres that each vertex may leave its animated place: a number, `(position, index) => number`, or
   * `{ attribute, scale }` for painted weights. 0 holds it there. @default holds each piece's top, and frees its hem
   */
  maxDistance?: MaxDistance | null
  /** Metres that it may sink behind its animated place. @default Infinity */
  backstop?: number
  /** From 0, which draws the animation, to 1, which draws the simulation. @default 1 */
  blend?: number
}

/** Cloth in place of a mesh of an animated model. The original is hidden while this is mounted. */
export function Garment(props: GarmentProps): ReactElement {
  const { mesh } = props
  const taken = Object.keys(props).find((name) => TAKEN.test(name))
  if (taken) throw new DraperyError('invalid-use', `A <Garment> takes its ${taken} from its mesh; set it on the model.`)
  const [garment] = useState(() => new ClothGarment(mesh))
  // A missing mesh is passed on as `null`, which is refused by name.
  const defaults = { ...CLOTH_DEFAULTS, ...GARMENT_DEFAULTS, mesh: null }
  const element = useCloth('Garment', garment, props, defaults)
  const last = useRef(props)
  useLayoutEffect(() => {
    for (const [name, value] of Object.entries(last.current)) {
      if (value !== undefined && props[name as keyof typeof props] === undefined) restore(garment, name, mesh)
    }
    last.current = props
  })
  // On taking over a mesh, the garment has copied these from it. Those that are given as props win.
  useLayoutEffect(() => {
    for (const name of ['castShadow', 'receiveShadow', 'renderOrder'] as const) {
      if (props[name] !== undefined) Object.assign(garment, { [name]: props[name] })
    }
  })
  return element
}

/** Undoes a prop that has been taken away. Fiber leaves 0 in its place, as it cannot build a garment to ask. */
function restore(garment: ClothGarment, name: string, mesh: GarmentProps['mesh']): void {
  // A garment without a material takes those of its mesh in the next frame.
  const blank = new Mesh(undefined, [])
  if (!(name in blank) || name === 'children') return
  const original = ('current' in mesh ? mesh.current : mesh)?.getObjectByProperty('isMesh', true)
  const source = (INHERITED.test(name) && original) || blank
  Object.assign(garment, { [name]: Reflect.get(source, name) })
}
