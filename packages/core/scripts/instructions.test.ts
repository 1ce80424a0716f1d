import binaryen from 'assemblyscript/binaryen'
import { expect, test } from 'vitest'
import { BINARY as CLOTH } from '../src/generated/binary.js'
import { BINARY as HAIR } from '../src/generated/hair-binary.js'
import { unpack } from '../src/wasm/unpack.js'

// Safari 16.4 overwrites that instruction's operand (WebKit bug 258302). kernels/lib/lanes.ts has `anyTrue` instead.
test.each([
  ['cloth', CLOTH],
  ['hair', HAIR],
])('the %s binary holds no v128.any_true', (_, binary) => {
  const module = binaryen.readBinary(unpack(atob(binary)))
  const instructions = new Set(module.emitText().match(/(?<=\()\w+\.\w+/g))
  module.dispose()
  expect(instructions).toContain('i32x4.bitmask')
  expect(instructions).not.toContain('v128.any_true')
})
