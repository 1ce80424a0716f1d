// What a chain and a sheet have in common: points in rows and columns, some of them pinned.
import { readVertices, type Vec3 } from '#core'
import { checkMass } from '../input/brick-options.js'
import type { State } from '../state.js'
import type { Chain } from '../types.js'
import { addPoints } from './point.js'

interface PieceOptions {
  columns: number
  rows: number
  mass: number
  pins: ArrayLike<number>
  /** `u` and `v` go from 0 to 1, along a row and down a column. */
  positionAt(u: number, v: number): Vec3
}

type Piece = Pick<Chain, 'points' | 'setPins'>

export function addPiece(state: State, { columns, rows, mass, pins, positionAt }: PieceOptions): Piece {
  const count = columns * rows
  const readPins = (list: ArrayLike<number>): Set<number> => new Set(readVertices('pins', list, count))
  const columnOf = (i: number): number => i % columns
  const rowOf = (i: number): number => Math.floor(i / columns)
  checkMass(mass)
  const pinned = readPins(pins)

  const points = addPoints(state, count, (i) => ({
    position: positionAt(columnOf(i) / (columns - 1), rowOf(i) / Math.max(rows - 1, 1)),
    mass: mass / count,
    fixed: pinned.has(i),
  }))
  for (const [i, { index }] of points.entries()) {
    state.points.pieces[index] = points[0].index
    state.points.columns[index] = columnOf(i)
    state.points.rows[index] = rowOf(i)
  }

  const setPins = (list: ArrayLike<number>): void => {
    const chosen = readPins(list)
    for (const [i, point] of points.entries()) point.set({ fixed: chosen.has(i) })
  }
  return { points, setPins }
}
