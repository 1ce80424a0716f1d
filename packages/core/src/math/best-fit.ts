import { Frame } from './frame.js'

/** Each doubles the power of Horn's matrix, until only its leading eigenvector is left. */
const SQUARINGS: number = 24
const FOUR: readonly number[] = [0, 1, 2, 3]

/** The rigid motion that best takes one list of points to another (Horn 1987). Each array holds x, y, z and a spare. */
export function bestFit(from: Float32Array, to: Float32Array): Frame {
  const count = from.length / 4
  const mean = (term: (at: number) => number): number => {
    let sum = 0
    for (let at = 0; at < from.length; at += 4) sum += term(at)
    return sum / count
  }
  const [start, end] = [from, to].map((points) => FOUR.map((axis) => mean((at) => points[at + axis])))
  const s = FOUR.map((i) => FOUR.map((j) => mean((at) => (from[at + i] - start[i]) * (to[at + j] - end[j]))))
  const trace = s[0][0] + s[1][1] + s[2][2]
  const twist = (i: number): number => s[(i + 1) % 3][(i + 2) % 3] - s[(i + 2) % 3][(i + 1) % 3]
  // Rows and columns are x, y, z and w. The shift makes every eigenvalue positive.
  const shift = 2 * Math.hypot(...s.flat()) + Number.MIN_VALUE
  let matrix = FOUR.map((i) =>
    FOUR.map((j) => {
      if (i === j) return shift + (i < 3 ? 2 * s[i][i] - trace : trace)
      return Math.max(i, j) < 3 ? s[i][j] + s[j][i] : twist(Math.min(i, j))
    }),
  )
  for (let round = 0; round < SQUARINGS; round++) {
    const size = Math.hypot(...matrix.flat())
    const rows = matrix.map((row) => row.map((value) => value / size))
    matrix = rows.map((a) => rows.map((b) => a.reduce((sum, value, k) => sum + value * b[k], 0)))
  }
  const motion = new Frame()
  motion.quaternion.set(matrix[FOUR.reduce((best, i) => (matrix[i][i] >= matrix[best][best] ? i : best))])
  motion.position.set(start.slice(0, 3))
  motion.normalize().turn(motion.position)
  for (let axis = 0; axis < 3; axis++) motion.position[axis] = end[axis] - motion.position[axis]
  return motion
}
