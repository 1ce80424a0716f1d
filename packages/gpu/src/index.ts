export { type GpuOptions, gpu } from './gpu.js'
export { readBack } from './gpu-cloth.js'
