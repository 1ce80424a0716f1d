import { useFrame } from '@react-three/fiber'
import { Cloth, ClothWorld, Collider, type FabricName } from 'drapery'
import { type ReactElement, useRef } from 'react'
import type { Group } from 'three'
import { Caption } from '../stage/caption.js'
import { SwatchMaterial } from './swatches.js'

/** In two rows, each from the limpest to the stiffest. */
const ROWS: FabricName[][] = [
  ['silk', 'cotton', 'denim'],
  ['jersey', 'flag', 'wool', 'leather'],
]
/** Metres: the radii of a table and of its cloth. */
const [TABLE, CLOTH] = [0.07, 0.18]

/** A round cloth on a little table that turns to and fro. */
function Stand({ fabric, height, twist }: { fabric: FabricName; height: number; twist: number }): ReactElement {
  const table = useRef<Group>(null)
  useFrame(({ clock }) => table.current?.rotation.set(0, twist * (1 - Math.cos(1.5 * clock.elapsedTime)), 0))
  return (
    <group ref={table} position-y={height}>
      <Cloth
        position-y={0.006}
        rotation-x={-Math.PI / 2}
        pin={(position) => position.length() < 0.6 * TABLE}
        fabric={fabric}
        selfCollision
        smooth={1}
        draggable
      >
        <ringGeometry args={[0, CLOTH, 64, 10]} />
        <SwatchMaterial fabric={fabric} />
      </Cloth>
      <Collider>
        <mesh position-y={-0.01}>
          <cylinderGeometry args={[TABLE, TABLE, 0.02]} />
          <meshStandardMaterial color="#f1ece4" />
        </mesh>
        <mesh position-y={-height / 2}>
          <cylinderGeometry args={[0.005, 0.005, height]} />
          <meshStandardMaterial color="#d9ab5a" metalness={1} roughness={0.3} />
        </mesh>
      </Collider>
      <Caption text={fabric} width={0.36} position={[0, 0.1, 0]} />
    </group>
  )
}

interface PresetsProps {
  /** Radians that the tables turn either way. */
  twist: number
  /** m/s. */
  windSpeed: number
  /** From 0, a steady wind, to 1. */
  gusts: number
}

/** The seven presets, cut alike and in one wind. */
export function Presets({ twist, windSpeed, gusts }: PresetsProps): ReactElement {
  return (
    <ClothWorld wind={{ velocity: [windSpeed, 0, 0], gusts }}>
      {ROWS.flatMap((row, r) =>
        row.map((fabric, i) => (
          <group key={fabric} position={[(0.34 + 0.05 * r) * (i - (row.length - 1) / 2), 0, 0.2 - 0.5 * r]}>
            <Stand fabric={fabric} height={0.22 + 0.24 * r} twist={twist} />
          </group>
        )),
      )}
    </ClothWorld>
  )
}
