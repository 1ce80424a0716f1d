import { Cloth, Collider, DebugCloth, type DebugClothProps, DebugSpheres } from 'drapery'
import type { ReactElement } from 'react'
import { DoubleSide } from 'three'

interface DroppedSquareProps {
  /** How often each edge of the 20×20 mesh can be halved. */
  levels: number
  /** It refines where it bends by more than this many degrees. */
  threshold: number
  /** Levels run from blue through mint and amber to red. */
  view: 'shaded' | DebugClothProps['show']
  /** Draws the spheres with which the solver finds what the cloth may touch. */
  spheres: boolean
}

/** The scene of Villard's paper: a 40 cm square falls on a 12 cm ball. */
export function DroppedSquare({ levels, threshold, view, spheres }: DroppedSquareProps): ReactElement {
  const color = view === 'shaded' ? '#b3203c' : '#141b26'
  return (
    <>
      <Cloth
        position-y={0.38}
        rotation-x={-Math.PI / 2}
        refine={{ levels, curvature: (threshold * Math.PI) / 180 }}
        selfCollision
        draggable
      >
        <planeGeometry args={[0.4, 0.4, 19, 19]} />
        <meshPhysicalMaterial
          color={color}
          roughness={0.45}
          metalness={0.45}
          sheen={0.5}
          sheenColor={color}
          side={DoubleSide}
        />
        {view !== 'shaded' && <DebugCloth show={view} opacity={0.55} />}
        <DebugSpheres visible={spheres} />
      </Cloth>
      <Collider>
        <mesh position-y={0.3}>
          <sphereGeometry args={[0.06, 48, 32]} />
          <meshStandardMaterial color="#f1ece4" roughness={0.4} />
        </mesh>
        <mesh position-y={0.125}>
          <cylinderGeometry args={[0.004, 0.004, 0.25]} />
          <meshStandardMaterial color="#d9ab5a" metalness={1} roughness={0.3} />
        </mesh>
      </Collider>
      <Collider shape="floor" />
    </>
  )
}
