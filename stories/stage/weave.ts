import { DataTexture, LinearFilter, LinearMipmapLinearFilter, RepeatWrapping, Vector3 } from 'three'

/** Threads along each side of the tile; an even number, so that it repeats. */
export const THREADS_PER_TILE = 32
const TEXELS_PER_THREAD = 8
const SIZE = THREADS_PER_TILE * TEXELS_PER_THREAD

/** Real yarn is uneven. Multiples of the golden ratio give each thread a thickness, with no pattern to see. */
const thickness = (thread: number): number => 0.7 + 0.6 * ((thread * thread * 0.618034) % 1)

/** The height of the nearest thread of one direction, which passes over and under those that it crosses. */
function threadHeight(across: number, along: number, phase: number): number {
  const thread = Math.floor(across)
  const roundness = Math.sin(Math.PI * (across - thread))
  return roundness * thickness(thread + 7 * phase) * (1 + 0.7 * Math.sin(Math.PI * (along + thread + phase)))
}

function height(x: number, y: number): number {
  const [u, v] = [x, y].map((texel) => ((texel + 0.5 + SIZE) % SIZE) / TEXELS_PER_THREAD)
  return Math.max(threadHeight(u, v, 0), threadHeight(v, u, 1))
}

/** The normal map of a plain weave. */
export function createWeave(): DataTexture {
  const texels = new Uint8Array(4 * SIZE * SIZE)
  const normal = new Vector3()
  for (let y = 0; y < SIZE; y++) {
    for (let x = 0; x < SIZE; x++) {
      normal.set(height(x - 1, y) - height(x + 1, y), height(x, y - 1) - height(x, y + 1), 1).normalize()
      texels.set([...normal.addScalar(1).multiplyScalar(127.5), 255], 4 * (y * SIZE + x))
    }
  }
  const texture = new DataTexture(texels, SIZE, SIZE)
  texture.wrapS = texture.wrapT = RepeatWrapping
  texture.magFilter = LinearFilter
  texture.minFilter = LinearMipmapLinearFilter
  texture.generateMipmaps = true
  texture.needsUpdate = true
  return texture
}
