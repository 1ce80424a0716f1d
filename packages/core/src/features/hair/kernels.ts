import { BINARY } from '../../generated/hair-binary.js'
import type { Kernels } from '../../generated/hair-kernels.js'
import type { Heap } from '../../wasm/heap.js'
import { link, type Supplier } from '../../wasm/load.js'

export type HairKernels = Kernels

const instances: WeakMap<Heap, HairKernels> = /* @__PURE__ */ new WeakMap()

/** The hair's kernels, at work in a world's memory. */
export function hairKernels(heap: Heap): HairKernels {
  const allocate: Supplier = (bytes, kept) => (heap.supplier as Supplier)(bytes, kept)
  const kernels = instances.get(heap) ?? link<HairKernels>(BINARY, { allocate }, heap.kernels.memory)
  instances.set(heap, kernels)
  return kernels
}
