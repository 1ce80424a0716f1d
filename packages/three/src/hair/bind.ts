import { Line3, Vector3 } from 'three'
import { seededRandom } from '#core'
import { best } from '../points.js'
import { companionsOf, rootsOf } from './neighbours.js'
import type { Style } from './types.js'

/** Locks around a guide, unless it has more strands than this. */
const LOCKS_PER_GUIDE: number = 4
/** Floats for each hair: what its lock follows, then its own offset and seed, then those of its lock. */
export const HAIR_STRIDE: number = 12

/** Hairs that follow the same guides, and gather towards their tips. */
interface Lock {
  root: Vector3
  /** Its guide, a companion of that, the companion's weight, and the strand of the guide. */
  follows: [guide: number, companion: number, weight: number, strand: number]
  /** The point between those guides' roots from which offsets count. */
  base: Vector3
  seed: number
}

/** The strand for a lock, by quarters of the guide's cross-section, so that locks which lie together split last. */
function strandAt(offset: Vector3, outward: Vector3, spacing: number, strands: number): number {
  if (outward.lengthSq() === 0) outward.setY(1)
  const across = new Vector3(outward.z, 0, -outward.x).normalize()
  if (across.lengthSq() === 0) across.setX(1)
  let u = offset.dot(across) / spacing
  let v = offset.dot(across.cross(outward)) / spacing
  let strand = 0
  for (let left = strands, reach = 0.25; left > 1; left /= 4, reach /= 2) {
    strand = 4 * strand + (u > 0 ? 1 : 0) + (v > 0 ? 2 : 0)
    u += u > 0 ? -reach : reach
    v += v > 0 ? -reach : reach
  }
  return strand
}

/** Roots `count` hairs, and ties each to its guides. More hairs leave the earlier ones as they were. */
export function bindHairs(style: Style, count: number, strandsPerGuide: number): Float32Array {
  const roots = rootsOf(style)
  const companions = companionsOf(style, style.spacing)
  const locks: Lock[][] = roots.map(() => [])
  const random = seededRandom(4)

  function startLock(root: Vector3, guide: number): Lock {
    const companion = best(companions[guide], (other) => -root.distanceToSquared(roots[other])) ?? guide
    const between = new Line3(roots[guide], roots[companion])
    // A wisp's own strands have to show when it splits.
    const most = strandsPerGuide > 1 ? 0.25 : 0.5
    const weight = between.distanceSq() > 0 ? Math.min(between.closestPointToPointParameter(root, true), most) : 0
    const outward = new Vector3().fromArray(style.surface, 4 * guide * style.pointsPerGuide)
    const strand = strandAt(root.clone().sub(roots[guide]), outward, style.spacing, strandsPerGuide)
    const base = between.at(weight, new Vector3())
    const lock: Lock = { root: root.clone(), follows: [guide, companion, weight, strand], base, seed: random() }
    locks[guide].push(lock)
    return lock
  }

  const data = new Float32Array(HAIR_STRIDE * count)
  const next = style.roots()
  const [root, offset] = [new Vector3(), new Vector3()]
  for (let at = 0; at < data.length; at += HAIR_STRIDE) {
    const guide = next(root)
    const isFull = locks[guide].length >= Math.max(LOCKS_PER_GUIDE, strandsPerGuide)
    const lock = isFull ? best(locks[guide], (other) => -root.distanceToSquared(other.root)) : startLock(root, guide)
    data.set(lock.follows, at)
    offset.subVectors(root, lock.base).toArray(data, at + 4)
    data[at + 7] = random()
    offset.subVectors(lock.root, lock.base).toArray(data, at + 8)
    data[at + 11] = lock.seed
  }
  return data
}
