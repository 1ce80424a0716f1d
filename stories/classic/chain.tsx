import { SpringNetwork, type SpringNetworkProps } from 'drapery'
import { Network } from 'drapery/classic'
import { type ReactElement, useLayoutEffect, useState } from 'react'
import { CatmullRomCurve3, Vector3 } from 'three'

interface HangingChainProps extends Pick<SpringNetworkProps, 'onDiverge'> {
  /** Seconds. */
  timeStep: number
  /** N/m, of each link. */
  stiffness: number
  /** N·s/m, on each point. */
  drag: number
  bothEnds: boolean
}

const COUNT = 29
/** Metres. */
const [SPAN, LENGTH, HEIGHT] = [2, 3.1, 1.45]

/** y = a cosh(x / a), with the a for which the arc, 2a sinh(SPAN / 2a), is as long as the chain. */
function catenary(): CatmullRomCurve3 {
  let a = 1
  for (let i = 0; i < 100; i++) a = SPAN / 2 / Math.asinh(LENGTH / 2 / a)
  const xs = Array.from({ length: 33 }, (_, i) => SPAN * (i / 32 - 0.5))
  return new CatmullRomCurve3(xs.map((x) => new Vector3(x, HEIGHT + a * (Math.cosh(x / a) - Math.cosh(SPAN / 2 / a)))))
}

export function HangingChain({ timeStep, stiffness, drag, bothEnds, onDiverge }: HangingChainProps): ReactElement {
  const [curve] = useState(catenary)
  const [{ network, chain }] = useState(() => {
    const network = new Network({ maxStretch: 5 })
    const chain = network.addChain({
      from: [-SPAN / 2, HEIGHT, 0],
      to: [SPAN / 2, HEIGHT, 0],
      count: COUNT,
      length: LENGTH,
      damping: 2,
    })
    network.addObstacle({ shape: { type: 'plane' }, margin: 0.035 })
    return { network, chain }
  })
  useLayoutEffect(() => {
    network.set({ timeStep, drag })
    chain.set({ stiffness })
    chain.setPins(bothEnds ? [0, COUNT - 1] : [0])
  }, [network, chain, timeStep, stiffness, drag, bothEnds])

  return (
    <>
      <SpringNetwork
        network={network}
        pointRadius={0.035}
        linkRadius={0.011}
        onDiverge={onDiverge}
        draggable
        castShadow
      >
        <meshStandardMaterial color="#e8b85a" metalness={0.7} roughness={0.3} />
      </SpringNetwork>
      <mesh position-z={-0.05}>
        <tubeGeometry args={[curve, 64, 0.007, 4]} />
        <meshBasicMaterial color="#ff7a5c" />
      </mesh>
      <mesh position={[0, 0.82, -0.085]}>
        <boxGeometry args={[2.4, 1.64, 0.05]} />
        <meshStandardMaterial color="#28474a" roughness={0.9} />
      </mesh>
    </>
  )
}
