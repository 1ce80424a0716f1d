import { Cloth, Collider, type FabricName } from 'drapery'
import { type ReactElement, useState } from 'react'
import { DoubleSide, SRGBColorSpace } from 'three'
import { paintGingham } from './gingham.js'

interface TableclothProps {
  table: 'round' | 'square'
  /** The side of the cloth, m. */
  size: number
  fabric: FabricName
  /** The table's Coulomb coefficient. Lower it, and pull at a corner. */
  friction: number
}

const oak = <meshStandardMaterial color="#8a5a36" roughness={0.5} />

function Leg({ turn }: { turn: number }): ReactElement {
  return (
    <group rotation-y={turn}>
      <mesh position={[0.33, 0.36, 0]} rotation-z={0.14}>
        <cylinderGeometry args={[0.03, 0.017, 0.74]} />
        {oak}
      </mesh>
    </group>
  )
}

export function Tablecloth({ table, size, fabric, friction }: TableclothProps): ReactElement {
  const [gingham] = useState(paintGingham)
  return (
    // A new table gets the cloth laid again.
    <group key={table}>
      <Cloth
        position-y={1}
        rotation={[-Math.PI / 2 + 0.06, 0, 0.15]}
        fabric={fabric}
        selfCollision
        smooth={1}
        draggable
      >
        <planeGeometry args={[size, size, 51, 51]} />
        <meshPhysicalMaterial roughness={0.9} sheen={0.25} side={DoubleSide}>
          <canvasTexture attach="map" args={[gingham]} colorSpace={SRGBColorSpace} anisotropy={8} />
        </meshPhysicalMaterial>
      </Cloth>
      <Collider friction={friction}>
        <mesh position-y={0.74}>
          {table === 'round' ? (
            <cylinderGeometry args={[0.5, 0.5, 0.04, 64]} />
          ) : (
            <boxGeometry args={[0.9, 0.04, 0.9]} />
          )}
          {oak}
        </mesh>
        {[1, 3, 5, 7].map((eighth) => (
          <Leg key={eighth} turn={(eighth * Math.PI) / 4} />
        ))}
      </Collider>
      <Collider shape="floor" />
    </group>
  )
}
