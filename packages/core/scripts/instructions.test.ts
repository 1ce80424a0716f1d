import binaryen from 'assemblyscript/binaryen'
import { expect, test } from 'vitest'
import { BINARY as CLOTH } from '../src/generated/binary.js'
import { BINARY as HAIR } from '../src/generated/hair-binary.js'
import { UNPACKER } from '../src/generated/unpacker.js'
import { fromBase64, unpack } from '../src/wasm/unpack.js'

const unpacked = (binary) => unpack(new WebAssembly.Module(fromBase64(UNPACKER)), fromBase64(binary))

// Safari 16.4 overwrites that instruction's operand (WebKit bug 258302). kernels/lib/lanes.ts has `anyTrue` instead.
test.each([
  ['cloth', unpacked(CLOTH), 'i32x4.bitmask'],
  ['hair', unpacked(HAIR), 'i32x4.bitmask'],
  ['unpacker', fromBase64(UNPACKER), 'i16x8.splat'],
])('the %s binary holds no v128.any_true', (_, binary, held) => {
  const module = binaryen.readBinary(binary)
  const instructions = new Set(module.emitText().match(/(?<=\()\w+\.\w+/g))
  module.dispose()
  expect(instructions).toContain(held)
  expect(instructions).not.toContain('v128.any_true')
})
