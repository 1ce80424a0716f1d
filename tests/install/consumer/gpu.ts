import { gpu, readBack } from 'drapery/gpu'
import { ClothMesh, ClothScene } from 'drapery/three'

/** Why it fell back, as it has to in Node. */
export let result: string = ''

const mesh = new ClothMesh()
const onFallback = (reason: string): void => {
  result = reason
}
new ClothScene({ backend: gpu({ onFallback }) }).add(mesh).update(1 / 60)
if (mesh.cloth) await readBack(mesh.cloth)

// @ts-expect-error The types are real ones, so they refuse what is not a renderer.
export const misused = (): unknown => gpu({ renderer: 'webgpu' })
