/** Numbers from 0 to 1 that depend on the seed alone: a Weyl sequence, hashed. */
export function seededRandom(seed: number): () => number {
  let state = Math.imul(seed + 1, 0x632be5ab)
  return () => {
    state = (state + 0x9e3779b9) | 0
    let hash = Math.imul(state ^ (state >>> 16), 0x85ebca6b)
    hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35)
    return ((hash ^ (hash >>> 16)) >>> 0) / 2 ** 32
  }
}
