import { createPortal } from '@react-three/fiber'
import { waitFor } from '@testing-library/react'
import { Cloth, ClothWorld, Collider, useAfterStep, useBeforeStep } from 'drapery'
import { Scene } from 'three'
import { expect, test, vi } from 'vitest'
import { simulated } from '../../packages/three/testing/helpers.js'
import { clothRef, Frame, mount, sheet } from './stage.js'

const PATIENCE = { timeout: 60_000 }

function Steps({ before = () => {}, after }) {
  useBeforeStep(before)
  useAfterStep(after)
  return null
}

async function browserFrames(count) {
  for (let i = 0; i < count; i++) await new Promise(requestAnimationFrame)
}

test('the same bits at 30, 60 and 144 frames a second', async () => {
  const ref = clothRef()
  const stage = await mount(null)
  const results = []
  for (const rate of [30, 60, 144]) {
    await stage.show(
      <ClothWorld key={rate} wind={{ velocity: [1, 0, 3], gusts: 0.5 }}>
        <Cloth ref={ref} pin="top">
          {sheet}
        </Cloth>
      </ClothWorld>,
    )
    stage.run(0.5, rate)
    results.push(ref.current.cloth.positions.slice())
  }
  expect(results[0][3 * 76 + 2]).toBeGreaterThan(0.1)
  expect(results).toEqual([results[0], results[0], results[0]])
})

test('after a hidden tab, four steps are taken and the rest is dropped', async () => {
  const after = vi.fn()
  const stage = await mount(
    <Cloth>
      {sheet}
      <Steps after={after} />
    </Cloth>,
  )
  stage.run(600, 1 / 600)
  stage.run(1 / 60)
  expect(after).toHaveBeenCalledTimes(5)
})

test("the step runs after the frame's animation, and leaves rendering to fiber", async () => {
  const order = []
  const log = (name) => () => order.push(name)
  const scene = (updatePriority, other) => (
    <ClothWorld updatePriority={updatePriority}>
      <Cloth onBeforeRender={log('render')}>{sheet}</Cloth>
      <Steps before={log('before')} after={log('after')} />
      {other}
    </ClothWorld>
  )
  const stage = await mount(scene())
  for (const [updatePriority, other, expected] of [
    [undefined, <Frame key={0} call={log('animate')} />, 'animate before after render'],
    [-1, <Frame key={0} call={log('animate')} />, 'before after animate render'],
    [2, <Frame key={0} call={log('animate')} />, 'animate before after render'],
    [undefined, <Frame key={0} call={log('compose')} priority={1} />, 'before after compose'],
  ]) {
    await stage.show(scene(updatePriority, other))
    stage.run(1 / 60)
    expect(order.splice(0).join(' ')).toBe(expected)
  }
  await stage.show(null)
  expect(stage.state().internal).toMatchObject({ priority: 0, subscribers: [] })
})

test('on demand, frames are asked for while cloth is awake, and none while it sleeps', async () => {
  const [frame, onSleep] = [vi.fn(), vi.fn()]
  const ref = clothRef()
  const scene = (floor) => (
    <>
      <Cloth ref={ref} rotation-x={-Math.PI / 2} fabric={{ drag: 0 }} onSleep={onSleep}>
        {sheet}
      </Cloth>
      <Collider shape="floor" position-y={floor} />
      <Frame call={frame} />
    </>
  )
  const stage = await mount(null, { frameloop: 'demand' })
  for (const [i, floor] of [-0.1, -0.3].entries()) {
    await stage.show(scene(floor))
    await waitFor(() => expect(onSleep).toHaveBeenCalledTimes(i + 1), PATIENCE)
    expect(simulated(ref.current)[40].y).toBeCloseTo(floor + 0.004, 2)
    await browserFrames(3)
    frame.mockClear()
    await browserFrames(10)
    expect(frame).not.toHaveBeenCalled()
  }
})

test("a <ClothWorld>'s props are live, and reach only what is inside it", async () => {
  const [inside, outside] = [clothRef(), clothRef()]
  const scene = (props) => (
    <>
      <ClothWorld {...props}>
        <Cloth ref={inside}>{sheet}</Cloth>
      </ClothWorld>
      <Cloth ref={outside}>{sheet}</Cloth>
    </>
  )
  const middle = (ref) => simulated(ref.current)[40]
  const stage = await mount(scene({ paused: true }))
  stage.run(0.2, 15)
  expect(middle(inside).y).toBe(0)
  await stage.show(scene({ gravity: [5, 0, 0] }))
  stage.run(0.2, 15)
  expect(middle(inside).x).toBeCloseTo(0.1, 1)
  expect(middle(inside).y).toBeCloseTo(0, 5)
  expect(middle(outside).x).toBeCloseTo(0, 5)
  await stage.show(scene({}))
  stage.run(0.2, 15)
  expect(middle(inside).y).toBeCloseTo(-0.19, 1)
})

test("a cloth in a portal meets the Canvas's colliders", async () => {
  const ref = clothRef()
  const cloth = (
    <Cloth ref={ref} position-y={0.2} rotation-x={-Math.PI / 2} settle={1}>
      {sheet}
    </Cloth>
  )
  const stage = await mount(
    <>
      {createPortal(cloth, new Scene())}
      <Collider shape="floor" />
    </>,
  )
  stage.run(1 / 60)
  expect(simulated(ref.current)[40].y).toBeCloseTo(0.004, 2)
})
