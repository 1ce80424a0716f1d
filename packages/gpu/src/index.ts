export { type GpuOptions, gpu } from './gpu.js'
export { readBack } from './read-back.js'
