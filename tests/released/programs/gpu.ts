import type { Backend } from 'drapery/core'
import { type GpuOptions, gpu, readBack } from 'drapery/gpu'
import { ClothMesh, ClothScene } from 'drapery/three'
import { PlaneGeometry } from 'three'
import type { WebGPURenderer } from 'three/webgpu'
import { check, until } from './check.js'

/** Only compiled, since Node has no GPU. */
export const onRenderer = (renderer: WebGPURenderer): Backend => gpu({ renderer })

export async function main(): Promise<void> {
  const reasons: string[] = []
  const options: GpuOptions = { onFallback: (reason) => reasons.push(reason) }
  const mesh = new ClothMesh(new PlaneGeometry())
  const backend = gpu(options)
  const scene = new ClothScene({ backend }).add(mesh)
  await until(
    () => reasons.length > 0,
    () => scene.update(1 / 60),
  )
  check(backend.name === 'gpu' && scene.world.backend === 'main' && mesh.cloth, 'it falls back without a renderer')
  await readBack(mesh.cloth)
}
