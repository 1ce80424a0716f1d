import type { WebGPURenderer } from 'three/webgpu'
import { type BackendStarter, checkKeys, invalid } from '#core'
import type { Backend, BackendOptions } from '#core-public'
import { GpuEngine } from './gpu-engine.js'

export interface GpuOptions extends BackendOptions {
  /** The renderer that draws the cloth. @default in React, that of the Canvas */
  renderer?: WebGPURenderer
}

/** A back end that simulates cloth in compute shaders, and draws it from where they leave it. */
export function gpu(options: GpuOptions = {}): Backend {
  checkKeys('the gpu options', options, ['renderer', 'onFallback'])
  const { renderer, onFallback } = options
  if (renderer !== undefined && typeof renderer?.render !== 'function')
    throw invalid('renderer', renderer, "three's WebGPURenderer")
  if (onFallback !== undefined && typeof onFallback !== 'function')
    throw invalid('onFallback', onFallback, 'a function')
  const backend: BackendStarter = {
    name: 'gpu',
    start: (ofCanvas) => new GpuEngine(renderer ?? (ofCanvas as WebGPURenderer | undefined), options),
  }
  return backend
}
