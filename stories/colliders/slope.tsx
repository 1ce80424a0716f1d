import { Cloth, Collider, DebugSpheres, fabrics } from 'drapery'
import { type ReactElement, useState } from 'react'
import { DoubleSide, MathUtils, SRGBColorSpace } from 'three'
import { Caption } from '../stage/caption.js'

interface SlopeProps {
  /** Degrees from level. A cloth slides once the tangent of this passes its friction. */
  angle: number
  /** The board's Coulomb coefficient. With a cloth's, it makes their geometric mean. */
  friction: number
  /** Draws the spheres with which the solver finds what may touch. */
  spheres: boolean
}

/** On a board of 0.5, these let go at 18°, 24° and 35°. */
const SAMPLES = [
  { friction: 0.2, color: '#b3203c', z: 0.42 },
  { friction: 0.4, color: '#d98e1f', z: 0 },
  { friction: 1, color: '#17735f', z: -0.42 },
]
/** m: the board's length, and where its lower end is. */
const LENGTH = 1.2
const [END_X, END_Y] = [0.4, 0.3]

/** A scarf's print: dots inside a double border. */
function paintScarf(color: string): HTMLCanvasElement {
  const canvas = Object.assign(document.createElement('canvas'), { width: 800, height: 320 })
  const pen = canvas.getContext('2d') as CanvasRenderingContext2D
  Object.assign(pen, { fillStyle: color, strokeStyle: '#f6ecd9', lineWidth: 12 })
  pen.fillRect(0, 0, 800, 320)
  pen.strokeRect(24, 24, 752, 272)
  pen.lineWidth = 4
  pen.strokeRect(44, 44, 712, 232)
  pen.fillStyle = '#f6ecd9'
  for (let column = 0; column < 17; column++) {
    for (let y = 80 + 40 * (column % 2); y <= 240; y += 80) {
      pen.beginPath()
      pen.arc(80 + 40 * column, y, 8, 0, 2 * Math.PI)
      pen.fill()
    }
  }
  return canvas
}

function Scarf({ friction, color, z }: (typeof SAMPLES)[number]): ReactElement {
  const [print] = useState(() => paintScarf(color))
  return (
    <Cloth
      position={[0.45 - LENGTH, 0.02, z]}
      rotation={[-Math.PI / 2, 0, 0.06]}
      fabric={{ ...fabrics.silk, friction }}
      smooth={1}
      selfCollision
      draggable
    >
      <planeGeometry args={[0.8, 0.32, 35, 14]} />
      <meshPhysicalMaterial roughness={0.45} metalness={0.3} sheen={0.5} sheenColor={color} side={DoubleSide}>
        <canvasTexture attach="map" args={[print]} colorSpace={SRGBColorSpace} anisotropy={8} />
      </meshPhysicalMaterial>
    </Cloth>
  )
}

/** The two legs that stand `along` metres up the board. */
function Legs({ along, tilt }: { along: number; tilt: number }): ReactElement[] {
  const height = END_Y + along * Math.sin(tilt) - 0.015
  return [-0.64, 0.64].map((z) => (
    <mesh key={z} position={[END_X - along * Math.cos(tilt), height / 2, z]}>
      <cylinderGeometry args={[0.014, 0.009, height]} />
      <meshStandardMaterial color="#d9ab5a" metalness={1} roughness={0.3} />
    </mesh>
  ))
}

export function Slope({ angle, friction, spheres }: SlopeProps): ReactElement {
  const tilt = MathUtils.degToRad(angle)
  return (
    // Any change gets the cloths laid again.
    <group key={`${angle} ${friction}`}>
      <group position={[END_X, END_Y, 0]} rotation-z={-tilt}>
        {SAMPLES.map((sample) => (
          <Scarf key={sample.color} {...sample} />
        ))}
        {SAMPLES.map(({ friction, z }) => (
          <Caption key={z} position={[-LENGTH - 0.14, 0.12, z]} width={0.55} text={`friction ${friction}`} />
        ))}
        <Collider friction={friction}>
          <mesh position={[-LENGTH / 2, -0.015, 0]}>
            <boxGeometry args={[LENGTH, 0.03, 1.38]} />
            <meshStandardMaterial color="#7a5238" roughness={0.4} />
          </mesh>
        </Collider>
      </group>
      <Legs along={0.1} tilt={tilt} />
      <Legs along={LENGTH - 0.1} tilt={tilt} />
      <Collider shape="floor" friction={2} />
      <DebugSpheres visible={spheres} />
    </group>
  )
}
