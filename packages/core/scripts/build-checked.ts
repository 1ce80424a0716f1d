// Compiles the kernels with assertions on and every access checked, into checked/generated/. Only tests load them.

import { ok } from 'node:assert'
import { mkdirSync, writeFileSync } from 'node:fs'
import binaryen from 'assemblyscript/binaryen'
import { CLOTH_STATICS, compile, compileUnpacker, embed, MODULES, optimize, WITHOUT_ASSERTIONS } from './compile.js'

const FOLDER: string = 'checked/generated'
/** With names, the stack of a fault shows the kernel. */
const SETTINGS: Parameters<typeof optimize>[1] = { inlineSize: 80, keepNames: true }

type Range = [at: number, bytes: number]

/** Binaryen's declarations still have the former names of these. */
interface DataSegments {
  getNumDataSegments(): number
  getDataSegmentInfo(segment: binaryen.DataSegmentRef): { offset: number; data: ArrayBuffer }
}

/** Before it is optimized, a module has one data segment for each static array, record and string. */
function staticsOf(module: binaryen.Module): Range[] {
  const segments = module as unknown as DataSegments
  return Array.from({ length: segments.getNumDataSegments() }, (_, i): Range => {
    const { offset, data } = segments.getDataSegmentInfo(module.getDataSegmentByIndex(i))
    return [offset, data.byteLength]
  })
}

/** Sends the address of every load and store through the imports `load_ptr` and `store_ptr`. */
function instrument(module: binaryen.Module): void {
  module.runPasses(['instrument-memory'])
  // The pass also sends each value through an import, which is not needed.
  const functions = Array.from({ length: module.getNumFunctions() }, (_, i) => module.getFunctionByIndex(i))
  for (const { name, module: from, params, results } of functions.map(binaryen.getFunctionInfo)) {
    if (!from || !/_val_|^memory_grow/.test(name)) continue
    module.removeFunction(name)
    module.addFunction(name, params, results, [], module.local.get(1, results))
  }
  binaryen.setAlwaysInlineMaxSize(2)
  module.runPasses(['inlining'])
}

async function compileChecked(entry: string, flags: string): Promise<binaryen.Module> {
  const { module } = await compile(entry, flags)
  const statics = staticsOf(module)
  const [start, end] = [statics[0][0], Math.max(...statics.map(([at, bytes]) => at + bytes))]
  ok(start >= CLOTH_STATICS || end <= CLOTH_STATICS, `The statics of ${entry} end at ${end}. Raise CLOTH_STATICS.`)
  optimize(module, SETTINGS)
  instrument(module)
  module.addCustomSection('statics', new TextEncoder().encode(JSON.stringify(statics)))
  return module
}

const unpacker: Uint8Array<ArrayBuffer> = await compileUnpacker()
mkdirSync(FOLDER, { recursive: true })
for (const { folder, prefix, flags } of MODULES) {
  writeFileSync(`${FOLDER}/${prefix}binary.ts`, embed(await compileChecked(`${folder}/index.ts`, flags), unpacker))
}
writeFileSync(
  `${FOLDER}/probe-binary.ts`,
  embed(await compileChecked('kernels/checks/probe.ts', MODULES[1].flags), unpacker),
)
const { module: shadow } = await compile('kernels/checks/shadow.ts', WITHOUT_ASSERTIONS)
optimize(shadow, SETTINGS)
writeFileSync(`${FOLDER}/shadow.wasm`, shadow.emitBinary())
