// From the shape of a guide to the constants of its rod.
//
// A style has to keep its shape under gravity (Hsu et al. 2023). So each joint's natural curl is turned against the
// torque M of the weight beyond it, by M / K. Where that would be a large angle the rod would buckle sideways, and the
// joint's stiffness K is raised instead.
import { max, min, minus, over, plus, splat, sqrtLanes, times } from '../lib/lanes'
import { length, scaled } from '../lib/point'
import { Bundle, Hair } from './records/hair'
import { Quaternions, Vectors } from './vectors'

/** m/s². A bending length is measured on Earth. */
const EARTH_GRAVITY: f32 = 9.81
/** Radians by which the weight may bend one joint, and a whole strand that stands out level. */
const MAX_JOINT_SAG: f32 = 0.3
const MAX_STRAND_SAG: f32 = 1.4
/** The most K h² / m l², beyond which 32-bit floats lose the mass beside the stiffness. */
const MAX_STIFFNESS: f32 = 2e4

const tangent: Vectors = changetype<Vectors>(memory.data(48, 16))
const lever: Vectors = changetype<Vectors>(memory.data(48, 16))
const gravity: Vectors = changetype<Vectors>(memory.data(48, 16))
const sag: Quaternions = changetype<Quaternions>(memory.data(64, 16))
const back: Quaternions = changetype<Quaternions>(memory.data(64, 16))

/** Lengths, masses, and frames that are carried from the root with no twist. */
export function measureStyle(hair: Hair, bundle: Bundle): void {
  let total = splat(0)
  for (let j = 0; j <= hair.tip; j++) {
    const style = bundle.style(j)
    for (let lane = 0; lane < 4; lane++) style.place.setPoint(lane, hair.points[hair.firstPoint(bundle, lane) + j])
    if (j === 0) continue
    const before = bundle.style(j - 1)
    tangent.setDifference(style.place, before.place)
    style.length = tangent.normalize()
    style.inverseLength = over(splat(1), style.length)
    style.reach = total = plus(total, style.length)
    if (j === 1) startFrame(before.frame)
    style.frame.set(before.frame.x, before.frame.y, before.frame.z, before.frame.w)
    style.frame.aim(tangent)
  }
  for (let j = 1; j <= hair.tip; j++) {
    const style = bundle.style(j)
    style.mass = times(scaled(plus(style.length, bundle.style(j + 1).length), 0.5), densityOf(hair, total))
    style.reach = over(style.reach, total)
  }
}

/** Mass cancels out of the motion. This much a metre keeps the solver's numbers near 1, at any size. */
function densityOf(hair: Hair, strand: v128): v128 {
  const inverse = over(splat(f32(hair.tip)), strand)
  return times(inverse, times(inverse, inverse))
}

/** Starts from an arbitrary rotation that no aligned guide is opposite to. The second aim mends one that nearly is. */
function startFrame(frame: Quaternions): void {
  frame.fill(f32x4(0.31, 0.47, 0.13, 0.81))
  frame.aim(tangent)
  frame.aim(tangent)
}

/** Follows a change of the settings or of the substep. */
export function tuneHair(hair: Hair): void {
  for (let b = 0; b < hair.levelStart(min(hair.levelCount, 2)); b++) setJoints(hair, hair.bundle(b))
}

function setJoints(hair: Hair, bundle: Bundle): void {
  const square = hair.body.substep * hair.body.substep
  const fall = scaled(hair.styleGravity, square * hair.hold)
  const strand = over(bundle.style(1).length, bundle.style(1).reach)
  const rigidity = scaled(
    densityOf(hair, strand),
    EARTH_GRAVITY * hair.bendingLength * hair.bendingLength * hair.bendingLength * square,
  )
  gravity.fill(fall)
  lever.fill(splat(0))
  let mass = splat(0)
  for (let j = hair.tip; j > 0; j--) {
    const style = bundle.style(j)
    const before = bundle.style(j - 1)
    tangent.setDifference(style.place, before.place)
    mass = plus(mass, style.mass)
    lever.addScaled(tangent, mass)

    // What would tip the strand over: nothing if it hangs, and most if it stands upright.
    const tipping = minus(scaled(lever.length(), length(fall)), lever.dot(gravity))
    const span = scaled(plus(style.length, before.length), 0.5)
    sag.axis.setCross(lever, gravity)
    const needed = max(
      scaled(sag.axis.length(), 1 / MAX_JOINT_SAG),
      over(times(tipping, strand), scaled(span, MAX_STRAND_SAG)),
    )
    const cap = scaled(times(style.mass, times(style.length, style.length)), MAX_STIFFNESS)
    style.stiffness = max(min(max(over(rigidity, span), needed), cap), sag.axis.length())

    sag.axis.setScaled(sag.axis, over(splat(-0.5), style.stiffness))
    sag.w = sqrtLanes(minus(splat(1), sag.axis.dot(sag.axis)))
    sag.setProduct(sag, style.frame)
    back.setInverse(before.frame)
    style.curl.setProduct(back, sag)
  }
}
