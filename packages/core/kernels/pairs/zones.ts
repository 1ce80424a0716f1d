// The last resort. Particles that impulses could not part become one zone, and all make the same move from where they
// started, so that nothing within a zone can meet. Bridson's zones also turn, but a straight path through a turn may cross.
import { all, minus, plus } from '../lib/lanes'
import { along, scaled, withW, wOf } from '../lib/point'
import { CollisionMesh, Pass } from '../records/collision-mesh'
import { Pair } from './pair'

// A zone makes the mean move of those of its members that can least give way.
const FREE: i32 = 0
const ON_SHAPE: i32 = 1
const PINNED: i32 = 2
const DRIVEN: i32 = 3

/** One for each particle: a union-find forest. */
@unmanaged
export class Zone {
  /** Σ m Δx, and Σ m. */
  motion: v128
  parent: Zone
  rank: i32
  /** The check in which the particle joined a zone, and the round in which a root last changed. */
  check: i32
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
  const check = pair.meeting.check
  let root: Zone | null = null
  let held = all(0)
  let rank = FREE
  for (let k = 0; k < 4; k++) {
    const shell = pair.meeting.shellOf(k)
    const particle = pair.particles[k]
    if (shell.body.inverseMasses[particle] > 0) {
      const zone = enter(check, shell, particle).root
      if (root) merge(root, zone, check.round)
      else root = zone
      continue
    }
    const own = shell.driven ? DRIVEN : PINNED
    if (own >= rank) held = along(own > rank ? all(0) : held, pathOf(shell, particle), abs(pair.weight(k)) + 1e-3)
    rank = max(rank, own)
  }
  if (!root) return
  if (rank > root.rank) root.take(held, rank, check.round)
  // A zone that is held from two sides which move apart, or together, cannot follow both.
  if (root.round === check.round) check.found++
  else if (rank > FREE) check.lost++
}

export function moveZones(check: Pass, shell: CollisionMesh): void {
  for (let i = 0; i < shell.body.count; i++) {
    if (zoneOf(shell, i).check !== check.number) continue
    const motion = zoneOf(shell, i).root.motion
    shell.ends[i] = along(shell.starts[i], withW(motion, 0), 1 / wOf(motion))
  }
}

function merge(root: Zone, other: Zone, round: i32): void {
  if (other === root) return
  other.parent = root
  root.take(other.motion, other.rank, round)
}

function enter(check: Pass, shell: CollisionMesh, particle: i32): Zone {
  const zone = zoneOf(shell, particle)
  if (zone.check === check.number) return zone
  zone.check = check.number
  zone.round = check.round
  zone.parent = zone
  zone.rank = shell.body.touched[particle] === shell.body.stamp ? ON_SHAPE : FREE
  zone.motion = scaled(pathOf(shell, particle), 1 / shell.body.inverseMasses[particle])
  return zone
}

function pathOf(shell: CollisionMesh, particle: i32): v128 {
  return withW(minus(shell.ends[particle], shell.starts[particle]), 1)
}

function zoneOf(shell: CollisionMesh, particle: i32): Zone {
  return changetype<Zone>(shell.zones + particle * offsetof<Zone>())
}
