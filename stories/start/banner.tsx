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
      <Cloth pin="top" fabric={fabric} wind={[windX, 0, windZ]} draggable>
        <planeGeometry args={[1.5, 1, 47, 31]} />
        <meshPhysicalMaterial
          color="crimson"
          roughness={0.45}
          metalness={0.45}
          sheen={0.5}
          sheenColor="crimson"
          side={DoubleSide}
        />
      </Cloth>
      <Collider>
        <mesh position={[0, -0.2, 0.4]}>
          <sphereGeometry args={[0.25, 64, 32]} />
          <meshStandardMaterial roughness={0.4} />
        </mesh>
      </Collider>
      {spheres && <DebugSpheres />}
    </>
  )
}
