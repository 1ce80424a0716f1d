import { deflateRawSync } from 'node:zlib'
import { expect, test } from 'vitest'
import { range, seededRandom } from '../../testing/meshes.js'
import { inflate } from './inflate.js'

test.each(range(5))('bytes %i, with runs and repeats from near and far, come back as zlib took them', (seed) => {
  const random = seededRandom(seed)
  const bytes = []
  while (bytes.length < 150_000) {
    const from = Math.max(0, bytes.length - Math.ceil(2 ** (15 * random())))
    if (random() < 0.8) bytes.push(Math.floor(256 * random() ** 4))
    else for (const i of range(Math.floor(600 * random() ** 12))) bytes.push(bytes[from + i] ?? 0)
  }
  const packed = deflateRawSync(Uint8Array.from(bytes), { level: 9 }).toString('latin1')
  expect(Buffer.from(inflate(packed, bytes.length)).equals(Buffer.from(bytes))).toBe(true)
})
