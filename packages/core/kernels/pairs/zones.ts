// The last resort. Particles that impulses could not part become one zone, and all make the same move from where they
// started, so that nothing within a zone can meet. Bridson's zones also turn, but a straight path through a turn may cross.
import { max, minus, plus, splat } from '../lib/lanes'
import { along, scaled, withW, wOf } from '../lib/point'
import { CollisionMesh, Pass } from '../records/collision-mesh'
import { releaseIfStruck } from '../strain/release'
import { Pair } from './pair'

// Ranks, by how little a particle can give way. A zone makes the mean move of its members of the highest rank.
const FREE: i32 = 0
const ON_SHAPE: i32 = 1
const PINNED: i32 = 2
const ON_MOVING_MESH: i32 = 3
const ON_STILL_MESH: i32 = 4

/** One for each particle: a union-find forest. */
@unmanaged
export class Zone {
  /** Σ m Δx, and Σ m. */
  motion: v128
  parent: Zone
  rank: i32
  /** The pass in which the particle joined a zone, and the round in which a root last changed. */
  pass: i32
  round: i32

  get root(): Zone {
    let zone: Zone = this
    while (zone.parent !== zone) {
      zone.parent = zone.parent.parent
      zone = zone.parent
    }
    return zone
  }

  take(motion: v128, rank: i32, round: i32): void {
    if (rank >= this.rank) this.motion = rank > this.rank ? motion : plus(this.motion, motion)
    this.rank = max(this.rank, rank)
    this.round = round
  }
}

export function joinZone(pair: Pair): void {
  const pass = pair.queue.pass
  let root: Zone | null = null
  let held = splat(0)
  let rank = FREE
  for (let k = 0; k < 4; k++) {
    const mesh = pair.queue.meshOf(k)
    const particle = pair.particles[k]
    if (mesh.body.inverseMasses[particle] > 0) {
      const zone = enter(pass, mesh, particle).root
      if (root) merge(root, zone, pass.round)
      else root = zone
      continue
    }
    const own = mesh.driven ? (mesh.moving ? ON_MOVING_MESH : ON_STILL_MESH) : PINNED
    if (own >= rank) held = along(own > rank ? splat(0) : held, pathOf(mesh, particle), abs(pair.weight(k)) + 1e-3)
    rank = max(rank, own)
  }
  if (!root) return
  if (rank > root.rank) root.take(held, rank, pass.round)
  // A zone that is held from two sides which move apart, or together, cannot follow both.
  if (root.round === pass.round) pass.found++
  else if (rank > FREE) pass.lost++
}

export function moveZones(pass: Pass, mesh: CollisionMesh): void {
  for (let i = 0; i < mesh.body.count; i++) {
    if (zoneOf(mesh, i).pass !== pass.number) continue
    const root = zoneOf(mesh, i).root
    // It is crushed against a mesh that stands still.
    if (root.rank === ON_STILL_MESH) releaseIfStruck(mesh.body, i)
    const motion = root.motion
    mesh.ends[i] = along(mesh.starts[i], withW(motion, 0), 1 / wOf(motion))
  }
}

function merge(root: Zone, other: Zone, round: i32): void {
  if (other === root) return
  other.parent = root
  root.take(other.motion, other.rank, round)
}

function enter(pass: Pass, mesh: CollisionMesh, particle: i32): Zone {
  const zone = zoneOf(mesh, particle)
  if (zone.pass === pass.number) return zone
  zone.pass = pass.number
  zone.round = pass.round
  zone.parent = zone
  zone.rank = mesh.body.touched[particle] === mesh.body.stamp ? ON_SHAPE : FREE
  zone.motion = scaled(pathOf(mesh, particle), 1 / mesh.body.inverseMasses[particle])
  return zone
}

function pathOf(mesh: CollisionMesh, particle: i32): v128 {
  return withW(minus(mesh.ends[particle], mesh.starts[particle]), 1)
}

function zoneOf(mesh: CollisionMesh, particle: i32): Zone {
  return changetype<Zone>(mesh.zones + particle * offsetof<Zone>())
}
