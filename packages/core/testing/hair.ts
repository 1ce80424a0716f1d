// Heads of hair, and measures of them, for tests and benchmarks.
import type { HairOptions, Pose } from '../src/index.js'

type Guides = HairOptions['guides']

export const HEAD_RADIUS: number = 0.1

/** Guides that rise from the top and back of a ball at the origin, lie over it, and hang. */
export function combedGuides(count: number, pointsPerGuide: number, length: number = 0.35): Guides {
  const positions: number[] = []
  for (let guide = 0; guide < count; guide++) {
    let polar = Math.acos(1 - (0.9 * (guide + 0.5)) / count)
    const azimuth = 2.399963 * guide
    const layer = HEAD_RADIUS + 0.005 + 0.012 * Math.cos(polar)
    let drop = 0
    for (let point = 0; point < pointsPerGuide; point++) {
      const radius = point === 0 ? HEAD_RADIUS : layer
      const out = radius * Math.sin(polar)
      positions.push(out * Math.cos(azimuth), radius * Math.cos(polar) - drop, out * Math.sin(azimuth))
      const way = length / (pointsPerGuide - 1)
      const round = Math.min(way, (Math.PI / 2 - polar) * layer)
      polar += round / layer
      drop += way - round
    }
  }
  return { positions, pointsPerGuide }
}

/** Guides that stand straight out of that ball. */
export function radialGuides(count: number, pointsPerGuide: number, length: number): Guides {
  const roots = combedGuides(count, 2).positions
  const positions = Array.from({ length: 3 * count * pointsPerGuide }, (_, i) => {
    const point = Math.floor(i / 3)
    const way = (length * (point % pointsPerGuide)) / (pointsPerGuide - 1)
    return roots[6 * Math.floor(point / pointsPerGuide) + (i % 3)] * (1 + way / HEAD_RADIUS)
  })
  return { positions, pointsPerGuide }
}

/** A head that is shaken from side to side and turned, three times a second. At `strength` 1 it reaches 5 g. */
export function shakenPose(seconds: number, strength: number = 1): Required<Pose> {
  const swing = strength * Math.min(1, 4 * seconds) * Math.sin(6 * Math.PI * seconds)
  return {
    position: [0.14 * swing, 0.04 * strength * Math.sin(10 * seconds) ** 2, 0],
    quaternion: [0, Math.sin(0.4 * swing), 0, Math.cos(0.4 * swing)],
  }
}

export function pointDistance(a: ArrayLike<number>, i: number, b: ArrayLike<number>, k: number): number {
  return Math.hypot(a[3 * i] - b[3 * k], a[3 * i + 1] - b[3 * k + 1], a[3 * i + 2] - b[3 * k + 2])
}

/** The mean and the largest change in the length of a segment, as shares. */
export function strandStretch(positions: ArrayLike<number>, guides: Guides): { mean: number; worst: number } {
  const strains: number[] = []
  for (let i = 0; i < positions.length / 3; i++) {
    const rest = i % guides.pointsPerGuide > 0 ? pointDistance(guides.positions, i, guides.positions, i - 1) : 0
    if (rest > 0) strains.push(Math.abs(pointDistance(positions, i, positions, i - 1) / rest - 1))
  }
  return {
    mean: strains.reduce((sum, strain) => sum + strain) / strains.length,
    worst: strains.reduce((most, strain) => Math.max(most, strain)),
  }
}

/** Metres by which the deepest point lies in the ball. */
export function depthInHead(positions: ArrayLike<number>, centre: ArrayLike<number>): number {
  let depth = 0
  for (let i = 0; i < positions.length / 3; i++)
    depth = Math.max(depth, HEAD_RADIUS - pointDistance(positions, i, centre, 0))
  return depth
}

/** The mean distance between the twin points of two lists. */
export function meanDistance(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let sum = 0
  for (let i = 0; i < a.length / 3; i++) sum += pointDistance(a, i, b, i)
  return sum / (a.length / 3)
}
