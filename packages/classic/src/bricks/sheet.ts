import { asArray, checkInteger, checkVector, type Vec3 } from '#core'
import { checkSpring } from '../input/brick-options.js'
import { checkTotal, HUGE } from '../input/limits.js'
import { merged } from '../input/network-options.js'
import type { State } from '../state.js'
import type { LinkGroup, Point, Sheet, SheetOptions } from '../types.js'
import { addFaces } from './face.js'
import { addLinks } from './link.js'
import { addPiece } from './piece.js'

type SpringKind = 'structural' | 'shear' | 'bending'

/** Some columns to the right, and some rows down. */
type Offset = readonly [number, number]

/** Provot's three kinds of spring (1995), as the offsets from a point to those that it is linked to. */
// biome-ignore format: a table
const OFFSETS: Record<SpringKind, Offset[]> = {
  structural: [[1, 0], [0, 1]],
  shear: [[1, 1], [-1, 1]],
  bending: [[2, 0], [0, 2]],
}

const DEFAULTS: Required<SheetOptions> = {
  columns: 16,
  rows: 16,
  origin: [-0.5, 1, 0],
  across: [1, 0, 0],
  down: [0, -1, 0],
  mass: 1,
  structural: { stiffness: 100 },
  shear: { stiffness: 20 },
  bending: { stiffness: 5 },
  pins: [],
}

export function addSheet(state: State, options: SheetOptions): Sheet {
  const given = readSheet(state, options)
  const { columns, rows, mass, pins } = given
  const [origin, across, down] = [asArray(given.origin), asArray(given.across), asArray(given.down)]
  const positionAt = (u: number, v: number): Vec3 => {
    const along = (axis: number): number => origin[axis] + u * across[axis] + v * down[axis]
    return [along(0), along(1), along(2)]
  }
  const { points, setPins } = addPiece(state, { columns, rows, mass, pins, positionAt })
  const first = points[0].index
  addFaces(state, triangles(first, columns, rows))

  const weave = (kind: SpringKind): LinkGroup => {
    const { stiffness = DEFAULTS[kind].stiffness, damping, enabled } = given[kind]
    return addLinks(state, pairs(first, columns, rows, OFFSETS[kind]), kind, { stiffness, damping, enabled })
  }
  const point = (column: number, row: number): Point =>
    points[checkInteger('row', row, 0, rows - 1) * columns + checkInteger('column', column, 0, columns - 1)]
  return {
    columns,
    rows,
    points,
    structural: weave('structural'),
    shear: weave('shear'),
    bending: weave('bending'),
    point,
    setPins,
  }
}

function readSheet(state: State, options: SheetOptions): Required<SheetOptions> {
  const given = merged('the sheet’s options', options, DEFAULTS)
  const count = checkInteger('columns', given.columns, 2, HUGE) * checkInteger('rows', given.rows, 2, HUGE)
  for (const name of ['origin', 'across', 'down'] as const) checkVector(name, given[name])
  for (const kind of ['structural', 'shear', 'bending'] as const) checkSpring(`the ${kind} springs`, given[kind])
  checkTotal('points', state.points.count + count)
  checkTotal('links', state.links.count + 6 * count - 5 * (given.columns + given.rows) + 2)
  checkTotal('faces', state.faces.length / 3 + 2 * (given.columns - 1) * (given.rows - 1))
  return given
}

/** Each point, with each point that lies at one of the offsets from it. */
function pairs(first: number, columns: number, rows: number, offsets: Offset[]): number[] {
  const ends: number[] = []
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      const point = first + row * columns + column
      for (const [right, down] of offsets) {
        const onSheet = column + right >= 0 && column + right < columns && row + down < rows
        if (onSheet) ends.push(point, point + down * columns + right)
      }
    }
  }
  return ends
}

/** Two for each square. */
function triangles(first: number, columns: number, rows: number): number[] {
  const corners: number[] = []
  for (let row = 0; row < rows - 1; row++) {
    for (let column = 0; column < columns - 1; column++) {
      const above = first + row * columns + column
      const below = above + columns
      corners.push(above, below, above + 1, below, below + 1, above + 1)
    }
  }
  return corners
}
