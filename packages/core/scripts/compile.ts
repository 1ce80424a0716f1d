// From AssemblyScript to an optimized module, for both the build that ships and the checked one.
import { deepStrictEqual } from 'node:assert'
import type { Program } from 'assemblyscript'
import asc from 'assemblyscript/asc'
import binaryen from 'assemblyscript/binaryen'
import { unpack } from '../src/wasm/unpack.js'
import { pack } from './pack.js'

/** Binaryen optimizes afterwards, with settings that asc does not offer. */
const FLAGS: string = '-O0 --enable simd --runtime stub --disableWarning 112 --debug'
export const WITHOUT_ASSERTIONS: string = '--noAssert --use abort='

/** Where the statics of cloth's kernels start. Those of hair, which shares their memory, lie below. */
export const CLOTH_STATICS: number = 8192

export interface KernelModule {
  /** Holds its index.ts and its records. */
  folder: string
  /** Starts the names of its generated files. */
  prefix: string
  flags: string
  /** Helpers of up to this many instructions are always inlined, as a call spills every vector register. */
  inlineSize: number
}

/** Hair is a module of its own, so that cloth can be downloaded alone. More inlining than this gains 2% at most. */
export const MODULES: KernelModule[] = [
  { folder: 'kernels', prefix: '', flags: `--memoryBase ${CLOTH_STATICS}`, inlineSize: 80 },
  { folder: 'kernels/hair', prefix: 'hair-', flags: '--memoryBase 64 --importMemory', inlineSize: 260 },
]

export async function compile(entry: string, flags: string): Promise<{ module: binaryen.Module; program: Program }> {
  let binary: Uint8Array | undefined
  const inspector: { program?: Program; afterInitialize(program: Program): void } = {
    afterInitialize(program: Program): void {
      inspector.program = program
    },
  }
  const { error, stderr } = await asc.main(`${entry} ${FLAGS} ${flags} --outFile kernels.wasm`.split(' '), {
    transforms: [inspector as never],
    writeFile(_name: string, contents: Uint8Array | string): void {
      if (typeof contents !== 'string') binary = contents
    },
  })
  if (error || !binary || !inspector.program) throw new Error(`${entry} did not compile:\n${stderr}`)
  const module = binaryen.readBinary(binary)
  const { SIMD128, MutableGlobals, SignExt, NontrappingFPToInt, BulkMemory, BulkMemoryOpt } = binaryen.Features
  module.setFeatures(SIMD128 | MutableGlobals | SignExt | NontrappingFPToInt | BulkMemory | BulkMemoryOpt)
  return { module, program: inspector.program }
}

export function optimize(
  module: binaryen.Module,
  { inlineSize, keepNames }: { inlineSize: number; keepNames: boolean },
): void {
  binaryen.setOptimizeLevel(3)
  binaryen.setShrinkLevel(0)
  // Lets constant offsets go into the loads and stores themselves. No address here wraps around zero.
  binaryen.setLowMemoryUnused(true)
  binaryen.setAlwaysInlineMaxSize(inlineSize)
  binaryen.setDebugInfo(keepNames)
  // A second run tidies what the first has inlined.
  module.optimize()
  module.optimize()
}

export async function compileUnpacker(): Promise<Uint8Array<ArrayBuffer>> {
  const { module } = await compile('kernels/unpack/index.ts', WITHOUT_ASSERTIONS)
  optimize(module, { inlineSize: 20, keepNames: false })
  return new Uint8Array(module.emitBinary())
}

/** The source of a module that holds the binary, packed as src/wasm/load.ts expects it. */
export function embed(module: binaryen.Module, unpacker: Uint8Array<ArrayBuffer>): string {
  const binary = new Uint8Array(module.emitBinary())
  const compiled = new WebAssembly.Module(unpacker)
  const packed = pack(compiled, binary)
  deepStrictEqual(unpack(compiled, packed), binary)
  return `export const BINARY: string = '${packed.toString('base64')}'\n`
}
