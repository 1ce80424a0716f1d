// Constants that the kernels share with TypeScript, and so with the GPU's shaders.

/** m/s. Nothing that cloth hangs from or meets moves so fast, so a faster move is a cut to another place. */
export const JUMP_SPEED: f32 = 60
