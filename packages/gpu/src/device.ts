import { REVISION, type WebGPURenderer } from 'three/webgpu'

/** TSL changes with each release of three. This is the one that the shaders are tested with. */
const LEAST_REVISION: number = 187

/** As much of a GPUDevice as is used here. */
interface Device {
  readonly limits: { readonly maxStorageBufferBindingSize: number }
  readonly lost: Promise<{ message: string }>
}

/** One listener for each device, so that its promise keeps no world alive. */
const losses: WeakMap<Device, { reason?: string }> = /* @__PURE__ */ new WeakMap()

export function deviceOf(renderer: WebGPURenderer): Device | undefined {
  return (renderer.backend as { device?: Device }).device
}

/** Why a renderer cannot simulate, as far as is known by now. */
export function rendererFault(renderer: WebGPURenderer | undefined): string | undefined {
  if (!renderer) return 'It has no renderer. Outside React, write gpu({ renderer }).'
  if (!renderer.isWebGPURenderer) return "The renderer is not a WebGPURenderer, from 'three/webgpu'."
  if (Number.parseInt(REVISION, 10) < LEAST_REVISION)
    return `It needs three r${LEAST_REVISION}, and this is r${REVISION}.`
  if (!renderer.hasInitialized()) return undefined
  const device = deviceOf(renderer)
  return device ? lossOf(device).reason : 'The renderer runs on WebGL: it was told to, or this browser has no WebGPU.'
}

function lossOf(device: Device): { reason?: string } {
  const known = losses.get(device)
  if (known) return known
  const loss: { reason?: string } = {}
  losses.set(device, loss)
  device.lost.then(({ message }) => {
    loss.reason = `The GPU's device was lost. ${message}`.trim()
  })
  return loss
}
