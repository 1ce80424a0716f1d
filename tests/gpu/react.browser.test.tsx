import { Cloth, ClothWorld, Collider, useClothWorld } from 'drapery'
import { gpu, readBack } from 'drapery/gpu'
import { WebGPURenderer } from 'three/webgpu'
import { beforeEach, expect, test, vi } from 'vitest'
import { at, farthest } from '../../packages/core/testing/meshes.js'
import { clothRef, mount, SIZE, sheet } from '../react/stage.js'
import { expectSilence, pixelsOf, shareOf } from './support.js'

beforeEach(expectSilence)

const gl = (options) => new WebGPURenderer(options).init()

function Backend({ report }) {
  report(useClothWorld())
  return null
}

test('a pointer picks the cloth where it has swung to, and drags it', async () => {
  const [cloth, report] = [clothRef(), vi.fn()]
  const stage = await mount(
    <ClothWorld backend={gpu()} gravity={[9, 0, 0]} substeps={2} timeStep={1 / 30}>
      <Cloth ref={cloth} pin={[4]} draggable settle={0.4}>
        {sheet}
      </Cloth>
      <Backend report={report} />
    </ClothWorld>,
    { gl, strict: true },
  )
  const canvas = stage.state().gl.domElement
  const { left, top } = canvas.getBoundingClientRect()
  const point = (type, x, y, buttons) => {
    const [clientX, clientY] = [left + ((1 + x) * SIZE) / 2, top + ((1 - y) * SIZE) / 2]
    canvas.dispatchEvent(new PointerEvent(type, { clientX, clientY, buttons, bubbles: true }))
  }
  stage.run(1 / 60)
  expect(report.mock.lastCall[0].backend).toBe('gpu')
  expect(shareOf(pixelsOf(canvas), (red) => red > 200)).toBeGreaterThan(0.1)

  await readBack(cloth.current.cloth)
  const reads = vi.spyOn(stage.state().gl, 'getArrayBufferAsync')
  stage.run(0.15)
  point('pointermove', 0, 0, 0)
  expect(reads).toHaveBeenCalledOnce()
  await readBack(cloth.current.cloth)
  stage.run(1 / 600, 600)
  const [x, y] = at(cloth.current.cloth.positions, 49)
  expect(x, 'beyond where the sheet began').toBeGreaterThan(0.55)
  point('pointerdown', x, y, 1)
  point('pointermove', -0.3, 0.2, 1)
  stage.run(0.4)
  await readBack(cloth.current.cloth)
  expect(farthest(at(cloth.current.cloth.positions, 49), [-0.3, 0.2, 0])).toBeLessThan(0.05)
  point('pointerup', -0.3, 0.2, 0)
})

test('cloth on a floor sleeps, costs nothing then, and wakes when the floor goes', async () => {
  const [cloth, onSleep, onWake] = [clothRef(), vi.fn(), vi.fn()]
  const scene = (floor) => (
    <ClothWorld backend={gpu()} substeps={2} timeStep={1 / 15}>
      <Cloth ref={cloth} pin={false} position-y={0.02} rotation-x={-Math.PI / 2} onSleep={onSleep} onWake={onWake}>
        {sheet}
      </Cloth>
      {floor && <Collider shape="floor" />}
    </ClothWorld>
  )
  const stage = await mount(scene(true), { gl })
  for (let turn = 0; turn < 5; turn++) {
    stage.run(0.6, 15)
    await readBack(cloth.current.cloth)
  }
  expect(onSleep).toHaveBeenCalledOnce()
  const { compute } = stage.state().gl.info
  const { calls } = compute
  stage.run(0.2, 15)
  expect(compute.calls).toBe(calls)
  expect(at(cloth.current.cloth.positions, 40)[1]).toBeCloseTo(0.004, 3)

  await stage.show(scene(false))
  stage.run(0.4, 15)
  await readBack(cloth.current.cloth)
  expect(onWake).toHaveBeenCalledOnce()
  expect(at(cloth.current.cloth.positions, 40)[1]).toBeLessThan(-0.1)
})
