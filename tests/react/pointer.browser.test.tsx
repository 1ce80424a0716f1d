import { OrbitControls } from '@react-three/drei'
import { Cloth } from 'drapery'
import { ClothDragControls, ClothMesh, ClothScene } from 'drapery/three'
import { PlaneGeometry, Vector3 } from 'three'
import { expect, onTestFinished, test, vi } from 'vitest'
import { cdp, userEvent } from 'vitest/browser'
import { run, simulated } from '../../packages/three/testing/helpers.js'
import { point } from './pointer-events.js'
import { clothRef, mount, sheet } from './stage.js'

const missBy = (cloth, x, y) => simulated(cloth)[40].distanceTo(new Vector3(x, y, 0))

test('pointer events hit the cloth where it is drawn', async () => {
  const [ref, onPointerDown] = [clothRef(), vi.fn()]
  const stage = await mount(
    <Cloth ref={ref} position-y={0.4} fabric={{ drag: 0 }} onPointerDown={onPointerDown}>
      {sheet}
    </Cloth>,
  )
  stage.run(0.5, 30)
  point(stage, 'pointerDown', 0.1, 0.4)
  expect(onPointerDown).not.toHaveBeenCalled()
  point(stage, 'pointerDown', 0.1, -0.8)
  expect(onPointerDown).toHaveBeenCalledOnce()
  expect(onPointerDown.mock.calls[0][0].object).toBe(ref.current.mesh)
})

test.each([
  ['mouse', 'pointerUp'],
  ['pen', 'pointerUp'],
  ['touch', 'pointerCancel'],
])('a %s pulls the cloth until %s, and camera controls pause meanwhile', async (pointerType, end) => {
  const [ref, onPointerDown] = [clothRef(), vi.fn()]
  const stage = await mount(
    <>
      <Cloth ref={ref} pin="top" draggable onPointerDown={onPointerDown}>
        {sheet}
      </Cloth>
      <OrbitControls makeDefault />
    </>,
  )
  const { camera, controls, gl } = stage.state()
  const pageScrolls = () => gl.domElement.dispatchEvent(new Event('touchmove', { bubbles: true, cancelable: true }))
  stage.run(1 / 60)
  point(stage, 'pointerDown', 0, 0, { pointerType })
  point(stage, 'pointerMove', 0.1, 0.3, { pointerType })
  point(stage, 'pointerMove', -0.9, 0.9, { pointerType, pointerId: 2 })
  stage.run(0.6, 15)
  expect(missBy(ref.current, 0.1, 0.3)).toBeLessThan(0.02)
  expect(onPointerDown).toHaveBeenCalledOnce()
  expect([controls.enabled, pageScrolls()]).toEqual([false, false])
  expect(camera.position.x).toBeCloseTo(0, 6)

  point(stage, end, 0.1, 0.3, { pointerType })
  stage.run(2, 15)
  expect(simulated(ref.current)[40].y).toBeLessThan(0.15)
  expect([controls.enabled, pageScrolls()]).toEqual([true, true])
})

test('two fingers each pull, and camera controls pause until the second has let go', async () => {
  const ref = clothRef()
  const stage = await mount(
    <>
      <Cloth ref={ref} pin="top" draggable>
        {sheet}
      </Cloth>
      <OrbitControls makeDefault />
    </>,
  )
  const { controls, events } = stage.state()
  const [left, right] = [2, 3].map((pointerId) => ({ pointerId, pointerType: 'touch' }))
  const height = (vertex) => simulated(ref.current)[vertex].y
  stage.run(1 / 60)
  point(stage, 'pointerDown', -0.37, -0.37, left)
  point(stage, 'pointerDown', 0.37, -0.37, right)
  point(stage, 'pointerMove', -0.37, 0.23, left)
  point(stage, 'pointerMove', 0.37, 0.03, right)
  stage.run(0.6, 15)
  expect(height(64)).toBeCloseTo(0.225, 1)
  expect(height(70)).toBeCloseTo(0.025, 1)

  point(stage, 'pointerUp', -0.37, 0.23, left)
  stage.run(2, 15)
  expect(height(64)).toBeLessThan(0)
  expect(height(70)).toBeCloseTo(0.025, 1)
  expect([controls.enabled, events.connected.style.cursor]).toEqual([false, 'grabbing'])
  point(stage, 'pointerUp', 0.37, 0.03, right)
  expect([controls.enabled, events.connected.style.cursor]).toEqual([true, ''])
})

test('a press between the input vertices of a refined, smooth cloth takes the nearest of them', async () => {
  const ref = clothRef()
  const stage = await mount(
    <Cloth ref={ref} pin="top" refine={{ levels: 1 }} smooth={2} draggable>
      {sheet}
    </Cloth>,
  )
  stage.run(1 / 60)
  point(stage, 'pointerDown', 0.04, -0.04)
  point(stage, 'pointerMove', 0.14, 0.26)
  stage.run(0.6, 15)
  expect(missBy(ref.current, 0.1, 0.3)).toBeLessThan(0.02)
})

test('a real mouse pulls the cloth, and turns the camera only when it misses', async () => {
  const ref = clothRef()
  const stage = await mount(
    <>
      <Cloth ref={ref} pin="top" draggable>
        {sheet}
      </Cloth>
      <OrbitControls />
    </>,
  )
  const { camera, gl } = stage.state()
  const drag = (sourcePosition) =>
    userEvent.dragAndDrop(gl.domElement, gl.domElement, { sourcePosition, targetPosition: { x: 55, y: 35 } })
  const listening = new AbortController()
  onTestFinished(() => listening.abort())
  // The window hears of the release first, while the cloth is still held.
  window.addEventListener('pointerup', () => stage.run(0.6, 15), { capture: true, signal: listening.signal })
  stage.run(1 / 60)
  await drag({ x: 50, y: 50 })
  expect(missBy(ref.current, 0.1, 0.3)).toBeLessThan(0.05)
  expect(camera.position.x).toBeCloseTo(0, 6)
  await drag({ x: 5, y: 95 })
  expect(Math.abs(camera.position.x)).toBeGreaterThan(0.1)
})

test('a real finger pulls the cloth, and the browser does not take it for a scroll', async () => {
  const ref = clothRef()
  const stage = await mount(
    <Cloth ref={ref} pin="top" draggable>
      {sheet}
    </Cloth>,
  )
  // The tests run in a frame, which the page may have scaled.
  const frame = window.frameElement.getBoundingClientRect()
  const zoom = frame.width / window.innerWidth
  const canvas = stage.state().gl.domElement.getBoundingClientRect()
  const touch = async (type, x, y) => {
    const place = { x: frame.left + zoom * (canvas.left + x), y: frame.top + zoom * (canvas.top + y) }
    await cdp().send('Input.dispatchTouchEvent', { type, touchPoints: type === 'touchEnd' ? [] : [place] })
    await new Promise(requestAnimationFrame)
  }
  stage.run(1 / 60)
  await touch('touchStart', 50, 70)
  for (const y of [55, 40, 30]) await touch('touchMove', 50, y)
  await vi.waitFor(
    () => {
      stage.run(0.2, 15)
      expect(simulated(ref.current)[67].y).toBeCloseTo(-0.375 + 0.8, 1)
    },
    { timeout: 30_000 },
  )
  await touch('touchEnd', 50, 30)
})

test('only the nearest draggable cloth is taken, by the main button, and unmounting ends the drag', async () => {
  const [near, far] = [clothRef(), clothRef()]
  const scene = (mounted) => (
    <>
      <Cloth ref={far} pin="top" position-z={-1} draggable>
        {sheet}
      </Cloth>
      {mounted && (
        <Cloth ref={near} pin="top" draggable>
          {sheet}
        </Cloth>
      )}
      <OrbitControls makeDefault />
    </>
  )
  const stage = await mount(scene(true))
  const { controls } = stage.state()
  stage.run(1 / 60)
  point(stage, 'pointerDown', 0, 0, { button: 2 })
  expect(controls.enabled).toBe(true)
  point(stage, 'pointerUp', 0, 0, { button: 2 })
  point(stage, 'pointerDown', 0, 0)
  point(stage, 'pointerMove', 0.1, 0.3)
  stage.run(0.6, 15)
  expect(missBy(near.current, 0.1, 0.3)).toBeLessThan(0.02)
  expect(simulated(far.current)[40].y).toBeCloseTo(0, 2)
  await stage.show(scene(false))
  expect(controls.enabled).toBe(true)
})

test('ClothDragControls pull cloth with no React', async () => {
  const stage = await mount(null)
  const { camera, gl } = stage.state()
  const mesh = new ClothMesh(new PlaneGeometry(1, 1, 8, 8), undefined, { pin: 'top' })
  const scene = new ClothScene().add(mesh)
  const controls = new ClothDragControls([mesh], camera, gl.domElement)
  stage.run(1 / 60)
  point(stage, 'pointerDown', 0, 0)
  point(stage, 'pointerMove', 0.1, 0.3)
  run(scene, 0.6)
  expect(missBy(mesh, 0.1, 0.3)).toBeLessThan(0.02)
  controls.dispose()
  point(stage, 'pointerDown', 0.1, 0.3)
  run(scene, 2)
  expect(simulated(mesh)[40].y).toBeLessThan(0.15)
})
