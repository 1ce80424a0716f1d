import { SpringNetwork, type SpringNetworkProps } from 'drapery'
import { Network } from 'drapery/classic'
import { type ReactElement, useLayoutEffect, useState } from 'react'
import { DoubleSide } from 'three'
import { Caption } from '../stage/caption.js'
import { GridCells } from './grid-cells.js'
import { Stripes } from './stripes.js'

interface FoldingStripProps extends Pick<SpringNetworkProps, 'onDiverge'> {
  selfCollision: boolean
  /** Metres within which points repel each other. */
  distance: number
  showGrid: boolean
}

const [COLUMNS, ROWS] = [9, 44]
const STRIPES = Array.from({ length: 11 }, (_, i) => (i % 2 ? '#7fc0cf' : '#1f6288'))

function build(): Network {
  const network = new Network({ timeStep: 0.0016, drag: 0.012, maxStretch: 6 })
  const { points } = network.addSheet({
    columns: COLUMNS,
    rows: ROWS,
    origin: [0, 2.2, -0.2],
    across: [0, 0, 0.4],
    down: [0, -2.1, 0],
    mass: 0.4,
    structural: { stiffness: 40, damping: 0.03 },
    shear: { stiffness: 15 },
    bending: { stiffness: 8 },
  })
  // A slight wave decides where it folds.
  for (const point of points) {
    const [, y, z] = point.position
    point.set({ position: [0.05 * Math.sin(8 * y), y, z] })
  }
  network.addObstacle({ shape: { type: 'plane' }, margin: 0.01, friction: 1 })
  return network
}

function describeGrid({ grid }: Network): string[] {
  const tested = grid.tested.subarray(0, grid.cellCount).reduce((sum, flag) => sum + flag, 0)
  return [`${grid.pairCount} pairs touch`, `${tested} of ${grid.cellCount} cells tested`]
}

export function FoldingStrip({ selfCollision, distance, showGrid, onDiverge }: FoldingStripProps): ReactElement {
  const [network] = useState(build)
  useLayoutEffect(
    () => network.set({ selfCollision: selfCollision && { distance, stiffness: 20, damping: 0.02 } }),
    [network, selfCollision, distance],
  )
  return (
    <>
      <SpringNetwork network={network} view="smooth" onDiverge={onDiverge} draggable castShadow receiveShadow>
        <meshPhysicalMaterial roughness={0.8} sheen={0.4} side={DoubleSide}>
          <Stripes colors={STRIPES} />
        </meshPhysicalMaterial>
      </SpringNetwork>
      <Caption position={[0.5, 0.62, 0]} width={0.5} text={() => describeGrid(network)} />
      {showGrid && <GridCells network={network} />}
    </>
  )
}
