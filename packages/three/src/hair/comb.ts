// Lays one guide over a head. Lengths are in head radii, +y is up, and the face is at +z.
import { MathUtils, Vector3 } from 'three'
import type { Hull } from './hull.js'
import { onUnitSphere, type Skull } from './scalp.js'
import { CLEARANCE } from './settings.js'

const { lerp, smoothstep } = MathUtils

const STEPS: number = 48
/** Radians from the middle of the face to the foremost hanging hair. */
const FACE: number = 1.08
/** The x of a parting of 1, and the z of the crown, where it ends. */
const PARTING_REACH: number = 0.5
const CROWN: number = -0.45
/** How far from its root a hair has cleared the scalp. */
const LIFT_OFF: number = 0.04
/** How far hair has risen after one radius, at a volume of 0 and of 1. */
const FLAT: number = 0.03
const FULL: number = 0.24
/** The slope at which hanging hair closes in under the head, and the depth by which it has stopped. */
const TUCK: number = 0.16
const TUCK_DEPTH: number = 3

export interface Comb {
  skull: Skull
  hull: Hull
  parting: number
  volume: number
}

const unit: Vector3 = /* @__PURE__ */ new Vector3()

/** The side of the parting that a root is on, as -1 or 1; behind the crown there is none, and it is 0. */
export function sideOf(root: Vector3, { skull, parting }: Comb): number {
  const { x, z } = onUnitSphere(root, skull, unit)
  return z < CROWN ? 0 : Math.sign(x - partingAt(z, parting))
}

function partingAt(z: number, parting: number): number {
  return PARTING_REACH * parting * smoothstep(z, CROWN - 0.3, 0.5)
}

/** The place on the unit sphere's equator over which a root's hair falls: away from the parting, and clear of the face. */
function fallOf(root: Vector3, { skull, parting }: Comb): Vector3 {
  const { x, y, z } = onUnitSphere(root, skull, unit)
  const across = x - partingAt(z, parting)
  const parted = smoothstep(z, CROWN - 0.15, CROWN + 0.5) * smoothstep(y, 0, 0.6)
  const azimuth = Math.atan2(Math.abs(across) + 0.5 * parted, z)
  const cleared = Math.max(azimuth, FACE + 0.25 * (azimuth - 0.5))
  return new Vector3((across < 0 ? -1 : 1) * Math.sin(cleared), -0.25, Math.cos(cleared))
}

/**
 * The line of a hair that is `length` metres long. It rises the further it goes, so that it lies over those
 * that start below it; `loft` scales that rise.
 */
export function combed(root: Vector3, length: number, loft: number, comb: Comb): Vector3[] {
  const { skull, hull, volume } = comb
  const [normal, heading, point] = [new Vector3(), new Vector3(), root.clone()]
  const fall = fallOf(root, comb)
  const ground = hull.heightOf(root, normal)
  const line = [root]
  for (let step = 1; step <= STEPS; step++) {
    // Steps are short near the root, where the line turns most.
    const [from, to] = [length * ((step - 1) / STEPS) ** 2, length * (step / STEPS) ** 2]
    const depth = (skull.centre.y - point.y) / skull.size
    const hanging = smoothstep(depth, -0.45, 0)
    heading
      .subVectors(fall, onUnitSphere(point, skull, unit))
      .projectOnPlane(normal)
      .setLength(1 - hanging)
    const tuck = TUCK * smoothstep(depth, 0, 0.8) * (1 - smoothstep(depth, 1, TUCK_DEPTH))
    heading.addScaledVector(unit.setY(0), -tuck).y -= hanging
    point.addScaledVector(heading.normalize(), to - from)

    const gone = to / skull.size
    const rise =
      CLEARANCE * Math.min(gone / LIFT_OFF, 1) + loft * lerp(FLAT, FULL, volume) * Math.tanh(1.1 * gone ** 0.7)
    const gap = ground + rise * skull.size - hull.heightOf(point, normal)
    if (gap > 0) point.addScaledVector(normal, gap)
    const last = line[line.length - 1]
    line.push(
      point
        .sub(last)
        .setLength(to - from)
        .add(last)
        .clone(),
    )
  }
  return line
}
