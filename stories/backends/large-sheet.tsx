import { OrbitControls } from '@react-three/drei'
import { Canvas } from '@react-three/fiber'
import { Cloth, ClothWorld, Collider } from 'drapery'
import { gpu } from 'drapery/gpu'
import type { ReactElement } from 'react'
import { DoubleSide, NeutralToneMapping, WebGPURenderer } from 'three/webgpu'

export interface LargeSheetProps {
  /** Particles along each side. */
  resolution: number
  /** m/s. */
  windSpeed: number
  onFallback?: (reason: string) => void
}

export function LargeSheet({ resolution, windSpeed, onFallback }: LargeSheetProps): ReactElement {
  return (
    <Canvas
      gl={({ canvas }) => new WebGPURenderer({ canvas: canvas as HTMLCanvasElement, antialias: true }).init()}
      onCreated={({ gl }) => Object.assign(gl, { toneMapping: NeutralToneMapping })}
      shadows="percentage"
      camera={{ position: [3.4, 2.3, 6], fov: 30 }}
    >
      <ClothWorld backend={gpu({ onFallback })} wind={{ velocity: [0.4 * windSpeed, 0, -windSpeed], gusts: 0.7 }}>
        <Cloth position={[0, 1.55, 0]} pin="top" fabric="silk" draggable castShadow>
          <planeGeometry args={[3, 2.6, resolution - 1, resolution - 1]} />
          <meshPhysicalMaterial color="#b3203a" roughness={0.38} sheen={1} sheenColor="#ff8f7a" side={DoubleSide} />
        </Cloth>
        <Collider>
          <mesh position={[0.2, 0.9, -0.62]} castShadow>
            <sphereGeometry args={[0.55, 64, 32]} />
            <meshStandardMaterial color="#f2efe9" roughness={0.4} />
          </mesh>
        </Collider>
        <Collider shape="floor" />
      </ClothWorld>

      <mesh position-y={2.86} rotation-z={Math.PI / 2} castShadow>
        <cylinderGeometry args={[0.022, 0.022, 3.3]} />
        <meshStandardMaterial color="#c99a45" roughness={0.35} />
      </mesh>
      <mesh rotation-x={-Math.PI / 2} receiveShadow>
        <circleGeometry args={[8]} />
        <shadowMaterial color="#2e1c10" opacity={0.2} />
      </mesh>
      <hemisphereLight args={['#fff8ee', '#8d8175', 1.5]} />
      <directionalLight
        position={[-3.2, 5.2, 2.4]}
        intensity={3}
        castShadow
        shadow-mapSize={[1024, 1024]}
        shadow-radius={5}
      />
      <directionalLight position={[6, 2, 1]} intensity={1} color="#dfeaff" />
      <OrbitControls makeDefault target={[0, 1.4, 0]} maxPolarAngle={1.62} />
    </Canvas>
  )
}
