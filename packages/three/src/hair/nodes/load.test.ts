import { afterEach, expect, test, vi } from 'vitest'

afterEach(() => {
  vi.doUnmock('three')
  vi.doUnmock('./index.js')
  vi.restoreAllMocks()
})

test.each([
  ['three is too old', () => vi.doMock('three', async (real) => ({ ...(await real()), REVISION: '176' })), /0\.181/],
  ['the shaders do not arrive', () => vi.doMock('./index.js', () => Promise.reject(new Error())), /did not load/],
])('if %s for WebGPURenderer, hair warns once and rendering goes on', async (_, spoil, reason) => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
  vi.resetModules()
  spoil()
  const { HairMesh } = await import('../hair-mesh.js')
  const renderer = { isWebGPURenderer: true }
  for (const hair of [new HairMesh(), new HairMesh()]) {
    await hair.loadShaders(renderer)
    hair.onBeforeRender(renderer)
    expect(hair.material).not.toHaveProperty('positionNode')
  }
  expect(warn.mock.calls).toEqual([[expect.stringMatching(reason)]])
})
