import type { Bone, Skeleton } from 'three'
import { flexion } from './gait.js'
import { SIDES } from './skeleton.js'

/** Metres for two steps. */
const STRIDE = 2.2

/** Flexion in degrees, at each tenth of the cycle from the foot's landing. */
const HIP: number[] = [25, 19, 3, -14, -18, -2, 22, 42, 48, 36]
const KNEE: number[] = [16, 38, 32, 16, 35, 80, 105, 90, 55, 22]
const ANKLE: number[] = [4, 19, 20, -4, -20, -10, 0, 3, 3, 0]

/** Poses the skeleton on the spot, as it is after running some metres. */
export function poseRunning(skeleton: Skeleton, distance: number): void {
  const bone = (name: string): Bone => skeleton.getBoneByName(name) as Bone
  const phase = distance / STRIDE
  const reach = Math.cos(2 * Math.PI * (phase + 0.15))
  bone('Hips').position.y = 0.968 - 0.025 * Math.cos(4 * Math.PI * (phase - 0.1))
  bone('Chest').rotation.set(0.2, 0.22 * reach, 0)
  bone('Head').rotation.set(-0.12, -0.2 * reach, 0)
  for (const [side, sign] of SIDES) {
    const own = sign > 0 ? phase : phase + 0.5
    bone(`${side}Thigh`).rotation.x = -flexion(HIP, own)
    bone(`${side}Shin`).rotation.x = flexion(KNEE, own)
    bone(`${side}Foot`).rotation.x = -flexion(ANKLE, own)
    bone(`${side}Arm`).rotation.set(0.1 + 0.65 * sign * reach, 0, -0.05 * sign)
    bone(`${side}Forearm`).rotation.x = -1.45 + 0.2 * sign * reach
  }
}
