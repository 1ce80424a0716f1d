import { type NetworkView, SpringNetwork, type SpringNetworkProps } from 'drapery'
import { Network } from 'drapery/classic'
import { type ReactElement, useLayoutEffect, useState } from 'react'
import { DoubleSide } from 'three'
import { body, Pony } from './pony.js'
import { Stripes } from './stripes.js'

interface BlanketProps extends Pick<SpringNetworkProps, 'onDiverge'> {
  /** m/s. */
  wind: number
  /** β. */
  friction: number
  view: NetworkView
}

const [RED, CREAM, BLUE] = ['#b3261e', '#f6ecd9', '#14345c']
const BORDER = [BLUE, CREAM, BLUE, RED, CREAM]
const STRIPES = [...BORDER, ...Array(22).fill(RED), ...[...BORDER].reverse()]

export function Blanket({ wind, friction, view, onDiverge }: BlanketProps): ReactElement {
  const [{ network, obstacles }] = useState(() => {
    const network = new Network({ timeStep: 0.0016, drag: 0.001, maxStretch: 6 })
    network.addSheet({
      columns: 19,
      rows: 25,
      origin: [-0.66, 1.25, -0.6],
      across: [0.9, 0, 0],
      down: [0, 0, 1.2],
      mass: 0.5,
      structural: { stiffness: 50, damping: 0.03 },
      shear: { stiffness: 2 },
      bending: { stiffness: 0.5 },
    })
    network.addObstacle({ shape: { type: 'plane' }, margin: 0.01 })
    const obstacles = body.map(({ shape, position, quaternion }) =>
      network.addObstacle({ shape, position, quaternion, margin: 0.015 }),
    )
    return { network, obstacles }
  })
  useLayoutEffect(() => {
    network.set({ wind: [0.3 * wind, 0, -wind], windStrength: 1 })
    for (const obstacle of obstacles) obstacle.set({ friction })
  }, [network, obstacles, wind, friction])

  return (
    <>
      <SpringNetwork
        network={network}
        view={view}
        pointRadius={0.008}
        linkRadius={0.002}
        onDiverge={onDiverge}
        draggable
        castShadow
        receiveShadow
      >
        {view !== 'links' && (
          <meshPhysicalMaterial roughness={0.9} sheen={0.3} side={DoubleSide}>
            <Stripes colors={STRIPES} />
          </meshPhysicalMaterial>
        )}
      </SpringNetwork>
      <Pony />
    </>
  )
}
