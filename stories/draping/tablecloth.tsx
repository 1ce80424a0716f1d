import { Cloth, Collider, type FabricName } from 'drapery'
import { type ReactElement, useState } from 'react'
import { DoubleSide, SRGBColorSpace } from 'three'

interface TableclothProps {
  table: 'round' | 'square'
  /** The side of the cloth, m. */
  size: number
  fabric: FabricName
  /** The table's Coulomb coefficient. Lower it, and pull at a corner. */
  friction: number
}

const oak = <meshStandardMaterial color="#8a5a36" roughness={0.5} />

function paintGingham(): HTMLCanvasElement {
  const canvas = Object.assign(document.createElement('canvas'), { width: 992, height: 992 })
  const pen = canvas.getContext('2d') as CanvasRenderingContext2D
  pen.fillStyle = '#f8f3e8'
  pen.fillRect(0, 0, 992, 992)
  pen.fillStyle = 'rgb(186 24 32 / 58%)'
  for (let at = 0; at < 992; at += 64) {
    pen.fillRect(at, 0, 32, 992)
    pen.fillRect(0, at, 992, 32)
  }
  return canvas
}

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
