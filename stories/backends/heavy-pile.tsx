import { Cloth, ClothWorld, Collider } from 'drapery'
import { worker } from 'drapery/worker'
import type { ReactElement } from 'react'
import { DoubleSide } from 'three'

export interface HeavyPileProps {
  /** Simulates in a worker. Nothing else in the scene changes. */
  inWorker: boolean
  /** Vertices along the cloth's width. */
  resolution: number
}

export function HeavyPile({ inWorker, resolution }: HeavyPileProps): ReactElement {
  return (
    <ClothWorld backend={inWorker ? worker() : undefined}>
      <Cloth position={[0, 1.15, 0]} rotation={[-0.12, 0.3, 0.06]} fabric="silk" selfCollision smooth={1} draggable>
        <planeGeometry args={[0.9, 1.6, resolution - 1, Math.round((16 / 9) * resolution)]} />
        <meshPhysicalMaterial color="#a3172f" roughness={0.42} sheen={1} sheenColor="#ff8d7a" side={DoubleSide} />
      </Cloth>
      <Collider>
        <mesh position-y={0.13}>
          <sphereGeometry args={[0.13, 48, 32]} />
          <meshStandardMaterial color="#d9ab5a" metalness={1} roughness={0.3} />
        </mesh>
      </Collider>
      <Collider shape="floor" />
    </ClothWorld>
  )
}
