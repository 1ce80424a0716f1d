import { gzipSync } from 'node:zlib'
import { expect, test } from 'vitest'
import { BINARY } from '../src/generated/binary.js'
import { UNPACKER } from '../src/generated/unpacker.js'
import { fromBase64, unpack } from '../src/wasm/unpack.js'
import { range, seededRandom } from '../testing/meshes.js'
import { pack } from './pack.js'

const unpacker = new WebAssembly.Module(fromBase64(UNPACKER))

function noise(seed, skew) {
  const random = seededRandom(seed)
  return Uint8Array.from(range(50_000), () => 256 * random() ** skew)
}

test.each([
  ['no bytes', new Uint8Array()],
  ['one byte', Uint8Array.of(0xfd)],
  ['even noise', noise(1, 1)],
  ['skewed noise', noise(2, 6)],
  ['a long run, and then a surprise', new Uint8Array(200_000).fill(255, -1)],
])('%s come back as they were packed', (_, bytes) => {
  expect(Buffer.from(unpack(unpacker, pack(unpacker, bytes))).equals(bytes)).toBe(true)
})

test('the kernels and their unpacker take under three quarters of what gzip makes of the kernels', () => {
  const packed = fromBase64(BINARY)
  const kernels = unpack(unpacker, packed)
  expect(WebAssembly.validate(kernels)).toBe(true)
  expect(packed.length + fromBase64(UNPACKER).length).toBeLessThan(0.75 * gzipSync(kernels).length)
})
