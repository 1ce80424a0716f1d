import type { Quaternion, Vec3 } from 'drapery/classic'
import type { ReactElement } from 'react'
import { Quaternion as Turn, Vector3 } from 'three'

interface Part {
  shape: { type: 'sphere'; radius: number } | { type: 'cylinder'; radius: number; radiusTop: number; height: number }
  position: Vec3
  quaternion?: Quaternion
  color: string
}

const [COAT, DARK] = ['#c99a62', '#4a3426']

function ball(position: Vec3, radius: number, color: string = COAT): Part {
  return { shape: { type: 'sphere', radius }, position, color }
}

function limb(from: Vec3, to: Vec3, radius: number, radiusTop: number, color: string = COAT): Part {
  const axis = new Vector3(...to).sub(new Vector3(...from))
  const position = new Vector3(...from).addScaledVector(axis, 0.5).toArray()
  const shape = { type: 'cylinder', radius, radiusTop, height: axis.length() } as const
  const { x, y, z, w } = new Turn().setFromUnitVectors(new Vector3(0, 1, 0), axis.normalize())
  return { shape, position, quaternion: [x, y, z, w], color }
}

/** The parts that a blanket lies on, or can be pulled over. */
export const body: Part[] = [
  limb([-0.35, 0.7, 0], [0.3, 0.7, 0], 0.22, 0.22),
  ball([-0.35, 0.7, 0], 0.24),
  ball([0.3, 0.7, 0], 0.235),
  limb([0.34, 0.74, 0], [0.58, 1.17, 0], 0.17, 0.1),
  ball([0.6, 1.2, 0], 0.13),
  limb([0.6, 1.2, 0], [0.82, 1.08, 0], 0.125, 0.08),
  ...[-0.38, 0.32].flatMap((x) => [-0.12, 0.12].map((z) => limb([x, 0.06, z], [x, 0.66, z], 0.045, 0.09))),
]

const trimmings: Part[] = [
  ball([0.82, 1.08, 0], 0.086, '#f1e3cc'),
  limb([-0.55, 0.82, 0], [-0.72, 0.42, 0], 0.02, 0.065, DARK),
  ball([-0.72, 0.42, 0], 0.065, DARK),
  ...[0, 1, 2, 3, 4].map((i) => ball([0.53 - 0.045 * i, 1.28 - 0.062 * i, 0], 0.055, DARK)),
  ...[-1, 1].flatMap((side) => [
    ball([0.67, 1.23, 0.1 * side], 0.018, DARK),
    limb([0.58, 1.28, 0.06 * side], [0.56, 1.43, 0.09 * side], 0.04, 0),
    ...[-0.38, 0.32].map((x) => limb([x, 0, 0.12 * side], [x, 0.07, 0.12 * side], 0.06, 0.048, DARK)),
  ]),
]

export function Pony(): ReactElement {
  return (
    <>
      {[...body, ...trimmings].map(({ shape, position, quaternion, color }) => (
        <mesh key={position.join()} position={position} quaternion={quaternion ?? [0, 0, 0, 1]}>
          {shape.type === 'sphere' ? (
            <sphereGeometry args={[shape.radius, 24, 14]} />
          ) : (
            <cylinderGeometry args={[shape.radiusTop, shape.radius, shape.height, 24]} />
          )}
          <meshStandardMaterial color={color} roughness={0.55} />
        </mesh>
      ))}
    </>
  )
}
