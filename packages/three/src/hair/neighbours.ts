import { Vector3 } from 'three'
import type { Strands } from './types.js'

/** Neighbours of a guide, as in an even scatter. */
const NEAREST: number = 6
/** Two guides go the same way if they never get further apart than this many times the spacing of roots. */
const PARTED: number = 2.5
/** The shares of their length at which guides are compared. */
const STATIONS: readonly number[] = [0.15, 0.4, 0.7, 1]

export function rootsOf({ positions, pointsPerGuide }: Strands): Vector3[] {
  const stride = 3 * pointsPerGuide
  return Array.from({ length: positions.length / stride }, (_, i) => new Vector3().fromArray(positions, stride * i))
}

/** For each root, the few others that are nearest, nearest first. */
export function nearestRoots(roots: Vector3[]): number[][] {
  return roots.map((root, self) => {
    const nearest: number[] = []
    const gapTo = (other: number): number => root.distanceToSquared(roots[other])
    for (let other = 0; other < roots.length; other++) {
      if (other === self || (nearest.length === NEAREST && gapTo(other) >= gapTo(nearest[NEAREST - 1]))) continue
      nearest.push(other)
      nearest.sort((a, b) => gapTo(a) - gapTo(b)).splice(NEAREST)
    }
    return nearest
  })
}

/** For each guide, the neighbours that go its way. Hair is interpolated only among those, and so never across a parting. */
export function companionsOf(strands: Strands, spacing: number): number[][] {
  const { positions, pointsPerGuide } = strands
  const [a, b] = [new Vector3(), new Vector3()]
  const gapAt = (one: number, other: number, station: number): number => {
    const point = Math.round(station * (pointsPerGuide - 1))
    a.fromArray(positions, 3 * (one * pointsPerGuide + point))
    return a.distanceTo(b.fromArray(positions, 3 * (other * pointsPerGuide + point)))
  }
  return nearestRoots(rootsOf(strands)).map((others, guide) =>
    others.filter((other) => STATIONS.every((station) => gapAt(guide, other, station) <= PARTED * spacing)),
  )
}
