// Compiles kernels/ to WebAssembly and writes src/generated/: the inlined binaries, their bindings, and the worker's script.
// It runs in this package's folder, and not under tsx, which takes ten seconds to read the compiler.

import { mkdirSync, writeFileSync } from 'node:fs'
import { kernelBindings, recordBindings } from './bindings.js'
import { bundleWorker } from './bundle-worker.js'
import { compile, compileUnpacker, embed, MODULES, optimize, WITHOUT_ASSERTIONS } from './compile.js'

const HEADER: string = '// Generated from kernels/ by scripts/build-kernels.ts.\n'

function write(name: string, source: string): void {
  mkdirSync('src/generated', { recursive: true })
  writeFileSync(`src/generated/${name}`, HEADER + source)
}

const unpacker: Uint8Array<ArrayBuffer> = await compileUnpacker()
write('unpacker.ts', `export const UNPACKER: string = '${Buffer.from(unpacker).toString('base64')}'\n`)
for (const { folder, prefix, flags, inlineSize } of MODULES) {
  const { module, program } = await compile(`${folder}/index.ts`, `${flags} ${WITHOUT_ASSERTIONS}`)
  // KERNEL_NAMES=1 keeps function names, for a profiler.
  optimize(module, { inlineSize, keepNames: Boolean(process.env.KERNEL_NAMES) })
  write(`${prefix}binary.ts`, embed(module, unpacker))
  write(`${prefix}kernels.ts`, kernelBindings(program, folder))
  write(`${prefix}records.ts`, recordBindings(program, folder))
}
write('worker-script.ts', `export const SCRIPT: string = ${JSON.stringify(await bundleWorker())}\n`)
