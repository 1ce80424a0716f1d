import { createPortal, useFrame } from '@react-three/fiber'
import { DebugCloth, DebugHair, DebugSpheres, SpringNetwork } from 'drapery'
import type { HairMesh, NetworkMesh } from 'drapery/three'
import { Fragment, type ReactElement, use, useEffect } from 'react'
import type { Material } from 'three'
import { SceneContext } from '../../../packages/react/src/use-cloth-scene.js'
import { OVERLAY, useSubjects } from './subjects.js'
import { Switched } from './switches.js'

/** The simulated strands, in place of the hairs that would hide them. */
function Strands({ hair }: { hair: HairMesh }): ReactElement {
  const show = (visible: boolean): void => void Object.assign(hair.material as Material, { visible })
  useFrame(() => show(false))
  useEffect(() => () => show(true))
  return createPortal(<DebugHair />, hair)
}

/** The links of a network that is drawn as a surface. */
function Links({ mesh }: { mesh: NetworkMesh }): ReactElement {
  const links = <SpringNetwork name={OVERLAY} network={mesh.network} pointRadius={0} linkRadius={0.002} paused />
  return createPortal(links, mesh)
}

/** The library's own overlays, put into every world of a story. */
export function Overlays(): ReactElement {
  const { spheres, wireframe } = use(Switched)
  const { worlds, hairs, networks } = useSubjects()
  return (
    <>
      {[...worlds.entries()].map(([place, world]) => (
        <Fragment key={place}>
          <SceneContext key={OVERLAY} value={world}>
            {spheres && <DebugSpheres />}
            {wireframe && <DebugCloth />}
          </SceneContext>
        </Fragment>
      ))}
      {wireframe && hairs.map((hair) => <Strands key={hair.uuid} hair={hair} />)}
      {wireframe && networks.map((mesh) => mesh.network.faces.length > 0 && <Links key={mesh.uuid} mesh={mesh} />)}
    </>
  )
}
