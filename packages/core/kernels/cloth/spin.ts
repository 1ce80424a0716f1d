// Forces within a cloth have no net moment. Projections that are made one after another do have a little, and cloth
// that hangs from one point has nothing to resist it. So there, what they add to the angular momentum is taken away:
//   L = Σ m (r × Δx) · a      Δx −= (ΔL / I) a × r      for the vertical a, and arms r from the point
import { minus, over, plusTimes, splat } from '../lib/lanes'
import { cross, scaled, unit } from '../lib/point'
import { sumLanes } from '../lib/shuffles'
import { Body } from '../records/body'
import { Forces } from '../records/forces'
import { TINY } from '../records/tolerances'

/** The angular momentum times the substep, about an axis through a particle. It is kept in the body's `spin`. */
export function measureSpin(body: Body, forces: Forces, pivot: i32): void {
  body.spin = moments(body, unit(forces.gravity), body.previous[pivot])
}

export function restoreSpin(body: Body, forces: Forces, pivot: i32): void {
  const axis = unit(forces.gravity)
  const centre = body.previous[pivot]
  const turn = scaled(axis, (body.spin - moments(body, axis, centre)) / (inertia + TINY))
  for (let i = 0; i < body.count; i++) body.positions.add(i, cross(turn, minus(body.previous[i], centre)))
}

/** I, as `moments` last found it. */
let inertia: f32 = 0

function moments(body: Body, axis: v128, centre: v128): f32 {
  let momenta = splat(0)
  let inertias = splat(0)
  for (let i = 0; i < body.count; i++) {
    if (body.inverseMasses[i] === 0) continue
    const tangent = cross(axis, minus(body.previous[i], centre))
    const weighted = over(tangent, body.inverseMasses.splat(i))
    momenta = plusTimes(momenta, weighted, minus(body.positions[i], body.previous[i]))
    inertias = plusTimes(inertias, weighted, tangent)
  }
  inertia = sumLanes(inertias)
  return sumLanes(momenta)
}
