import { SpringNetwork, type SpringNetworkProps } from 'drapery'
import { Network } from 'drapery/classic'
import { type ReactElement, useLayoutEffect, useState } from 'react'

interface ThreeSpringsProps extends Pick<SpringNetworkProps, 'onDiverge'> {
  structural: boolean
  shear: boolean
  bending: boolean
}

const [COLUMNS, ROWS] = [11, 8]
const POSTS = [-0.84, 0.84]

export function ThreeSprings({ structural, shear, bending, onDiverge }: ThreeSpringsProps): ReactElement {
  const [{ network, sheet }] = useState(() => {
    const network = new Network({ drag: 0.015 })
    const sheet = network.addSheet({
      columns: COLUMNS,
      rows: ROWS,
      origin: [-0.8, 1.5, 0],
      across: [1.6, 0, 0],
      down: [0, -0.6, 0.95],
      structural: { stiffness: 120, damping: 0.1 },
      shear: { stiffness: 40, damping: 0.05 },
      bending: { stiffness: 25, damping: 0.05 },
      pins: [0, COLUMNS - 1],
    })
    network.addObstacle({ shape: { type: 'plane' }, margin: 0.02 })
    for (const x of POSTS) {
      network.addObstacle({
        shape: { type: 'cylinder', radius: 0.022, height: 1.54 },
        position: [x, 0.77, 0],
        margin: 0.015,
      })
    }
    return { network, sheet }
  })
  useLayoutEffect(() => {
    sheet.structural.set({ enabled: structural })
    sheet.shear.set({ enabled: shear })
    sheet.bending.set({ enabled: bending })
  }, [sheet, structural, shear, bending])

  return (
    <>
      <SpringNetwork
        network={network}
        pointRadius={0.022}
        linkRadius={0.0055}
        onDiverge={onDiverge}
        draggable
        castShadow
      />
      {POSTS.map((x) => (
        <mesh key={x} position={[x, 0.77, 0]}>
          <cylinderGeometry args={[0.022, 0.022, 1.54]} />
          <meshStandardMaterial color="#b98d5c" roughness={0.7} />
        </mesh>
      ))}
    </>
  )
}
