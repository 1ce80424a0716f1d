// Compiles kernels/ to WebAssembly and writes src/generated/: the inlined binaries, their bindings, and the worker's script.
// It runs in this package's folder, and not under tsx, which takes ten seconds to read the compiler.

import { deepStrictEqual } from 'node:assert'
import { mkdirSync, writeFileSync } from 'node:fs'
import type { Program } from 'assemblyscript'
import asc from 'assemblyscript/asc'
import binaryen from 'assemblyscript/binaryen'
import { unpack } from '../src/wasm/unpack.js'
import { kernelBindings, recordBindings } from './bindings.js'
import { bundleWorker } from './bundle-worker.js'

const HEADER: string = '// Generated from kernels/ by scripts/build-kernels.ts.\n'
const FLAGS: string = '-O0 --enable simd --runtime stub --noAssert --disableWarning 112 --use abort= --debug'

// Its types are its source, which does not pass our checks, so tsc is not shown the name.
const COMPRESSOR: string = 'lzma1'
const { compress }: { compress(bytes: Uint8Array, level: number): Uint8Array } = await import(COMPRESSOR)

interface Module {
  /** Holds its index.ts and its records. */
  folder: string
  /** Starts the names of its generated files. */
  prefix: string
  flags: string
  /** Helpers of up to this many instructions are always inlined: a call spills every vector register. */
  inlineSize: number
}

/** Hair is a module of its own, so that cloth can be downloaded alone. It keeps its statics below those of the first. */
const MODULES: Module[] = [
  { folder: 'kernels', prefix: '', flags: '--memoryBase 4096', inlineSize: 80 },
  { folder: 'kernels/hair', prefix: 'hair-', flags: '--memoryBase 64 --importMemory', inlineSize: 260 },
]

async function compile({ folder, flags }: Module): Promise<{ binary: Uint8Array; program: Program }> {
  let binary: Uint8Array | undefined
  const inspector: { program?: Program; afterInitialize(program: Program): void } = {
    afterInitialize(program: Program): void {
      inspector.program = program
    },
  }
  const { error, stderr } = await asc.main(`${folder}/index.ts ${FLAGS} ${flags} --outFile kernels.wasm`.split(' '), {
    transforms: [inspector as never],
    writeFile(_name: string, contents: Uint8Array | string): void {
      if (typeof contents !== 'string') binary = contents
    },
  })
  if (error || !binary || !inspector.program) throw new Error(`The kernels did not compile:\n${stderr}`)
  return { binary, program: inspector.program }
}

/** One pass of the optimizer over the compiler's plain output is as fast as two, and packs smaller. */
function optimize(binary: Uint8Array, inlineSize: number): Uint8Array {
  const module = binaryen.readBinary(binary)
  const { SIMD128, MutableGlobals, SignExt, NontrappingFPToInt, BulkMemory, BulkMemoryOpt } = binaryen.Features
  module.setFeatures(SIMD128 | MutableGlobals | SignExt | NontrappingFPToInt | BulkMemory | BulkMemoryOpt)
  binaryen.setOptimizeLevel(3)
  binaryen.setShrinkLevel(2)
  // Lets constant offsets go into the loads and stores themselves. No address here wraps around zero.
  binaryen.setLowMemoryUnused(true)
  binaryen.setAlwaysInlineMaxSize(inlineSize)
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

for (const module of MODULES) {
  const { binary, program } = await compile(module)
  write(`${module.prefix}binary.ts`, embed(optimize(binary, module.inlineSize)))
  write(`${module.prefix}kernels.ts`, kernelBindings(program, module.folder))
  write(`${module.prefix}records.ts`, recordBindings(program, module.folder))
}
write('worker-script.ts', `export const SCRIPT: string = ${JSON.stringify(await bundleWorker())}\n`)
