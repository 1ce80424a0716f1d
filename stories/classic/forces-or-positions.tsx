import { Cloth, type ClothHandle, SpringNetwork, type SpringNetworkProps } from 'drapery'
import { Network } from 'drapery/classic'
import { type ReactElement, useLayoutEffect, useRef, useState } from 'react'
import { DoubleSide } from 'three'
import { Caption } from '../stage/caption.js'
import { describeStep } from './readouts.js'
import { Stripes } from './stripes.js'

interface ForcesOrPositionsProps extends Pick<SpringNetworkProps, 'onDiverge'> {
  /** N/m, of the structural springs. */
  stiffness: number
  /** Seconds, of the springs. */
  timeStep: number
}

/** Both sheets are a square metre, with this many points to a side and this mass in kg. */
const [SIDE, MASS] = [20, 0.4]
/** Radians from upright at which both are let go. */
const TILT = 1
const STRIPES = Array.from({ length: 9 }, (_, i) => (i % 2 ? '#f6ecd9' : '#1f7a8c'))

/** How much the most stretched thread between two neighbours has grown. */
function worstStretch(positions: ArrayLike<number> = []): string {
  const gap = (a: number, b: number): number =>
    Math.hypot(...[0, 1, 2].map((k) => positions[3 * a + k] - positions[3 * b + k]))
  let longest = 1 / (SIDE - 1)
  for (let i = 0; i < positions.length / 3; i++) {
    if (i % SIDE > 0) longest = Math.max(longest, gap(i, i - 1))
    if (i >= SIDE) longest = Math.max(longest, gap(i, i - SIDE))
  }
  return `worst stretch ${Math.round(100 * (longest * (SIDE - 1) - 1))}%`
}

export function ForcesOrPositions({ stiffness, timeStep, onDiverge }: ForcesOrPositionsProps): ReactElement {
  const cloth = useRef<ClothHandle>(null)
  const [{ network, sheet }] = useState(() => {
    const network = new Network({ drag: 0.002, maxStretch: 10 })
    const sheet = network.addSheet({
      columns: SIDE,
      rows: SIDE,
      origin: [-0.5, 0, 0],
      down: [0, -Math.cos(TILT), Math.sin(TILT)],
      mass: MASS,
      shear: { stiffness: 1 },
      bending: { stiffness: 0.2 },
      pins: [0, SIDE - 1],
    })
    return { network, sheet }
  })
  useLayoutEffect(() => {
    network.set({ timeStep })
    sheet.structural.set({ stiffness, damping: 0.01 })
  }, [network, sheet, stiffness, timeStep])

  const fabric = (
    <meshPhysicalMaterial roughness={0.8} sheen={0.4} side={DoubleSide}>
      <Stripes colors={STRIPES} />
    </meshPhysicalMaterial>
  )
  return (
    <group position-y={1.45}>
      <SpringNetwork
        network={network}
        view="smooth"
        position-x={-0.68}
        onDiverge={onDiverge}
        draggable
        castShadow
        receiveShadow
      >
        {fabric}
      </SpringNetwork>
      <group position-x={0.68} rotation-x={-TILT}>
        <Cloth
          ref={cloth}
          position-y={-0.5}
          pin={[0, SIDE - 1]}
          fabric={{ density: MASS, damping: 2, drag: 0 }}
          smooth={2}
          draggable
        >
          <planeGeometry args={[1, 1, SIDE - 1, SIDE - 1]} />
          {fabric}
        </Cloth>
      </group>
      <mesh position-y={0.01} rotation-z={Math.PI / 2}>
        <cylinderGeometry args={[0.015, 0.015, 2.6]} />
        <meshStandardMaterial color="#b98d5c" roughness={0.7} />
      </mesh>
      <Caption
        position={[-0.68, 0.42, 0]}
        width={0.95}
        text={() => ['Forces', worstStretch(network.positions), describeStep(network)[1]]}
      />
      <Caption
        position={[0.68, 0.42, 0]}
        width={0.95}
        text={() => ['Positions', worstStretch(cloth.current?.cloth.positions), 'any step is safe']}
      />
    </group>
  )
}
