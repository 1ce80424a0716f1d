import { useFrame } from '@react-three/fiber'
import { SpringNetwork, type SpringNetworkProps } from 'drapery'
import { type Integrator, integrators, Network } from 'drapery/classic'
import { type ReactElement, useLayoutEffect, useRef, useState } from 'react'
import { CatmullRomCurve3, type Mesh, Vector3 } from 'three'
import { EnergyPlot, INKS } from './energy-plot.js'

interface OneSpringProps extends Pick<SpringNetworkProps, 'onDiverge'> {
  /** Seconds. */
  timeStep: number
  /** N/m. */
  stiffness: number
  /** N·s/m. */
  damping: number
}

/** With no gravity, all of the energy is that of the swing. */
function build(integrator: Integrator): Network {
  const network = new Network({ integrator, gravity: [0, 0, 0], maxStretch: 1.9 })
  const hook = network.addPoint({ position: [0, 0, 0], fixed: true })
  const weight = network.addPoint({ position: [0, -0.85, 0], mass: 1 })
  network.addLink(hook, weight, { restLength: 0.68 })
  return network
}

export function OneSpring({ timeStep, stiffness, damping, onDiverge }: OneSpringProps): ReactElement {
  const [networks] = useState(() => integrators.map(build))
  useLayoutEffect(() => {
    for (const network of networks) {
      network.set({ timeStep })
      network.links[0].set({ stiffness, damping })
    }
  }, [networks, timeStep, stiffness, damping])

  return (
    <>
      {networks.map((network, i) => (
        <group key={integrators[i]} position={[0.25 * i - 1.3, 1.45, 0]}>
          <SpringNetwork
            network={network}
            pointRadius={0.075}
            linkRadius={0}
            onDiverge={onDiverge}
            draggable
            castShadow
          >
            <meshStandardMaterial color={INKS[integrators[i]]} roughness={0.3} />
          </SpringNetwork>
          <Coil network={network} />
        </group>
      ))}
      <mesh position={[-0.8, 1.45, 0]}>
        <boxGeometry args={[1.3, 0.22, 0.22]} />
        <meshStandardMaterial color="#b98d5c" roughness={0.7} />
      </mesh>
      <EnergyPlot key={stiffness} networks={networks} position={[0.76, 0.9, 0]} width={1.56} />
    </>
  )
}

const UP = new Vector3(0, 1, 0)
const helix = new CatmullRomCurve3(
  Array.from({ length: 129 }, (_, i) => new Vector3(0.04, i / 128, 0).applyAxisAngle(UP, (i * Math.PI) / 4)),
)

/** A wire from the hook to the weight, for show. */
function Coil({ network }: { network: Network }): ReactElement {
  const coil = useRef<Mesh>(null)
  const [reach] = useState(() => new Vector3())
  useFrame(() => {
    if (!coil.current) return
    const { position, scale, quaternion } = coil.current
    reach.fromArray(network.positions, 3).sub(position.fromArray(network.positions))
    scale.y = reach.length()
    quaternion.setFromUnitVectors(UP, reach.normalize())
  })
  return (
    <mesh ref={coil}>
      <tubeGeometry args={[helix, 256, 0.007, 5]} />
      <meshStandardMaterial color="#77726c" metalness={0.8} roughness={0.35} />
    </mesh>
  )
}
