import { gpu, readBack } from 'drapery/gpu'
import { ClothMesh, ClothScene } from 'drapery/three'
import { PlaneGeometry, type WebGPURenderer } from 'three/webgpu'

/** Both take as many, so that they do the same work. */
export const SUBSTEPS = 16
/** A batch of steps has to last this many milliseconds, so that the wait for the GPU's answer is a small part of it. */
const LONG_ENOUGH_MS = 400

/** Milliseconds for one step of a square sheet in the wind: on the GPU if there is a renderer, and else on the CPU. */
export async function timeSteps(side: number, renderer?: WebGPURenderer): Promise<number> {
  let fault: string | undefined
  const onFallback = (reason: string): void => {
    fault = reason
  }
  const backend = renderer && gpu({ renderer, onFallback })
  const scene = new ClothScene({ backend, substeps: SUBSTEPS, wind: [2, 0, 1] })
  const mesh = new ClothMesh(new PlaneGeometry(2, 2, side - 1, side - 1), undefined, { pin: 'top' })
  const run = async (steps: number): Promise<number> => {
    const start = performance.now()
    for (let step = 0; step < steps; step++) scene.world.step()
    // A step on the GPU has only been sent by now. Reading its result waits for it.
    if (mesh.cloth) await readBack(mesh.cloth)
    if (fault) throw new Error(fault)
    return performance.now() - start
  }

  try {
    scene.add(mesh).update(0)
    // The first step compiles the shaders.
    await run(1)
    for (let steps = 1; ; steps *= 2) {
      await new Promise((resolve) => setTimeout(resolve))
      const ms = await run(steps)
      if (ms >= LONG_ENOUGH_MS) return ms / steps
    }
  } finally {
    scene.dispose()
  }
}
