import { useFrame } from '@react-three/fiber'
import { Cloth, Collider, type FabricName } from 'drapery'
import { type ReactElement, useRef, useState } from 'react'
import { DoubleSide, type Group, MathUtils, SRGBColorSpace } from 'three'

interface FlagProps {
  /** m/s. */
  windSpeed: number
  /** Where the wind blows to, in degrees about the pole. */
  heading: number
  /** From 0, a steady wind, to 1. */
  gusts: number
  fabric: FabricName
}

/** A sun over the sea. */
function paintFlag(): HTMLCanvasElement {
  const canvas = Object.assign(document.createElement('canvas'), { width: 1200, height: 800 })
  const pen = canvas.getContext('2d') as CanvasRenderingContext2D
  pen.fillStyle = '#f6ecd9'
  pen.fillRect(0, 0, 1200, 800)
  pen.fillStyle = '#e2492b'
  pen.arc(480, 430, 250, 0, 2 * Math.PI)
  pen.fill()
  for (const [i, blue] of ['#3c8fa3', '#1f6288', '#14345c'].entries()) {
    pen.fillStyle = blue
    pen.fillRect(0, 500 + 100 * i, 1200, 100)
  }
  return canvas
}

/** m: the pole's radius, and the flag's length. */
const [POLE, FLY] = [0.024, 1.5]
/** Radians by which the swivel stops short of the wind. A flag that was exactly edge-on to it would not flutter. */
const LAG = 0.14

export function Flag({ windSpeed, heading, gusts, fabric }: FlagProps): ReactElement {
  const [picture] = useState(paintFlag)
  const angle = MathUtils.degToRad(heading)
  const [start] = useState(LAG - angle)
  const swivel = useRef<Group>(null)
  // The flag turns about the pole with the wind, the shorter way round, so that it never winds itself up.
  useFrame((_, delta) => {
    if (!swivel.current) return
    const rest = MathUtils.euclideanModulo(LAG - angle - swivel.current.rotation.y + Math.PI, 2 * Math.PI) - Math.PI
    swivel.current.rotation.y += MathUtils.damp(0, rest, 3, delta)
  })
  return (
    <>
      <group ref={swivel} rotation-y={start}>
        <Cloth
          position={[POLE + 0.006 + FLY / 2, 2.4, 0]}
          pin="left"
          fabric={fabric}
          wind={{ velocity: [windSpeed * Math.cos(angle), 0, windSpeed * Math.sin(angle)], gusts }}
          selfCollision
          smooth={1}
          draggable
        >
          <planeGeometry args={[FLY, 1, 47, 31]} />
          <meshPhysicalMaterial roughness={0.7} sheen={0.3} side={DoubleSide}>
            <canvasTexture attach="map" args={[picture]} colorSpace={SRGBColorSpace} anisotropy={8} />
          </meshPhysicalMaterial>
        </Cloth>
      </group>
      <Collider friction={0.1}>
        <mesh position-y={1.5}>
          <cylinderGeometry args={[POLE, POLE, 3]} />
          <meshStandardMaterial color="#f2efe9" roughness={0.35} />
        </mesh>
        <mesh position-y={3.03}>
          <sphereGeometry args={[0.045]} />
          <meshStandardMaterial color="#e0b25c" metalness={1} roughness={0.25} />
        </mesh>
      </Collider>
    </>
  )
}
