// An open mesh has no inside. Cloth that crosses one belongs on the side where most of the cloth around the crossing
// is, so each cluster of particles near a crossing takes a vote, and is given planes that lead it to that side.
import { anyBits, plus, splat } from '../lib/lanes'
import { dot, length, scaled, unit, withW } from '../lib/point'
import { CollisionMesh, Pass } from '../records/collision-mesh'
import { EXIT_CLEARANCE } from '../records/tolerances'
import { limitExitStretch } from './inside'
import { OPEN_PIECES, search } from './search'
import { shiftBetween } from './shift'

/** Edges from a crossing within which particles vote. */
const RINGS: i32 = 2
/** The share of a cluster by which a side has to win. Cloth that is half through is left to the nudges. */
const MAJORITY: f32 = 0.2
/** A particle is over a triangle, and not beside the mesh, if the cosine of its offset and the normal is over this. */
const OVER: f32 = 0.7
const NO_CLUSTER: i32 = -1

/** A particle's place in the union-find forest of clusters. */
@unmanaged
export class Voter {
  parent: i32
  ring: i32
  /** Metres over the nearest triangle, along its normal. */
  height: f32
  /** At a root: the particles of the cluster that are in front less those behind, and all of them. */
  lead: i32
  votes: i32
}

export function findSides(pass: Pass, cloth: CollisionMesh, obstacle: CollisionMesh): void {
  const bit = obstacle.bitIn(pass)
  if (!bit || !gatherClusters(cloth, bit)) return
  const body = cloth.body
  const shift = shiftBetween(obstacle.body, body)
  search.begin(pass, obstacle, OPEN_PIECES)
  for (let i = 0; i < body.count; i++) {
    const voter = voterOf(cloth, i)
    if (voter.parent === NO_CLUSTER) continue
    search.place = plus(cloth.starts[i], shift)
    search.distance = f32(RINGS + 1) * body.cell + body.thickness
    search.normal = splat(0)
    search.findNearest(0)
    const normal = unit(search.normal)
    voter.height = dot(search.offset, normal)
    if (!(abs(voter.height) > OVER * search.distance)) continue
    cloth.exits[i] = normal
    cloth.proposed[i] = search.move
    const root = voterOf(cloth, rootOf(cloth, i))
    root.lead += voter.height > 0 ? 1 : -1
    root.votes++
  }
  for (let i = 0; i < body.count; i++) if (voterOf(cloth, i).parent !== NO_CLUSTER) chooseExit(cloth, i, bit)
  limitExitStretch(cloth)
}

function chooseExit(cloth: CollisionMesh, particle: i32, bit: i32): void {
  const root = voterOf(cloth, rootOf(cloth, particle))
  const side: f32 = root.lead > 0 ? 1 : -1
  const height = side * voterOf(cloth, particle).height
  const normal = scaled(cloth.exits[particle], side)
  cloth.exits[particle] = splat(0)
  if (f32(abs(root.lead)) <= MAJORITY * f32(root.votes) || length(normal) === 0) return
  if (height > 0 && !(cloth.tangles[particle] & bit)) return
  const gap = cloth.body.thickness + EXIT_CLEARANCE * cloth.body.cell
  cloth.tangles[particle] |= bit
  cloth.exits[particle] = withW(normal, dot(cloth.starts[particle], normal) + gap - height)
  cloth.nudges[particle] = cloth.proposed[particle]
}

/** Takes the tangled particles that have no exit yet, and the rings around them. Returns whether there are any. */
function gatherClusters(cloth: CollisionMesh, bit: i32): bool {
  let any = false
  for (let i = 0; i < cloth.body.count; i++) {
    const voter = voterOf(cloth, i)
    const seed = (cloth.tangles[i] & bit) !== 0 && !anyBits(cloth.exits[i])
    voter.parent = seed ? i : NO_CLUSTER
    voter.ring = voter.lead = voter.votes = 0
    any = any || seed
  }
  const surface = cloth.surface
  for (let ring = 1; any && ring <= RINGS; ring++) {
    for (let end = 0; end < 2 * surface.edgeCount; end++) {
      const from = voterOf(cloth, surface.ends[end])
      const other = surface.ends[end ^ 1]
      if (from.parent === NO_CLUSTER || from.ring === ring || anyBits(cloth.exits[other])) continue
      if (voterOf(cloth, other).parent === NO_CLUSTER) {
        voterOf(cloth, other).parent = other
        voterOf(cloth, other).ring = ring
      }
      voterOf(cloth, rootOf(cloth, other)).parent = rootOf(cloth, surface.ends[end])
    }
  }
  return any
}

function rootOf(cloth: CollisionMesh, particle: i32): i32 {
  for (let voter = voterOf(cloth, particle); voter.parent !== particle; voter = voterOf(cloth, particle)) {
    voter.parent = voterOf(cloth, voter.parent).parent
    particle = voter.parent
  }
  return particle
}

function voterOf(cloth: CollisionMesh, particle: i32): Voter {
  return changetype<Voter>(cloth.voters + particle * offsetof<Voter>())
}
