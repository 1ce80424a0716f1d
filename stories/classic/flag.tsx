import { useFrame } from '@react-three/fiber'
import { type NetworkView, SpringNetwork, type SpringNetworkProps } from 'drapery'
import { type Integrator, Network } from 'drapery/classic'
import { type ReactElement, useLayoutEffect, useState } from 'react'
import { DoubleSide } from 'three'
import { Caption } from '../stage/caption.js'
import { describeStep } from './readouts.js'
import { Stripes } from './stripes.js'

interface SpringFlagProps extends Pick<SpringNetworkProps, 'onDiverge'> {
  integrator: Integrator
  /** Seconds. */
  timeStep: number
  /** m/s. */
  wind: number
  /** N/m, as are the next two. */
  structural: number
  shear: number
  bending: number
  pins: number
  view: NetworkView
}

const [COLUMNS, ROWS] = [22, 15]

/** The first points of some rows, spread evenly from the top to the bottom. */
function alongPole(count: number): number[] {
  return Array.from({ length: count }, (_, i) => COLUMNS * Math.round((i * (ROWS - 1)) / (count - 1)))
}

export function SpringFlag({
  integrator,
  timeStep,
  wind,
  structural,
  shear,
  bending,
  pins,
  view,
  onDiverge,
}: SpringFlagProps): ReactElement {
  const [{ network, sheet }] = useState(() => {
    const network = new Network({ drag: 0.0002, maxStretch: 6 })
    const sheet = network.addSheet({
      columns: COLUMNS,
      rows: ROWS,
      origin: [0.03, 2.9, 0],
      across: [1.5, 0, 0],
      mass: 0.25,
    })
    // Without a slight wave it would stay flat in a calm, like a board.
    for (const point of sheet.points) {
      const [x, y] = point.position
      point.set({ position: [x, y, 0.02 * x * Math.sin(6 * (x + y))] })
    }
    network.addObstacle({ shape: { type: 'plane' }, margin: 0.01 })
    network.addObstacle({ shape: { type: 'cylinder', radius: 0.02, height: 3 }, position: [0, 1.5, 0], margin: 0.01 })
    return { network, sheet }
  })
  useLayoutEffect(() => {
    network.set({ integrator, timeStep })
    sheet.structural.set({ stiffness: structural, damping: 0.02 })
    sheet.shear.set({ stiffness: shear })
    sheet.bending.set({ stiffness: bending })
    sheet.setPins(alongPole(pins))
  }, [network, sheet, integrator, timeStep, structural, shear, bending, pins])
  // A wind that never veers would leave the flag edge-on to it, and still.
  useFrame(() => network.set({ wind: [wind, 0.15 * wind, 0.25 * wind * Math.cos(5 * network.time)] }))

  return (
    <>
      <SpringNetwork
        network={network}
        view={view}
        pointRadius={0.009}
        linkRadius={0.0025}
        onDiverge={onDiverge}
        draggable
        castShadow
        receiveShadow
      >
        {view !== 'links' && (
          <meshPhysicalMaterial roughness={0.7} sheen={0.3} side={DoubleSide}>
            <Stripes colors={['#e2492b', '#f2b632', '#f6ecd9', '#f2b632', '#e2492b']} />
          </meshPhysicalMaterial>
        )}
      </SpringNetwork>
      <mesh position-y={1.5}>
        <cylinderGeometry args={[0.02, 0.02, 3]} />
        <meshStandardMaterial color="#f2efe9" roughness={0.35} />
      </mesh>
      <Caption position={[-0.45, 2.6, 0]} width={0.8} text={() => describeStep(network)} />
    </>
  )
}
