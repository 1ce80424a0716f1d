import { Canvas } from '@react-three/fiber'
import { Cloth, Collider, DebugSpheres, Garment } from 'drapery'
import { renderToString } from 'react-dom/server'
import { DoubleSide, type SkinnedMesh } from 'three'

/** The first sample, as a server renders it. */
export const result: string = renderToString(
  <Canvas>
    <Cloth pin="top" fabric="silk" wind={[2, 0, 1]} draggable>
      <planeGeometry args={[1.5, 1, 47, 31]} />
      <meshStandardMaterial color="crimson" side={DoubleSide} />
    </Cloth>
    <Collider>
      <mesh position={[0, -0.2, 0.4]}>
        <sphereGeometry args={[0.25]} />
        <meshStandardMaterial />
      </mesh>
    </Collider>
    <DebugSpheres />
  </Canvas>,
)

export const Dressed = ({ nodes }: { nodes: Record<string, SkinnedMesh> }) => (
  <>
    <Garment mesh={nodes.Skirt} maxDistance={({ y }) => 1 - y} backstop={0.02} edgeLength={0.03} castShadow />
    <Collider of={nodes.Body} shape="capsules" />
  </>
)

// @ts-expect-error The core's types reach through the React entry, so they refuse a fabric that does not exist.
export const misspelt = <Cloth fabric="slik" />
