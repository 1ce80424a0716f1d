import {
  CombinedPointer,
  createXRStore,
  noEvents,
  PointerEvents,
  useGrabPointer,
  useRayPointer,
  useTouchPointer,
  XR,
} from '@react-three/xr'
import { act } from '@testing-library/react'
import { Cloth, Collider, Hair } from 'drapery'
import { useRef } from 'react'
import { Group, Vector3 } from 'three'
import { expect, onTestFinished, test, vi } from 'vitest'
import { simulated } from '../../packages/three/testing/helpers.js'
import { point } from './pointer-events.js'
import { clothRef, mount, sheet } from './stage.js'

function Device({ usePointer, state }) {
  const space = useRef(null)
  state.pointer = usePointer(space, state)
  return <primitive ref={space} object={state.space} />
}

/** One of the package's own pointers, in a space that the test moves in place of a headset. */
function device(usePointer, position) {
  const state = { space: new Group() }
  return Object.assign(state, {
    position: state.space.position.fromArray(position),
    element: (
      <CombinedPointer>
        <Device usePointer={usePointer} state={state} />
      </CombinedPointer>
    ),
    press: () => state.pointer.down({ button: 0, timeStamp: 0 }),
    release: () => state.pointer.up({ button: 0, timeStamp: 1 }),
  })
}

/** With no emulator and no session, the package fetches nothing. */
async function mountXR(props, ...devices) {
  const store = createXRStore({ emulate: false, offerSession: false, enterGrantedSession: false })
  onTestFinished(() => store.destroy())
  const ref = clothRef()
  const scene = (shown, more) => (
    <XR store={store}>
      <Cloth ref={ref} pin="top" draggable {...props} {...more}>
        {sheet}
      </Cloth>
      {shown[0]?.element}
      {shown[1]?.element}
    </XR>
  )
  const stage = await mount(null)
  await stage.show(scene(devices))
  act(() => store.setState({ visibilityState: 'visible' }))
  const run = (...args) => {
    for (const { space } of devices) space.updateMatrixWorld()
    stage.run(...args)
  }
  run(2 / 60)
  return {
    run,
    store,
    show: (shown, more) => stage.show(scene(shown, more)),
    at: (vertex) => simulated(ref.current)[vertex],
  }
}

/** Vertices 64 and 70 hang here. */
const [LEFT, RIGHT] = [-0.375, 0.375].map((x) => [x, -0.375])

test('a ray and a hand each pull and let go, and then pull again', async () => {
  const [ray, hand] = [device(useRayPointer, [...LEFT, 1]), device(useGrabPointer, [...RIGHT, 0.03])]
  const handlers = { onPointerDown: vi.fn(), onPointerMove: vi.fn(), onPointerUp: vi.fn() }
  const stage = await mountXR(handlers, ray, hand)
  for (const each of [ray, hand]) each.press()
  ray.position.add(new Vector3(0, 0.4, 0.3))
  hand.position.add(new Vector3(0, 0.3, 0.4))
  stage.run(0.6, 15)
  expect(stage.at(64).distanceTo(new Vector3(-0.375, 0.025, 0.3))).toBeLessThan(0.03)
  expect(stage.at(70).distanceTo(new Vector3(0.375, -0.075, 0.4))).toBeLessThan(0.03)

  hand.release()
  stage.run(2, 15)
  expect(stage.at(64).z).toBeCloseTo(0.3, 1)
  expect(stage.at(70).y).toBeLessThan(-0.2)
  ray.release()
  ray.position.set(0, 0.25, 1)
  stage.run(3, 15)
  expect(stage.at(64).y).toBeLessThan(-0.3)

  ray.press()
  ray.position.y = 0.5
  stage.run(0.6, 15)
  expect(stage.at(22).y).toBeCloseTo(0.5, 1)
  expect(handlers.onPointerDown).toHaveBeenCalledTimes(3)
  expect(handlers.onPointerUp).toHaveBeenCalledTimes(2)
  expect(handlers.onPointerMove).toHaveBeenCalled()
})

test('two fingertips pull while they touch, and let go as they lift', async () => {
  const fingers = [LEFT, RIGHT].map((place) => device(useTouchPointer, [...place, 0.02]))
  const stage = await mountXR({}, ...fingers)
  for (const { position } of fingers) position.y += 0.4
  stage.run(0.6, 15)
  for (const vertex of [64, 70]) expect(stage.at(vertex).y).toBeCloseTo(0.025, 1)
  for (const { position } of fingers) position.z = 1
  stage.run(3, 15)
  for (const vertex of [64, 70]) expect(stage.at(vertex).y).toBeLessThan(-0.3)
})

test("a hand within the cloth's bounds, but far from the cloth, takes nothing", async () => {
  const [hand, onPointerDown] = [device(useGrabPointer, [0, 0.3, 0]), vi.fn()]
  const stage = await mountXR({ pin: () => true, 'rotation-x': Math.PI / 4, onPointerDown }, hand)
  hand.press()
  hand.release()
  expect(onPointerDown).not.toHaveBeenCalled()
  hand.position.y = 0.05
  stage.run(1 / 60)
  hand.press()
  expect(onPointerDown.mock.calls[0][0].distance).toBeCloseTo(0.05 * Math.SQRT1_2, 4)
})

test.each([
  ['the controller disconnects', (stage) => stage.show([])],
  ['the session is hidden', (stage) => act(() => stage.store.setState({ visibilityState: 'hidden' }))],
  ['draggable is turned off', (stage, ray) => stage.show([ray], { draggable: false })],
])('the cloth is let go when %s', async (_, interrupt) => {
  const ray = device(useRayPointer, [...LEFT, 1])
  const stage = await mountXR({}, ray)
  ray.press()
  ray.position.y += 0.4
  stage.run(0.6, 15)
  expect(stage.at(64).y).toBeCloseTo(0.025, 1)
  await interrupt(stage, ray)
  stage.run(3, 15)
  expect(stage.at(64).y).toBeLessThan(-0.3)
  expect(ray.pointer.getPointerCapture()).toBeUndefined()
})

test('pointerEventsType chooses which pointers pull', async () => {
  const [ray, hand] = [device(useRayPointer, [...LEFT, 1]), device(useGrabPointer, [...RIGHT, 0.03])]
  const stage = await mountXR({ pointerEventsType: { deny: 'ray' } }, ray, hand)
  for (const each of [ray, hand]) {
    each.press()
    each.position.y += 0.2
  }
  stage.run(0.6, 15)
  expect(stage.at(70).y).toBeCloseTo(-0.175, 1)
  expect(stage.at(64).y).toBeLessThan(-0.3)
})

test("the package's props reach every component's object", async () => {
  const props = { pointerEvents: 'none', pointerEventsType: 'all', pointerEventsOrder: 1, intersectChildren: false }
  const stage = await mount(
    <>
      <Cloth name="cloth" {...props} />
      <Collider name="collider" shape="floor" {...props} />
      <Hair name="hair" count={10} guideCount={5} {...props} />
    </>,
  )
  for (const name of ['cloth', 'collider', 'hair'])
    expect(stage.state().scene.getObjectByName(name)).toMatchObject(props)
})

test('under <PointerEvents>, a mouse pulls, and a click within one frame leaves nothing held', async () => {
  const ref = clothRef()
  const stage = await mount(null, { events: noEvents })
  await stage.show(
    <>
      <PointerEvents batchEvents />
      <Cloth ref={ref} pin="top" draggable>
        {sheet}
      </Cloth>
    </>,
  )
  const pull = () => {
    stage.run(1 / 60)
    point(stage, 'pointerMove', 0.1, 0.3)
    stage.run(0.6, 15)
    return simulated(ref.current)[40].y
  }
  stage.run(1 / 60)
  point(stage, 'pointerDown', 0, 0)
  point(stage, 'pointerUp', 0, 0)
  expect(pull()).toBeCloseTo(0, 1)
  point(stage, 'pointerMove', 0, 0)
  point(stage, 'pointerDown', 0, 0)
  expect(pull()).toBeCloseTo(0.3, 1)
})
