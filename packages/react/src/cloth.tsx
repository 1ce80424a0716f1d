import { type ThreeElements, type ThreeEvent, useThree } from '@react-three/fiber'
import {
  type Context,
  createContext,
  type ReactElement,
  type Ref,
  useEffect,
  useImperativeHandle,
  useState,
} from 'react'
import type { Material, Mesh } from 'three'
import { type Cloth as CoreCloth, DraperyError, type Refine } from '#core'
import { CLOTH_DEFAULTS, ClothMesh, type ClothMeshOptions, grabCloth, type VertexSelector } from '#three'
import { splitProps } from './check-props.js'
import { useDrag } from './drag/use-drag.js'
import { useSceneObject, useThrow } from './use-scene-object.js'

/** What a `<Cloth>` gives its `ref`. */
export interface ClothHandle {
  /** The mesh that is drawn. */
  readonly mesh: Mesh
  /** The core's cloth. A new geometry, `edgeLength` or `refine.levels` replaces it. At a first scale of 0 there is none yet. */
  readonly cloth: CoreCloth
  /** Puts the cloth back in its rest shape, where the mesh is now. */
  reset(): void
}

export interface ClothProps
  extends Omit<ClothMeshOptions, 'pin' | 'edgeLength' | 'refine' | 'onError'>,
    Omit<ThreeElements['mesh'], 'ref' | 'args' | 'onPointerDown'> {
  /**
   * The vertices that are held: `'top'`, `'bottom'`, `'left'`, `'right'`, `'top-corners'`, `'corners'`, indices,
   * `(position, index) => boolean`, or `{ attribute }` for painted weights. They follow the cloth's transform.
   * @default none, but 'top' for a cloth with no geometry
   */
  pin?: VertexSelector | false | null
  /**
   * Metres. Simulates an even mesh of this edge length, on which the geometry rides with its own detail.
   * A change starts the cloth again. @default the geometry's own triangles
   */
  edgeLength?: number | false | null
  /**
   * Adds particles where the cloth is touched or folds, and takes them away again: `{ levels: 2 }` can halve each edge
   * twice. Other `levels` start the cloth again. @default none
   */
  refine?: Refine | false | null
  /** Lets a mouse, a pen or a finger pull the cloth; camera controls pause meanwhile. @default false */
  draggable?: boolean
  /** As on a `<mesh>`. It is called before a drag starts. */
  onPointerDown?: (event: ThreeEvent<PointerEvent>) => void
  /** Receives `{ mesh, cloth, reset() }`. */
  ref?: Ref<ClothHandle>
}

export const ClothContext: Context<ClothMesh | null> = /* @__PURE__ */ createContext<ClothMesh | null>(null)

/** A `<mesh>` that is cloth. Without a geometry it is a 1 m sheet, pinned along its top. */
export function Cloth(props: ClothProps): ReactElement {
  const [mesh] = useState(() => new ClothMesh())
  const [defaultMaterial] = useState(mesh.material as Material)
  useEffect(() => () => defaultMaterial.dispose(), [defaultMaterial])
  return useCloth('Cloth', mesh, props)
}

/** Runs a cloth by its props, and renders it. `defaults` has each option of its kind of cloth. */
export function useCloth(
  component: string,
  mesh: ClothMesh,
  { pin, edgeLength, refine, draggable = false, ref, children, ...props }: ClothProps,
  defaults: ClothMeshOptions = CLOTH_DEFAULTS,
): ReactElement {
  const invalidate = useThree((state) => state.invalidate)
  const [options, meshProps] = splitProps(component, props, defaults, mesh, ['draggable'])
  // These three may be `false`, so that they can be written as `condition && value`.
  if (pin !== undefined) options.pin = pin === null || pin === false ? [] : pin
  if (edgeLength !== undefined && edgeLength !== false) options.edgeLength = edgeLength
  if (refine !== undefined && refine !== false) options.refine = refine
  useSceneObject(() => mesh, { ...options, onError: useThrow() })
  useImperativeHandle(ref, () => createHandle(mesh, invalidate), [mesh, invalidate])

  const dragProps = useDrag(mesh, draggable, meshProps, (hit) => (hit.object === mesh ? grabCloth(hit) : null))
  return (
    <primitive object={mesh} {...meshProps} {...dragProps}>
      <ClothContext value={mesh}>{children}</ClothContext>
    </primitive>
  )
}

function createHandle(mesh: ClothMesh, invalidate: () => void): ClothHandle {
  return {
    mesh,
    get cloth(): CoreCloth {
      if (mesh.cloth) return mesh.cloth
      throw new DraperyError('invalid-use', 'This cloth is not running: mount it, and give it a scale other than 0.')
    },
    reset(): void {
      mesh.reset()
      invalidate()
    },
  }
}
