import { BufferAttribute, BufferGeometry } from 'three'

/** A level ellipse, in metres. With `reach` under 1 it is open at the front, and goes only that share of the way round. */
export type Section = [y: number, halfWidth: number, halfDepth: number, x?: number, z?: number, reach?: number]

/** The Catmull-Rom spline through evenly spaced values, `t` of the way from the second to the third. */
export function spline(a: number, b: number, c: number, d: number, t: number): number {
  return b + 0.5 * t * (c - a + t * (2 * a - 5 * b + 4 * c - d + t * (3 * (b - c) + d - a)))
}

function sectionAt(sections: Section[], v: number): number[] {
  const last = sections.length - 1
  const from = Math.min(Math.floor(v * last), last - 1)
  const [a, b, c, d] = [-1, 0, 1, 2].map((k) => {
    const [y, halfWidth, halfDepth, x = 0, z = 0, reach = 1] = sections[Math.min(Math.max(from + k, 0), last)]
    return [y, halfWidth, halfDepth, x, z, reach]
  })
  // Past an end, the surface goes straight on.
  const before = from === 0 ? b.map((value, i) => 2 * value - c[i]) : a
  const after = from === last - 1 ? c.map((value, i) => 2 * value - b[i]) : d
  return b.map((_, i) => spline(before[i], b[i], c[i], after[i], v * last - from))
}

/** A smooth surface through sections that are given from the top down, with as many rows between any two. */
export function loft(sections: Section[], columns: number, rows: number): BufferGeometry {
  const [positions, uvs, indices]: number[][] = [[], [], []]
  for (let row = 0; row <= rows; row++) {
    const [y, halfWidth, halfDepth, x, z, reach] = sectionAt(sections, row / rows)
    for (let column = 0; column <= columns; column++) {
      const angle = Math.PI * (1 + reach * ((2 * column) / columns - 1))
      positions.push(x + halfWidth * Math.sin(angle), y, z + halfDepth * Math.cos(angle))
      uvs.push(column / columns, row / rows)
      const here = row * (columns + 1) + column
      const above = here - columns - 1
      if (row > 0 && column > 0) indices.push(above - 1, here - 1, above, here - 1, here, above)
    }
  }
  return new BufferGeometry()
    .setIndex(indices)
    .setAttribute('position', new BufferAttribute(Float32Array.from(positions), 3))
    .setAttribute('uv', new BufferAttribute(Float32Array.from(uvs), 2))
}
