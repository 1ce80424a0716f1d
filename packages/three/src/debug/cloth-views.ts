import type { Inspection } from '#core'
import type { LineGeometry, Tint } from './line-geometry.js'

/** What `DebugCloth` can show. */
export type ClothView = 'levels' | 'springs' | 'strain' | 'contacts'

const GREY: Tint = [0.6, 0.64, 0.7]
const BLUE: Tint = [0.3, 0.55, 1]
const MINT: Tint = [0.15, 0.9, 0.75]
const AMBER: Tint = [1, 0.75, 0.2]
const RED: Tint = [1, 0.3, 0.35]
const VIOLET: Tint = [0.85, 0.45, 1]
const LEVELS: readonly Tint[] = [BLUE, MINT, AMBER, RED, VIOLET]

/** Each adds the lines of one cloth. */
export const views: Record<ClothView, (lines: LineGeometry, cloth: Inspection, maxStrain: number) => void> = {
  levels(lines, { drawnPositions, indices, levels }) {
    forEachEdge(indices, (a, b) => lines.add(drawnPositions, a, b, LEVELS[Math.max(levels[a], levels[b])]))
  },

  springs(lines, { drawnPositions, stretch, shear, bend }) {
    forEachPair(stretch, (a, b) => lines.add(drawnPositions, a, b, BLUE))
    forEachPair(shear, (a, b) => lines.add(drawnPositions, a, b, MINT))
    forEachPair(bend, (a, b) => lines.add(drawnPositions, a, b, RED))
  },

  strain(lines, { drawnPositions, positions, restPositions, stretch }, maxStrain) {
    forEachPair(stretch, (a, b) => {
      const strain = distance(positions, a, b) / distance(restPositions, a, b) - 1 || 0
      lines.add(drawnPositions, a, b, mix(GREY, strain > 0 ? RED : BLUE, Math.min(Math.abs(strain) / maxStrain, 1)))
    })
  },

  contacts(lines, { drawnPositions, indices, touching }) {
    forEachEdge(indices, (a, b) => lines.add(drawnPositions, a, b, touching[a] || touching[b] ? AMBER : GREY))
  },
}

/** Visits an edge once for each of its triangles, and always from its lower end. */
function forEachEdge(triangles: Uint32Array, visit: (a: number, b: number) => void): void {
  for (let i = 0; i < triangles.length; i++) {
    const next = triangles[i % 3 === 2 ? i - 2 : i + 1]
    visit(Math.min(triangles[i], next), Math.max(triangles[i], next))
  }
}

function forEachPair(pairs: Uint32Array, visit: (a: number, b: number) => void): void {
  for (let i = 0; i < pairs.length; i += 2) visit(pairs[i], pairs[i + 1])
}

function distance(p: Float32Array, a: number, b: number): number {
  return Math.hypot(p[3 * a] - p[3 * b], p[3 * a + 1] - p[3 * b + 1], p[3 * a + 2] - p[3 * b + 2])
}

function mix(from: Tint, to: Tint, share: number): Tint {
  const channel = (k: number): number => from[k] + share * (to[k] - from[k])
  return [channel(0), channel(1), channel(2)]
}
