// Compiles kernels/ to WebAssembly and writes src/generated/: the inlined binary, and its bindings.
// It runs in this package's folder, and not under tsx, which takes ten seconds to read the compiler.

import { deepStrictEqual } from 'node:assert'
import { mkdirSync, writeFileSync } from 'node:fs'
import type { Program } from 'assemblyscript'
import asc from 'assemblyscript/asc'
import binaryen from 'assemblyscript/binaryen'
import { compress } from 'lzma1'
import { unpack } from '../src/wasm/unpack.js'
import { kernelBindings, recordBindings } from './bindings.js'

const HEADER: string = '// Generated from kernels/ by scripts/build-kernels.ts.\n'
/** Helpers of up to this many instructions are always inlined: a call spills every vector register. */
const INLINE_SIZE: number = 110

async function compile(): Promise<{ binary: Uint8Array; program: Program }> {
  let binary: Uint8Array | undefined
  const inspector: { program?: Program; afterInitialize(program: Program): void } = {
    afterInitialize(program: Program): void {
      inspector.program = program
    },
  }
  const flags =
    '-O0 --enable simd --runtime stub --noAssert --disableWarning 112 --use abort= --debug --outFile kernels.wasm'
  const { error, stderr } = await asc.main(['kernels/index.ts', ...flags.split(' ')], {
    transforms: [inspector as never],
    writeFile(_name: string, contents: Uint8Array | string): void {
      if (typeof contents !== 'string') binary = contents
    },
  })
  if (error || !binary || !inspector.program) throw new Error(`The kernels did not compile:\n${stderr}`)
  return { binary, program: inspector.program }
}

/** One pass of the optimizer over the compiler's plain output is as fast as two, and packs smaller. */
function optimize(binary: Uint8Array): Uint8Array {
  const module = binaryen.readBinary(binary)
  const { SIMD128, MutableGlobals, SignExt, NontrappingFPToInt, BulkMemory, BulkMemoryOpt } = binaryen.Features
  module.setFeatures(SIMD128 | MutableGlobals | SignExt | NontrappingFPToInt | BulkMemory | BulkMemoryOpt)
  binaryen.setOptimizeLevel(3)
  binaryen.setShrinkLevel(2)
  binaryen.setAlwaysInlineMaxSize(INLINE_SIZE)
  // KERNEL_NAMES=1 keeps function names, for a profiler.
  binaryen.setDebugInfo(Boolean(process.env.KERNEL_NAMES))
  module.optimize()
  return module.emitBinary()
}

function embed(binary: Uint8Array): string {
  const packed = Buffer.from(compress(binary, 5))
  deepStrictEqual(unpack(packed.toString('latin1')), new Uint8Array(binary))
  return `export const BINARY: string = '${packed.toString('base64')}'\n`
}

function write(name: string, source: string): void {
  mkdirSync('src/generated', { recursive: true })
  writeFileSync(`src/generated/${name}`, HEADER + source)
}

const { binary, program } = await compile()
write('binary.ts', embed(optimize(binary)))
write('kernels.ts', kernelBindings(program))
write('records.ts', recordBindings(program))
