import { type Bone, MathUtils, type Skeleton, Vector3 } from 'three'
import { spline } from './loft.js'
import { SIDES } from './skeleton.js'

/** Seconds for two steps. */
export const CYCLE = 1.2
/** m/s: the speed at which the foot that bears the weight stays where it is. */
export const SPEED = 1

/** Flexion in degrees, at each tenth of the cycle from the strike of the heel. */
const HIP: number[] = [20, 17, 9, 0, -8, -15, -8, 10, 23, 25]
const KNEE: number[] = [3, 11, 10, 6, 6, 13, 40, 64, 54, 18]
const ANKLE: number[] = [-4, -6, 1, 6, 13, 18, 4, -2, 3, 1]

/** The heel and the tip of the toes, from the ankle. */
const SOLE: Vector3[] = [new Vector3(0, -0.073, -0.025), new Vector3(0, -0.07, 0.183)]

export interface Stance {
  /** Cycles since the left heel struck. */
  phase: number
  /** From 0, standing, to 1, walking. */
  stride: number
  /** From 0 to 1, a dancer's turn: on the toes, with the arms held out. */
  flourish: number
  x: number
  z: number
  /** Radians about y. */
  heading: number
}

/** Radians, at a phase of the cycle, from a table of degrees. */
export function flexion(table: number[], phase: number): number {
  const at = MathUtils.euclideanModulo(phase, 1) * table.length
  const [a, b, c, d] = [-1, 0, 1, 2].map((k) => table.at((Math.floor(at) + k) % table.length) as number)
  return MathUtils.degToRad(spline(a, b, c, d, at % 1))
}

/** Poses the skeleton, with its lowest heel or toe on the floor. */
export function pose(skeleton: Skeleton, { phase, stride, flourish, x, z, heading }: Stance): void {
  const bone = (name: string): Bone => skeleton.getBoneByName(name) as Bone
  const reach = stride * Math.cos(2 * Math.PI * phase)
  const sway = stride * Math.sin(2 * Math.PI * (phase + 0.08))

  // The hips turn with the leading leg and drop on the side of the free one; the chest undoes both.
  const hips = bone('Hips')
  hips.position.set(x + 0.014 * sway * Math.cos(heading), 0, z - 0.014 * sway * Math.sin(heading))
  hips.rotation.set(0, heading - 0.1 * reach, 0.06 * sway, 'YXZ')
  bone('Chest').rotation.set(-0.02 - 0.06 * flourish, 0.18 * reach, -0.085 * sway)
  bone('Head').rotation.set(-0.04 * flourish, -0.08 * reach, 0.025 * sway + 0.12 * flourish)

  for (const [side, sign] of SIDES) {
    const own = sign > 0 ? phase : phase + 0.5
    const tucked = sign > 0 ? 0 : flourish
    const thigh = -stride * flexion(HIP, own) - 0.2 * tucked
    bone(`${side}Thigh`).rotation.set(thigh, 0.1 * reach, -0.075 * sway - 0.02 * sign * (stride + flourish), 'YXZ')
    bone(`${side}Shin`).rotation.x = stride * flexion(KNEE, own) + 0.75 * tucked
    bone(`${side}Foot`).rotation.set(0.55 * flourish - stride * flexion(ANKLE, own), 0.08 * sign, 0)
    bone(`${side}Arm`).rotation.set(0.26 * sign * reach - 0.15 * flourish, 0, sign * (0.04 + 0.6 * flourish))
    bone(`${side}Forearm`).rotation.x = -0.3 + 0.16 * sign * reach - 0.2 * flourish
    bone(`${side}Hand`).rotation.z = sign * (0.15 + 0.3 * flourish)
  }

  const soles = SIDES.flatMap(([side]) => SOLE.map((point) => bone(`${side}Foot`).localToWorld(point.clone()).y))
  hips.position.y = -Math.min(...soles)
}
