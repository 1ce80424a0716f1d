import { Box3, Vector3 } from 'three'
import { best } from '../points.js'
import { type Measure, selectEdge, TIE } from './edge.js'
import { findPieces, type Piece } from './pieces.js'
import type { RestMesh } from './rest-mesh.js'

export type Side = 'top' | 'bottom' | 'left' | 'right' | 'top-corners' | 'corners'
export const SIDES: readonly Side[] = ['top', 'bottom', 'left', 'right', 'top-corners', 'corners']

/** A mesh is flat along an axis on which it measures less than this share of its next smallest size. */
const FLAT_SHARE: number = 0.1
/** The cosine of 40°. An axis that the transform turns this near to the vertical is the mesh's up. */
const UPRIGHT: number = 0.766
/** Up and right follow +x, +y and -z: the way a `PlaneGeometry` lies once it is laid flat or turned to face +x. */
const SIGNS: readonly number[] = [1, 1, -1]

interface Directions {
  up: Measure
  right: Measure
  /** The geometry's size each way, in its own units. */
  height: number
  width: number
  /** The height in metres. */
  worldHeight: number
}

/** Each separate piece has sides of its own; otherwise the skirt of a suit that hangs by its top would fall for ever. */
export function selectSide(rest: RestMesh, side: Side): number[] {
  return findPieces(rest).flatMap((piece) => selectSideOf(rest, piece, side))
}

function selectSideOf(rest: RestMesh, piece: Piece, side: Side): number[] {
  const { up, right, height, width } = findDirections(rest, piece)
  const down = reverse(up)
  const left = reverse(right)
  const corner = (a: Measure, b: Measure): number[] => {
    const reach: Measure = (vertex) => a(vertex) + b(vertex)
    const furthest = reach(best(piece.vertices, reach))
    return piece.vertices.filter((vertex) => reach(vertex) > furthest - TIE)
  }
  if (side === 'top-corners') return [...corner(up, left), ...corner(up, right)]
  if (side === 'corners') return [up, down].flatMap((way) => [...corner(way, left), ...corner(way, right)])
  if (side === 'left' || side === 'right') return selectEdge(rest, piece, side === 'left' ? left : right, width)
  return selectEdge(rest, piece, side === 'top' ? up : down, height)
}

function reverse(measure: Measure): Measure {
  return (vertex) => 1 - measure(vertex)
}

/** Sides run along the geometry's own axes, so a tilted sheet still has a whole row for its top. */
export function findDirections({ positions, matrix }: RestMesh, { vertices }: Piece): Directions {
  const box = new Box3()
  const point = new Vector3()
  for (const vertex of vertices) box.expandByPoint(point.fromArray(positions, 3 * vertex))
  const axes = [0, 1, 2].map((index) => {
    const direction = new Vector3().setFromMatrixColumn(matrix, index)
    const min = box.min.getComponent(index)
    const span = box.max.getComponent(index) - min
    return { index, min, span, size: span * direction.length(), direction: direction.normalize() }
  })
  const [thinnest, middle] = [...axes].sort((a, b) => a.size - b.size)
  const flat = thinnest.size <= FLAT_SHARE * middle.size ? thinnest : null
  const [x, y, z] = axes

  const candidates = [y, z, x].filter((axis) => axis !== flat)
  const standing = candidates.find(({ direction }) => Math.abs(direction.y) > UPRIGHT)
  const up = standing ?? candidates[0]
  const right = best([x, z, y], (axis) => Number(axis !== flat && axis !== up))
  const upSign = standing ? standing.direction.y : SIGNS[up.index]
  // For a mesh that lies on its side or is upside down, "right" is the world's.
  const overturned = standing && (standing !== y || upSign < 0) && Math.abs(right.direction.x) > UPRIGHT
  const rightSign = overturned ? right.direction.x : SIGNS[right.index]

  const measure = ({ index, min, span }: typeof x, sign: number): Measure => {
    const along: Measure = (vertex) => (positions[3 * vertex + index] - min) / (span || 1)
    return sign > 0 ? along : reverse(along)
  }
  return {
    up: measure(up, upSign),
    right: measure(right, rightSign),
    height: up.span,
    width: right.span,
    worldHeight: up.size,
  }
}
