import type { FibreUniforms } from '../hair-shaders.js'
import type { Float, StrandNodes, TSL, Vec3, Vec4 } from './strands.js'

/** A vertex of a drawn hair, as `HairPoint` is in GLSL. */
export interface HairPoint {
  edge: Vec3
  tangent: Vec3
  outward: Vec3
  tint: Vec3
  light: Float
  tilt: Float
}

/** `placeHair` of `PLACE_GLSL`, line for line. The reasons for its terms are given there. */
export function placeHair(strands: StrandNodes, fibres: FibreUniforms): HairPoint {
  const { tsl, strip, pointsPerGuide, strandsPerGuide, guideSurface, guideTurns } = strands
  const { attribute, float, int, mix, smoothstep, step, vec3 } = tsl
  const [follows, own, lock] = ['follows', 'own', 'lock'].map((name) => attribute<'vec4'>(name, 'vec4'))
  const [hairWidth, hairLength, headSize, clump, frizz, curl] = (
    ['hairWidth', 'hairLength', 'headSize', 'clump', 'frizz', 'curl'] as const
  ).map((name) => strands.uniform(fibres[name]))
  const [hair, stray, tuft, sway] = [own, own, lock, lock].map(({ w }, salt) => random4(tsl, w, salt))
  const [guide, other, strand] = [int(follows.x), int(follows.y), int(follows.w)]
  const flyaway = step(frizz.mul(0.06).oneMinus(), stray.w)

  const t = strip.x
    .mul(hair.x.mul(hair.x.sqrt()).mul(0.32).oneMinus())
    .mul(tuft.x.mul(0.1).oneMinus())
    .mul(flyaway.mul(hair.y).mul(0.6).oneMinus())
  const along = t.mul(float(pointsPerGuide).sub(1))
  const fromRoot = t.mul(hairLength).div(headSize)
  const i = int(along.min(float(pointsPerGuide).sub(2)))
  const f = along.sub(float(i))

  const [first, second] = [guide, other].map((each) => strands.spline(each.mul(strandsPerGuide).add(strand), i, f))
  const ringlet = curl.mul(smoothstep(0, 0.6, fromRoot))
  const weight = follows.z.mul(ringlet.oneMinus())
  const point = mix(first.point, second.point, weight)
  const slope = mix(first.slope, second.slope, weight)

  const surface = mix(strands.pointOf(guideSurface, guide, i), strands.pointOf(guideSurface, guide, i.add(1)), f)
  const outward = strands.unit(surface.xyz)
  const gather = clump
    .mul(1.5)
    .mul(smoothstep(0, 1, t))
    .mul(hair.y.add(0.5))
    .min(0.95)
    .mul(flyaway.oneMinus())
  const gathered = mix(own.xyz, lock.xyz.mul(clump.mul(t).mul(0.5).oneMinus()), gather)
  const rootNormal = strands.pointOf(guideSurface, guide, int(0)).xyz
  const layered = transport(gathered.mul(ringlet.mul(0.55).oneMinus()), rootNormal, outward)

  const looseness = smoothstep(0, 0.5, fromRoot)
  const lift = mix(hair.z, tuft.y, 0.55)
  const wave = sway.xyz.mul(6.283).add(sway.wzx.mul(1.5).add(1).mul(fromRoot)).sin().mul(0.022)
  const phase = stray.xyz.mul(6.283).add(stray.yzx.mul(4).add(2).mul(fromRoot))
  const amplitude = frizz.mul(t.mul(0.04).add(ringlet.mul(0.07)).add(0.02)).add(flyaway.mul(strip.x).mul(0.08))
  const noise = wave.add(phase.sin().mul(amplitude))
  const wander = noise.add(outward.mul(noise.dot(outward).negate().max(0).add(lift.mul(0.06))))
  const offset = layered.add(wander.mul(looseness.mul(headSize)))

  const [before, after] = [i, i.add(1)].map((at) => strands.pointOf(guideTurns, guide, at))
  const turn = mix(before, after.mul(step(0, before.dot(after)).mul(2).sub(1)), f).normalize()

  const tangent = strands.unit(strands.unit(slope).add(phase.cos().mul(looseness.mul(amplitude).mul(3))))
  const taper = smoothstep(0.55, 1, strip.x).mul(0.85).oneMinus().mul(flyaway.mul(0.6).oneMinus())
  const width = hairWidth.mul(taper).mul(mix(2.2, 1, smoothstep(0, 0.45, fromRoot)))
  const shade = hair.w.sub(0.5).mul(0.75).add(tuft.z.sub(0.5).mul(0.5)).add(t.sub(0.4).mul(0.3))
  return {
    edge: strands.ribbonEdge(point.add(strands.rotate(turn, offset)), tangent, width, mix(0.38, 0.72, taper)),
    tangent,
    outward: strands.rotate(turn, outward),
    tint: vec3(0.9, 1, 1.1).mul(shade).exp(),
    light: surface.w
      .mul(mix(0.45, 1, smoothstep(0.1, 0.75, lift.max(flyaway))))
      .mul(mix(0.6, 1, smoothstep(0, 0.35, fromRoot))),
    tilt: tuft.w.sub(0.5).mul(0.16).add(stray.x.sub(0.5).mul(0.12)),
  }
}

/** Four numbers from 0 to 1 for a seed. */
function random4({ float, uint, vec4 }: TSL, seed: Float, salt: number): Vec4 {
  const salted = uint(seed.mul(2 ** 24)).add(uint(Math.imul(salt, 0x632be5ab) >>> 0))
  const [x, y, z, w] = [0x9e3779b1, 0x85ebca6b, 0xc2b2ae35, 0x27d4eb2f].map((factor) => {
    const spread = salted.mul(uint(factor))
    const bits = spread.bitXor(spread.shiftRight(uint(15))).mul(uint(0x2c1b3c6d))
    return float(bits.bitXor(bits.shiftRight(uint(13))).shiftRight(uint(8)))
  })
  return vec4(x, y, z, w).div(2 ** 24)
}

/** `v`, turned by the least rotation that takes `a` to `b`. */
function transport(v: Vec3, a: Vec3, b: Vec3): Vec3 {
  const halfway = a.add(b)
  return v.sub(halfway.mul(v.dot(halfway).div(a.dot(b).add(1).max(0.05)))).add(b.mul(v.dot(a).mul(2)))
}
