// The GLSL of hair, in three's shading language for `WebGPURenderer`. A test compares the pixels of the two.

export { hairNodes } from './lighting.js'
export { overlayNodes } from './overlay.js'
export { StrandNodes } from './strands.js'
