import { Cloth, Collider, type FabricName } from 'drapery'
import { type ReactElement, useState } from 'react'
import { DoubleSide, SRGBColorSpace } from 'three'
import { paintGingham } from './gingham.js'
import { LAP, Runner } from './rough-handling-runner.js'

interface RoughHandlingProps {
  fabric: FabricName
  /** The runner's, m/s. */
  speed: number
  /** What the cloth meets of the runner: capsules fitted to the bones, or the skinned triangles. */
  body: 'capsules' | 'triangles'
  /** The Coulomb coefficient of the table, the pole and the ring. */
  friction: number
}

type Point = [x: number, y: number, z: number]

const oak = <meshStandardMaterial color="#8a5a36" roughness={0.5} />
const brass = <meshStandardMaterial color="#d9ab5a" metalness={1} roughness={0.3} />

/** A brass rod on a round foot, with its children at the top. */
function Stand({ at, height, children }: { at: Point; height: number; children: ReactElement }): ReactElement {
  return (
    <group position={at}>
      <mesh position-y={0.015}>
        <cylinderGeometry args={[0.15, 0.16, 0.03, 48]} />
        {oak}
      </mesh>
      <mesh position-y={height / 2}>
        <cylinderGeometry args={[0.018, 0.018, height]} />
        {brass}
      </mesh>
      <group position-y={height}>{children}</group>
    </group>
  )
}

function Table(): ReactElement {
  return (
    <>
      <mesh position-y={0.74}>
        <cylinderGeometry args={[0.45, 0.45, 0.04, 64]} />
        {oak}
      </mesh>
      <mesh position-y={0.37}>
        <cylinderGeometry args={[0.035, 0.055, 0.72]} />
        {oak}
      </mesh>
      <mesh position-y={0.02}>
        <cylinderGeometry args={[0.24, 0.26, 0.04, 48]} />
        {oak}
      </mesh>
    </>
  )
}

/** Drag any cloth as hard as you like: over the pole, through the ring, or into the runner's way. */
export function RoughHandling({ fabric, speed, body, friction }: RoughHandlingProps): ReactElement {
  const [gingham] = useState(paintGingham)
  return (
    <>
      <Cloth position-y={0.85} rotation={[-Math.PI / 2, 0, 0.4]} fabric={fabric} selfCollision smooth={1} draggable>
        <planeGeometry args={[1.35, 1.35, 39, 39]} />
        <meshPhysicalMaterial roughness={0.9} sheen={0.25} side={DoubleSide}>
          <canvasTexture attach="map" args={[gingham]} colorSpace={SRGBColorSpace} anisotropy={8} />
        </meshPhysicalMaterial>
      </Cloth>
      <Cloth position={[LAP, 1.3, 0]} pin="top" fabric={fabric} selfCollision smooth={1} draggable>
        <planeGeometry args={[1.1, 1.7, 24, 37]} />
        <meshPhysicalMaterial color="#1d4a73" roughness={0.6} sheen={0.7} sheenColor="#5f93c4" side={DoubleSide} />
      </Cloth>
      <Cloth position={[-0.85, 1.16, 0]} rotation-x={-Math.PI / 2} fabric="silk" selfCollision smooth={1} draggable>
        <planeGeometry args={[0.2, 1.2, 6, 36]} />
        <meshPhysicalMaterial color="#e39b1b" roughness={0.4} sheen={0.6} sheenColor="#ffd98a" side={DoubleSide} />
      </Cloth>
      <Collider friction={friction}>
        <Table />
        <Stand at={[-0.85, 0, 0]} height={1.05}>
          <mesh position-y={0.2}>
            <torusGeometry args={[0.2, 0.02, 16, 64]} />
            {brass}
          </mesh>
        </Stand>
        <Stand at={[LAP - 0.66, 0, 0]} height={2.18}>
          <mesh>
            <sphereGeometry args={[0.04]} />
            {brass}
          </mesh>
        </Stand>
        <mesh position={[LAP - 0.02, 2.18, 0]} rotation-z={Math.PI / 2}>
          <capsuleGeometry args={[0.018, 1.28]} />
          {brass}
        </mesh>
      </Collider>
      <Runner speed={speed} body={body} />
      <Collider shape="floor" />
    </>
  )
}
