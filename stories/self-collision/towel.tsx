import { useFrame } from '@react-three/fiber'
import { Cloth, DebugSpheres, Pin } from 'drapery'
import { type ReactElement, useRef, useState } from 'react'
import { DoubleSide, type Group, SRGBColorSpace } from 'three'

interface TowelProps {
  /** How far one end is turned against the other. */
  turns: number
  /** Without it, the twist slips through itself. */
  selfCollision: boolean
  /** Draws the spheres with which the solver finds what may touch. */
  spheres: boolean
}

/** m. */
const LENGTH = 1.1
const WIDTH = 0.4
/** Seconds in which it is wrung and let go. */
const PERIOD = 10

function paintStripes(): HTMLCanvasElement {
  const canvas = Object.assign(document.createElement('canvas'), { width: 4, height: 288 })
  const pen = canvas.getContext('2d') as CanvasRenderingContext2D
  for (let stripe = 0; stripe < 9; stripe++) {
    pen.fillStyle = stripe % 2 ? '#f8f3e8' : '#17738a'
    pen.fillRect(0, 32 * stripe, 4, 32)
  }
  return canvas
}

/** A bar that holds one end. The bars draw together as they turn, since a twisted towel is shorter. */
function Grip({ side, turns }: { side: 'left' | 'right'; turns: number }): ReactElement {
  const grip = useRef<Group>(null)
  const sign = side === 'left' ? -1 : 1
  useFrame(({ clock: { elapsedTime: time } }) => {
    const twist = turns * Math.sin((Math.PI * time) / PERIOD) ** 2
    const slack = 0.06 * Math.min(2 * time, 1) + 0.1 * Math.tanh(2.5 * twist) + 0.045 * twist
    grip.current?.position.setX((sign * (LENGTH - slack)) / 2)
    grip.current?.rotation.set(sign * Math.PI * twist, 0, 0)
  })
  return (
    <group ref={grip} position-x={(sign * LENGTH) / 2}>
      <Pin vertices={side} />
      <mesh>
        <capsuleGeometry args={[0.016, WIDTH + 0.04]} />
        <meshStandardMaterial color="#d9ab5a" metalness={1} roughness={0.3} />
      </mesh>
    </group>
  )
}

export function Towel({ turns, selfCollision, spheres }: TowelProps): ReactElement {
  const [stripes] = useState(paintStripes)
  return (
    <>
      <Cloth position-y={0.5} rotation-x={-0.8} fabric="wool" selfCollision={selfCollision}>
        <planeGeometry args={[LENGTH, WIDTH, 50, 18]} />
        <meshPhysicalMaterial roughness={0.95} sheen={0.3} side={DoubleSide}>
          <canvasTexture attach="map" args={[stripes]} colorSpace={SRGBColorSpace} anisotropy={8} />
        </meshPhysicalMaterial>
        <Grip side="left" turns={turns} />
        <Grip side="right" turns={turns} />
      </Cloth>
      <DebugSpheres visible={spheres} />
    </>
  )
}
