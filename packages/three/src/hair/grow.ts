import { MathUtils, Vector3 } from 'three'
import { seededRandom } from '#core'
import { type Comb, combed, sideOf } from './comb.js'
import { curlOf, wind } from './curl.js'
import { Hull } from './hull.js'
import { flatten, MAX_POINTS, POINTS_PER_TURN, resample, USUAL_POINTS } from './polyline.js'
import { onUnitSphere, Scalp, type Surface, skullOf } from './scalp.js'
import type { HairRequest } from './settings.js'
import type { Style } from './types.js'

const { clamp, lerp, smoothstep } = MathUtils

const GUIDES: Record<HairRequest['model'], number> = { rods: 250, wisps: 80 }
/** In head radii: to the shoulders. */
const USUAL_LENGTH: number = 3.6
/** A crop needs fewer points than long hair, but has one for each such length in head radii. */
const FEWEST_POINTS: number = 6
const SEGMENT: number = 0.12
/** Points from which each guide's root is chosen. */
const CANDIDATES: number = 12
/** A hair is shortened by this share of how far down the head it is rooted. At 1 all tips would be level. */
const BLUNTNESS: number = 0.72
/** In head radii: hairs this near to the parting may cross it, or it would be a bald stripe. */
const CRISS_CROSS: number = 0.12
/** The share of light that is lost on the inner side of a ringlet. */
const CURL_SHADE: number = 0.7
/** A head that is this many times the size of its scalp is a body, over which hair is not combed. */
const BODY_RATIO: number = 2

/** `count` roots, each as far as can be from those before it. */
function spreadRoots(scalp: Scalp, count: number): Vector3[] {
  const next = scalp.points(1)
  const candidates = Array.from({ length: CANDIDATES * count }, () => next(new Vector3()))
  const gaps = new Float64Array(candidates.length).fill(Infinity)
  let farthest = 0
  return Array.from({ length: count }, () => {
    const root = candidates[farthest]
    for (let i = 0; i < gaps.length; i++) gaps[i] = Math.min(gaps[i], candidates[i].distanceToSquared(root))
    for (let i = 0; i < gaps.length; i++) if (gaps[i] > gaps[farthest]) farthest = i
    return root
  })
}

/** The hair's outward normal: the head's above its middle, and horizontal below, where the hair hangs. */
function outwardAt(point: Vector3, { skull }: Comb): Vector3 {
  const outward = new Vector3().subVectors(point, skull.centre).divide(skull.radii).divide(skull.radii)
  return outward.setY(Math.max(outward.y, 0)).normalize()
}

/** Finds the nearest guide on a root's own side of the parting. Right at the parting, it may be either side. */
function guideFinder(roots: Vector3[], comb: Comb): (root: Vector3) => number {
  const sides = roots.map((root) => sideOf(root, comb))
  const detour = comb.skull.size ** 2
  const [random, nudged] = [seededRandom(5), new Vector3()]
  return (root) => {
    const side = sideOf(nudged.copy(root).setX(root.x + CRISS_CROSS * comb.skull.size * (2 * random() - 1)), comb)
    let [nearest, least] = [0, Infinity]
    for (let i = 0; i < roots.length; i++) {
      const cost = root.distanceToSquared(roots[i]) + (side * sides[i] < 0 ? detour : 0)
      if (cost >= least) continue
      least = cost
      nearest = i
    }
    return nearest
  }
}

/** A combed style on a scalp, or without one on the upper back of `head`. +y is up, and the face is at +z. */
export function grow(given: Surface | null, head: Surface | null, request: HairRequest): Style {
  const surface = (given ?? head) as Surface
  const isHead = given && head && skullOf(head.points).size < BODY_RATIO * skullOf(given.points).size
  const points = isHead ? [...given.points, ...head.points] : surface.points
  const skull = skullOf(points)
  const { size } = skull
  const scalp = new Scalp(surface, given ? null : skull)
  const comb = { skull, hull: new Hull(points, size), parting: request.parting, volume: request.volume }

  const length = request.length ?? USUAL_LENGTH * size
  const curl = curlOf(request.curl, size, length)
  const straight = clamp(Math.ceil(length / (SEGMENT * size)), FEWEST_POINTS, USUAL_POINTS)
  const curled = curl.radius > 0 ? Math.ceil((POINTS_PER_TURN * length) / curl.pitch) + 1 : 0
  const pointsPerGuide = clamp(curled, straight, MAX_POINTS)
  const roots = spreadRoots(scalp, request.guideCount ?? GUIDES[request.model])

  const random = seededRandom(2)
  const shading: number[] = []
  const guides = roots.flatMap((root) => {
    const height = onUnitSphere(root, skull, new Vector3()).y
    const headStart = size * Math.max(Math.acos(clamp(height, -1, 1)) - 0.6, 0)
    const cut = Math.max(length - BLUNTNESS * headStart, 0.5 * length) * lerp(0.92, 1, random())
    const layer = smoothstep(height, -0.6, 0.8)
    const loft = lerp(0.45, 1, layer) * lerp(0.85, 1.15, random())
    const line = resample(combed(root, cut, loft, comb), pointsPerGuide)
    const outwards = line.map((point) => outwardAt(point, comb))
    const wound = wind(line, outwards, curl, random)
    for (const [i, outward] of outwards.entries()) {
      // The inner side of a curl is in the shade of its outer side.
      const inner = 1 - smoothstep(wound[i].distanceTo(line[i]), 0.3 * curl.radius, 2 * curl.radius)
      shading.push(...outward.toArray(), lerp(0.5, 1, layer) * (1 - CURL_SHADE * curl.disorder * inner))
    }
    return wound
  })

  return {
    positions: flatten(guides),
    pointsPerGuide,
    surface: Float32Array.from(shading),
    size,
    length,
    spacing: Math.sqrt(scalp.area / roots.length),
    curl: curl.disorder,
    roots: () => {
      const [next, guideOf] = [scalp.points(3), guideFinder(roots, comb)]
      return (root) => guideOf(next(root))
    },
  }
}
