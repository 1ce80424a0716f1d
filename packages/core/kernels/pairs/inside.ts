// Finds the particles that are inside the closed pieces of an obstacle, and their nearest way out.
import { areaVector } from '../lib/geometry'
import { anyBits, minus, plus, splat } from '../lib/lanes'
import { dot, fmin, length, midpoint, point, scaled, unit, withW, wOf } from '../lib/point'
import { edgeLength } from '../mesh/areas'
import { CollisionMesh, Pass } from '../records/collision-mesh'
import { EXIT_CLEARANCE, MIN_GAP, RAY_OFFSET } from '../records/tolerances'
import { ALL_PIECES, CLOSED_PIECES, search } from './search'
import { shiftBetween } from './shift'

/** Cloth is buried if this share of its particles inside a solid are over this many cells deep. */
const DEEP_SHARE: f32 = 0.3
const DEEP: f32 = 1.5
/** The cosine within which a particle's own way out is as good as the common one. */
const AGREEMENT: f32 = 0.7

/** An exit may stretch an edge to this many rest lengths, if the cosine between the two is over MIN_PULL. */
const MAX_STRETCH: f32 = 1.2
const MIN_PULL: f32 = 0.3

/** A particle exactly on an obstacle is on neither side of it. This lifts it towards its cloth's middle, or up. */
export function liftOff(pass: Pass, cloth: CollisionMesh, obstacle: CollisionMesh): void {
  const body = cloth.body
  const shift = shiftBetween(obstacle.body, body)
  const middle = plus(midpoint(cloth.sweeps[0], cloth.sweeps[1]), point(0, body.cell, 0))
  search.begin(pass, obstacle, ALL_PIECES)
  for (let i = 0; i < body.count; i++) {
    search.place = plus(body.positions[i], shift)
    search.distance = RAY_OFFSET
    search.findNearest(0)
    if (search.distance === RAY_OFFSET || body.inverseMasses[i] === 0) continue
    const lift = scaled(
      unit(search.normal),
      copysign<f32>(MIN_GAP, dot(search.normal, minus(middle, body.positions[i]))),
    )
    body.positions.add(i, lift)
    body.previous.add(i, lift)
  }
}

/** Marks the particles that are inside as tangled, and gives each tangled one the plane that it has to get above. */
export function findInside(pass: Pass, cloth: CollisionMesh, obstacle: CollisionMesh): void {
  if (!obstacle.open) return
  const shift = shiftBetween(obstacle.body, cloth.body)
  const gap = cloth.body.thickness + EXIT_CLEARANCE * cloth.body.cell
  search.begin(pass, obstacle, CLOSED_PIECES)
  let insideCount = 0
  let deepCount = 0
  let ways = splat(0)
  for (let i = 0; i < cloth.body.count && pass.budget >= 0; i++) {
    search.place = plus(cloth.starts[i], shift)
    const inside = f32(search.winding(0)) * obstacle.handedness > 0
    if (inside) cloth.tangles[i] |= obstacle.takeBit(pass)
    if (!(cloth.tangles[i] & obstacle.bitIn(pass)) || cloth.body.inverseMasses[i] === 0) continue
    search.distance = inside ? Infinity : gap + cloth.body.cell
    search.normal = search.move = splat(0)
    search.findNearest(0)
    const normal = scaled(unit(search.normal), obstacle.handedness)
    if (length(normal) === 0) continue
    cloth.exits[i] = withW(normal, dot(cloth.starts[i], normal) + gap + (inside ? search.distance : -search.distance))
    cloth.nudges[i] = search.move
    if (!inside) continue
    insideCount++
    deepCount += i32(search.distance > DEEP * cloth.body.cell)
    ways = plus(ways, normal)
  }
  pass.found += insideCount
  if (f32(deepCount) > DEEP_SHARE * f32(insideCount)) shareExit(cloth, obstacle, scaled(ways, 1 / f32(insideCount)))
  limitExitStretch(cloth)
}

/** Cloth that runs through a solid, as under a collar, has no way out. It is led only as far as it can stretch. */
export function limitExitStretch(cloth: CollisionMesh): void {
  const surface = cloth.surface
  for (let end = 0; end < 2 * surface.edgeCount; end++) {
    const particle = surface.ends[end]
    if (!cloth.tangles[particle]) continue
    const exit = cloth.exits[particle]
    const span = minus(cloth.starts[particle], cloth.starts[surface.ends[end ^ 1]])
    const pull = dot(unit(span), exit)
    if (pull < MIN_PULL) continue
    const room = (MAX_STRETCH * edgeLength(surface, end >> 1) - length(span)) / (2 * pull)
    cloth.exits[particle] = withW(exit, fmin(wOf(exit), dot(cloth.starts[particle], exit) + room))
  }
}

/** Deep in a solid the nearest exits diverge, and would tear the cloth. So all leave along the cloth's mean normal. */
function shareExit(cloth: CollisionMesh, obstacle: CollisionMesh, meanWay: v128): void {
  const surface = cloth.surface
  let facing = splat(0)
  for (let t = 0; t < surface.triangleCount; t++) {
    const corners = surface.triangles.from(3 * t)
    if (cloth.tangles[corners[0]] & obstacle.bit) facing = plus(facing, areaVector(cloth.starts, corners))
  }
  const preferred = plus(meanWay, point(0.01, 0.1, 0.02))
  const way = unit(plus(scaled(unit(facing), copysign<f32>(1, dot(facing, preferred))), scaled(preferred, 0.1)))
  for (let i = 0; i < cloth.body.count; i++) {
    if (!(cloth.tangles[i] & obstacle.bit) || !anyBits(cloth.exits[i]) || dot(cloth.exits[i], way) > AGREEMENT) continue
    cloth.exits[i] = withW(way, dot(cloth.starts[i], way) + cloth.body.cell)
  }
}
