import { type ThreeElements, type ThreeEvent, useFrame, useStore, useThree } from '@react-three/fiber'
import { type ReactElement, type Ref, useCallback, useImperativeHandle, useLayoutEffect, useMemo, useRef } from 'react'
import type { Material, Object3D } from 'three'
import type { Divergence, Network } from '#classic'
import { checkBoolean, checkNumber } from '#core'
import { grabNetwork, NETWORK_DEFAULTS, NetworkMesh, type NetworkMeshOptions } from '#three'
import { checkProps } from './check-props.js'
import { useDrag } from './drag/use-drag.js'
import { canvasStoreOf } from './frame-loop.js'
import { useThrow } from './use-scene-object.js'
import { useUnmount } from './use-unmount.js'

/** What a `<SpringNetwork>` gives its `ref`. */
export interface SpringNetworkHandle {
  /** The object that is drawn. */
  readonly object: Object3D
  /** Resets the network, and asks for a frame. */
  reset(): void
}

export interface SpringNetworkProps
  extends NetworkMeshOptions,
    Omit<ThreeElements['object3D'], 'ref' | 'args' | 'onPointerDown'> {
  /** From `drapery/classic`. Its coordinates are this object's own. */
  network: Network
  /** As a prop or a child. @default plain fabric for a surface, and colours by kind for points and links */
  material?: Material
  /** Draws the network without stepping it. @default false */
  paused?: boolean
  /** Seconds simulated in each second: below 1 is slow motion. @default 1 */
  timeScale?: number
  /** Lets a mouse, a pen or a finger pull the nearest point; camera controls pause meanwhile. @default false */
  draggable?: boolean
  /** Called once each time that the network diverges. Its `message` says why. */
  onDiverge?: (divergence: Divergence) => void
  /** As on a `<mesh>`. It is called before a drag starts. */
  onPointerDown?: (event: ThreeEvent<PointerEvent>) => void
  /** Receives `{ object, reset() }`. */
  ref?: Ref<SpringNetworkHandle>
}

const OWN_PROPS: (keyof SpringNetworkProps & string)[] = [
  'network',
  'view',
  'smooth',
  'pointRadius',
  'linkRadius',
  'paused',
  'timeScale',
  'draggable',
  'onDiverge',
]

/** Seconds simulated in the first frame after a pause. On demand, fiber reports the whole pause as that frame's delta. */
const FIRST_FRAME: number = 1 / 60
/** A greater `timeScale` is taken for a mistake, and refused. */
const MAX_TIME_SCALE: number = 1000

/** Steps a `Network` of `drapery/classic` in the frame loop, and draws it. */
export function SpringNetwork({
  network,
  view = NETWORK_DEFAULTS.view,
  smooth = NETWORK_DEFAULTS.smooth,
  pointRadius = NETWORK_DEFAULTS.pointRadius,
  linkRadius = NETWORK_DEFAULTS.linkRadius,
  paused = false,
  timeScale = 1,
  draggable = false,
  onDiverge,
  ref,
  ...objectProps
}: SpringNetworkProps): ReactElement {
  const invalidate = useThree((state) => state.invalidate)
  const mesh = useMemo(() => new NetworkMesh(network), [network])
  checkProps('<SpringNetwork> prop', objectProps, mesh, OWN_PROPS)
  checkBoolean('paused', paused)
  checkNumber('timeScale', timeScale, 0, MAX_TIME_SCALE)

  useUnmount(
    useCallback(() => mesh.dispose(), [mesh]),
    mesh,
  )
  // After each render, since its owner may have changed the network too.
  useLayoutEffect(() => {
    mesh.set({ view, smooth, pointRadius, linkRadius })
    mesh.update()
    invalidate()
  })
  useImperativeHandle(ref, () => createHandle(mesh, invalidate), [mesh, invalidate])
  useSteps(mesh, paused ? 0 : timeScale, onDiverge)

  const dragProps = useDrag(mesh, draggable, objectProps, (hit) =>
    hit.object.parent === mesh ? grabNetwork(mesh, hit.point) : null,
  )
  return <primitive key={mesh.uuid} object={mesh} {...objectProps} {...dragProps} />
}

/** Advances and draws in each frame, and asks for the next while there is motion. */
function useSteps(mesh: NetworkMesh, timeScale: number, onDiverge?: (divergence: Divergence) => void): void {
  const fail = useThrow()
  const resting = useRef(true)
  const reported = useRef<Divergence>(undefined)
  const canvas = canvasStoreOf(useStore())
  useFrame((_, delta) => {
    const { frameloop, invalidate } = canvas.getState()
    const { network } = mesh
    const seconds = resting.current && frameloop === 'demand' ? FIRST_FRAME : Math.max(delta, 0)
    try {
      if (timeScale > 0) network.advance(timeScale * seconds)
      mesh.update()
    } catch (error) {
      return fail(error)
    }
    resting.current = timeScale === 0 || network.diverged
    if (!resting.current) invalidate()
    const { divergence } = network
    if (divergence === reported.current) return
    reported.current = divergence
    if (divergence) onDiverge?.(divergence)
  })
}

function createHandle(mesh: NetworkMesh, invalidate: () => void): SpringNetworkHandle {
  return {
    object: mesh,
    reset(): void {
      mesh.network.reset()
      invalidate()
    },
  }
}
