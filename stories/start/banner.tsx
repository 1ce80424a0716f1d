import { Cloth, Collider, DebugSpheres, type FabricName } from 'drapery'
import type { ReactElement } from 'react'
import { DoubleSide } from 'three'

interface BannerProps {
  fabric: FabricName
  /** The wind along the banner, m/s. */
  windX: number
  /** The wind towards the ball, m/s. */
  windZ: number
  /** Draws the solver's bounding spheres. */
  spheres: boolean
}

/** A banner that waves, meets a ball, and can be pulled with the mouse. */
export function Banner({ fabric, windX, windZ, spheres }: BannerProps): ReactElement {
  return (
    <>
      <Cloth pin="top" fabric={fabric} wind={[windX, 0, windZ]} selfCollision draggable>
        <planeGeometry args={[1.5, 1, 47, 31]} />
        <meshPhysicalMaterial
          color="#b3203c"
          roughness={0.45}
          metalness={0.45}
          sheen={0.5}
          sheenColor="#b3203c"
          side={DoubleSide}
        />
      </Cloth>
      <Collider>
        <mesh position={[0, -0.2, 0.4]}>
          <sphereGeometry args={[0.25, 64, 32]} />
          <meshStandardMaterial color="#f1ece4" roughness={0.4} />
        </mesh>
      </Collider>
      <mesh position-y={0.51} rotation-z={Math.PI / 2}>
        <capsuleGeometry args={[0.014, 1.66]} />
        <meshStandardMaterial color="#d9ab5a" metalness={1} roughness={0.3} />
      </mesh>
      {spheres && <DebugSpheres />}
    </>
  )
}
