import { compress } from 'lzma1'
import { expect, test } from 'vitest'
import { range, seededRandom } from '../../testing/meshes.js'
import { unpack } from './unpack.js'

test.each(range(5))('bytes %i, with runs and repeats from near and far, come back as LZMA took them', (seed) => {
  const random = seededRandom(seed)
  const bytes = []
  while (bytes.length < 50_000) {
    const from = Math.max(0, bytes.length - Math.ceil(2 ** (15 * random())))
    if (random() < 0.8) bytes.push(Math.floor(256 * random() ** 4))
    else for (const i of range(Math.floor(600 * random() ** 12))) bytes.push(bytes[from + i] ?? 0)
  }
  const packed = Buffer.from(compress(Uint8Array.from(bytes), 5)).toString('latin1')
  expect(Buffer.from(unpack(packed)).equals(Buffer.from(bytes))).toBe(true)
})
