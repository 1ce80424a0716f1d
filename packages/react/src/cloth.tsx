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
import { type Cloth as CoreCloth, DraperyError, type Fabric, type FabricName, type Refine, type Wind } from '#core'
import { type ClothContact, ClothMesh, gripCloth, type VertexSelector } from '#three'
import { checkProps } from './check-props.js'
import { useDrag } from './use-drag.js'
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

export interface ClothProps extends Omit<ThreeElements['mesh'], 'ref' | 'args' | 'onPointerDown'> {
  /** A preset, or values in SI units that override cotton. @default 'cotton' */
  fabric?: FabricName | Partial<Fabric>
  /**
   * The vertices that are held: `'top'`, `'bottom'`, `'left'`, `'right'`, `'top-corners'`, `'corners'`, indices,
   * `(position, index) => boolean`, or `{ attribute }` for painted weights. They follow the cloth's transform.
   * @default none, but 'top' for a cloth with no geometry
   */
  pin?: VertexSelector | false | null
  /** The air's velocity in m/s, or `{ velocity, gusts }` with gusts from 0 to 1. @default the world's wind */
  wind?: Wind | null
  /** Whether it meets itself, and every other cloth that has this on. @default false */
  selfCollision?: boolean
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
  /** Levels of smooth subdivision, 0 to 4, for drawing only. Each has four times the triangles. @default 0 */
  smooth?: number
  /** Memberships in the high 16 bits, filter in the low 16, as in react-three-rapier. @default 0xffffffff */
  collisionGroups?: number
  /** Lets a mouse, a pen or a finger pull the cloth; camera controls pause meanwhile. @default false */
  draggable?: boolean
  /** Seconds, at most 60, that are simulated before the cloth is first shown. @default 0 */
  settle?: number
  /** Called when it begins to touch a collider, another cloth or itself: with what, where and how hard. */
  onContact?: (contact: ClothContact) => void
  /** Called when the cloth has come to rest. */
  onSleep?: () => void
  /** Called when a sleeping cloth moves again. */
  onWake?: () => void
  /** As on a `<mesh>`. It is called before a drag starts. */
  onPointerDown?: (event: ThreeEvent<PointerEvent>) => void
  /** Receives `{ mesh, cloth, reset() }`. */
  ref?: Ref<ClothHandle>
}

const OWN_PROPS: (keyof ClothProps)[] = [
  'fabric',
  'pin',
  'wind',
  'selfCollision',
  'edgeLength',
  'refine',
  'smooth',
  'collisionGroups',
  'draggable',
  'settle',
  'onContact',
  'onSleep',
  'onWake',
]

export const ClothContext: Context<ClothMesh | null> = /* @__PURE__ */ createContext<ClothMesh | null>(null)

/** A `<mesh>` that is cloth. Without a geometry it is a 1 m sheet, pinned along its top. */
export function Cloth(props: ClothProps): ReactElement {
  const [mesh] = useState(() => new ClothMesh())
  const [defaultMaterial] = useState(mesh.material as Material)
  useEffect(() => () => defaultMaterial.dispose(), [defaultMaterial])
  return useCloth('Cloth', mesh, props)
}

/** Runs a cloth by the props that all cloths have, and renders it. `options` are those of its own kind. */
export function useCloth(
  component: string,
  mesh: ClothMesh,
  {
    fabric = 'cotton',
    pin,
    wind = null,
    selfCollision = false,
    edgeLength = null,
    refine = null,
    smooth = 0,
    collisionGroups = 0xffffffff,
    draggable = false,
    settle = 0,
    onContact,
    onSleep,
    onWake,
    onPointerDown,
    ref,
    children,
    ...meshProps
  }: ClothProps,
  options: object = {},
): ReactElement {
  const invalidate = useThree((state) => state.invalidate)
  useSceneObject(() => mesh, {
    ...options,
    fabric,
    pin: pin === undefined ? null : pin === null || pin === false ? [] : pin,
    wind,
    selfCollision,
    edgeLength: edgeLength === false ? null : edgeLength,
    refine: refine === false ? null : refine,
    smooth,
    collisionGroups,
    settle,
    onContact: onContact ?? null,
    onSleep: onSleep ?? null,
    onWake: onWake ?? null,
    onError: useThrow(),
  })
  checkProps(`<${component}> prop`, meshProps, mesh, [...OWN_PROPS, ...Object.keys(options)])
  useImperativeHandle(ref, () => createHandle(mesh, invalidate), [mesh, invalidate])

  const startDrag = useDrag(draggable, (hit) => (hit.object === mesh ? gripCloth(hit) : null))
  const press = (event: ThreeEvent<PointerEvent>): void => {
    onPointerDown?.(event)
    startDrag(event)
  }
  return (
    <primitive object={mesh} {...meshProps} onPointerDown={draggable ? press : onPointerDown}>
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
