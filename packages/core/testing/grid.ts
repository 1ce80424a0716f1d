// Meshes that need neither a test runner nor Node.

export interface Sheet {
  positions: Float64Array
  indices: Uint32Array
}

/** Vertex `row * columns + column` lies at `place(u, v)`, where u runs along a row and v down the rows, from 0 to 1. */
export function grid(columns: number, rows: number, place: (u: number, v: number) => number[]): Sheet {
  const positions = new Float64Array(3 * columns * rows)
  const indices: number[] = []
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      const a = row * columns + column
      positions.set(place(column / (columns - 1), row / (rows - 1)), 3 * a)
      if (row > 0 && column > 0) indices.push(a - columns - 1, a - 1, a - columns, a - 1, a, a - columns)
    }
  }
  return { positions, indices: Uint32Array.from(indices) }
}

export function range(count: number): number[] {
  return Array.from({ length: count }, (_, i) => i)
}
