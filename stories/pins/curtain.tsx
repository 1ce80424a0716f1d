import { useFrame } from '@react-three/fiber'
import { Cloth, type FabricName, Pin } from 'drapery'
import { type ReactElement, useRef } from 'react'
import { DoubleSide, type Group, MathUtils, PlaneGeometry } from 'three'

interface CurtainProps {
  /** Draws the curtains back and forth, between closed and `open`. */
  automatic: boolean
  /** From 0, closed, to 1. */
  open: number
  fabric: FabricName
  color: string
  /** A draught from behind, m/s. */
  breeze: number
}

const [WIDTH, HEIGHT, RAIL_HEIGHT] = [1.1, 1.9, 2.02]
const [RINGS, CELLS_PER_RING] = [11, 6]
const RING_SPACING = WIDTH / (RINGS - 1)
const brass = <meshStandardMaterial color="#d9ab5a" metalness={1} roughness={0.3} />

// Pressed pleats tell the cloth between two rings which way to fold.
const panel = new PlaneGeometry(WIDTH, HEIGHT, (RINGS - 1) * CELLS_PER_RING, 40).translate(WIDTH / 2, -HEIGHT / 2, 0)
const points = panel.attributes.position
for (let i = 0; i < points.count; i++) points.setZ(i, 0.035 * Math.sin((Math.PI * points.getX(i)) / RING_SPACING))

/** A ring that slides towards the end of the rail, and takes its vertex of the top row along. */
function Ring({ index, automatic, open }: { index: number; automatic: boolean; open: number }): ReactElement {
  const ring = useRef<Group>(null)
  useFrame(({ clock }, delta) => {
    if (!ring.current) return
    const amount = open * (automatic ? (1 - Math.cos(0.6 * clock.elapsedTime)) / 2 : 1)
    const x = index * RING_SPACING * (1 - 0.6 * amount)
    ring.current.position.x = MathUtils.damp(ring.current.position.x, x, 4, delta)
  })
  return (
    <Pin ref={ring} vertices={[index * CELLS_PER_RING]} position={[index * RING_SPACING, 0.03, 0]}>
      <mesh rotation-y={Math.PI / 2}>
        <torusGeometry args={[0.032, 0.005]} />
        {brass}
      </mesh>
    </Pin>
  )
}

export function Curtain({ automatic, open, fabric, color, breeze }: CurtainProps): ReactElement {
  return (
    <group position-y={RAIL_HEIGHT}>
      <mesh rotation-z={Math.PI / 2}>
        <cylinderGeometry args={[0.014, 0.014, 2 * WIDTH + 0.2]} />
        {brass}
      </mesh>
      {[1, -1].map((side) => (
        <group key={side} position-x={-side * (WIDTH + 0.01)} scale-x={side}>
          <mesh position-x={-0.1}>
            <sphereGeometry args={[0.035]} />
            {brass}
          </mesh>
          <Cloth
            geometry={panel}
            position-y={-0.042}
            fabric={fabric}
            wind={{ velocity: [0, 0, breeze], gusts: 0.6 }}
            selfCollision
            draggable
          >
            <meshPhysicalMaterial
              color={color}
              roughness={0.85}
              sheen={1}
              sheenColor={color}
              sheenRoughness={0.4}
              side={DoubleSide}
            />
            {[...Array(RINGS).keys()].map((index) => (
              <Ring key={index} index={index} automatic={automatic} open={open} />
            ))}
          </Cloth>
        </group>
      ))}
    </group>
  )
}
