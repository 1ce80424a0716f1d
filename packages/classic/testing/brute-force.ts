/** Every two points that are closer than `distance`, and that `skip` lets through, as two indices for each pair. */
export function pairsByBruteForce(
  positions: Float64Array,
  distance: number,
  skip: (a: number, b: number) => boolean,
): number[] {
  const pairs: number[] = []
  const count = positions.length / 3
  for (let a = 0; a < count; a++) {
    const x = positions[3 * a]
    const y = positions[3 * a + 1]
    const z = positions[3 * a + 2]
    for (let b = a + 1; b < count; b++) {
      const dx = positions[3 * b] - x
      const dy = positions[3 * b + 1] - y
      const dz = positions[3 * b + 2] - z
      if (dx * dx + dy * dy + dz * dz < distance * distance && !skip(a, b)) pairs.push(a, b)
    }
  }
  return pairs
}
