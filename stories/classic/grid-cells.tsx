import { useFrame } from '@react-three/fiber'
import type { Network } from 'drapery/classic'
import { type ReactElement, useRef, useState } from 'react'
import { BoxGeometry, type BufferGeometry, EdgesGeometry } from 'three'

/** xyz for both ends of the twelve edges of the unit cube. */
const CUBE = new EdgesGeometry(new BoxGeometry().translate(0.5, 0.5, 0.5)).attributes.position.array

/** The cells of self-collision's grid that hold a point: orange if their points were tested, and faint if skipped. */
export function GridCells({ network }: { network: Network }): ReactElement {
  return (
    <>
      <Cells network={network} tested={0} color="#2b2622" opacity={0.2} />
      <Cells network={network} tested={1} color="#f0561d" opacity={0.5} />
    </>
  )
}

function Cells({
  network,
  tested,
  ...look
}: {
  network: Network
  tested: number
  color: string
  opacity: number
}): ReactElement {
  // There are never more cells than points.
  const [ends] = useState(() => new Float32Array(CUBE.length * network.points.length))
  const geometry = useRef<BufferGeometry>(null)
  useFrame(() => {
    if (!geometry.current) return
    const { grid } = network
    let at = 0
    for (let cell = 0; cell < grid.cellCount; cell++) {
      if (grid.tested[cell] !== tested) continue
      for (let i = 0; i < CUBE.length; i++) ends[at++] = grid.cellSize * (grid.cells[3 * cell + (i % 3)] + CUBE[i])
    }
    geometry.current.setDrawRange(0, at / 3)
    geometry.current.attributes.position.needsUpdate = true
  })
  return (
    <lineSegments frustumCulled={false}>
      <bufferGeometry ref={geometry}>
        <bufferAttribute attach="attributes-position" args={[ends, 3]} />
      </bufferGeometry>
      <lineBasicMaterial {...look} transparent depthWrite={false} />
    </lineSegments>
  )
}
