import { _roots } from '@react-three/fiber'
import { cleanup, render, screen, waitFor } from '@testing-library/react'
import { Cloth, ClothWorld, Hair, useClothWorld } from 'drapery'
import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import { page } from 'vitest/browser'
import { SpringFlag } from '../../stories/classic/flag.js'
import { Canvas } from '../../stories/stage/canvas.js'
import { withStage } from '../../stories/stage/decorator.js'
import { OVERLAY } from '../../stories/stage/toolbar/subjects.js'

const patience = { timeout: 60_000 }

beforeEach(() => {
  vi.spyOn(console, 'error')
})
afterEach(() => {
  cleanup()
  expect(console.error).not.toHaveBeenCalled()
  vi.restoreAllMocks()
})

/** Runs a scene by the real clock, under the decorator that reads the toolbar's globals. */
async function open(children) {
  await page.viewport(120, 90)
  const story = () => <Canvas shadows={false}>{children}</Canvas>
  const withGlobals = (globals) => withStage(story, { parameters: { stage: false }, globals, args: {} })
  const { container, rerender } = render(withGlobals({}))
  const state = () => _roots.get(container.querySelector('canvas')).store.getState()
  await waitFor(() => expect(state().scene.children).not.toEqual([]), patience)
  return {
    state,
    named: (name) => state().scene.getObjectsByProperty('name', name),
    set: (globals) => rerender(withGlobals(globals)),
  }
}

async function frames(count) {
  for (let i = 0; i < count; i++) await new Promise(requestAnimationFrame)
}

const sheet = (cells) => (
  <Cloth name="sheet" pin="top" wind={{ velocity: [1, 0, 3], gusts: 1 }}>
    <planeGeometry args={[1, 1, cells, cells]} />
  </Cloth>
)
const twoWorlds = (
  <>
    {sheet(4)}
    <ClothWorld>{sheet(9)}</ClothWorld>
  </>
)
const statistics = () => screen.getByRole('log', { name: 'Statistics' }).textContent

test('spheres, wireframe and statistics reach the default world and one of the story’s own, and leave again', async () => {
  const { named, set } = await open(twoWorlds)
  const [cloth] = named('sheet').map(({ cloth }) => cloth)
  const drawn = (name, count) => named(name).map(({ geometry }) => count(geometry) > 0)

  set({ spheres: true, statistics: true })
  await waitFor(() => expect(drawn('DebugSpheres', (rings) => rings.instanceCount)).toEqual([true, true]), patience)
  await waitFor(() => expect(statistics()).toContain(` ${5 ** 2 + 10 ** 2} particles`), patience)
  expect(named('DebugCloth')).toEqual([])

  set({ wireframe: true })
  await waitFor(() => expect(drawn('DebugCloth', (lines) => lines.drawRange.count)).toEqual([true, true]), patience)
  expect(named('DebugSpheres')).toEqual([])
  expect(screen.queryByRole('log')).toBeNull()

  set({})
  await waitFor(() => expect(named('DebugCloth')).toEqual([]), patience)
  expect(named('sheet')[0].cloth, 'the story did not start again').toBe(cloth)
})

function Probe({ onWorld }) {
  onWorld(useClothWorld())
  return null
}

test('the statistics time each stage of the step, and stop profiling when they close', async () => {
  const seen = vi.fn()
  const { set } = await open(
    <ClothWorld>
      {sheet(30)}
      <Probe onWorld={seen} />
    </ClothWorld>,
  )
  const [world] = seen.mock.lastCall
  expect(world.stats.stages).toEqual({})
  set({ statistics: true })
  await waitFor(() => {
    const stages = Object.fromEntries(
      [...statistics().matchAll(/([\d.]+) {3}(\w+)/g)].map(([, ms, name]) => [name, Number(ms)]),
    )
    expect(Object.keys(stages)).toEqual(Object.keys(world.stats.stages))
    expect(stages.solveConstraints).toBeGreaterThan(0)
    expect(stages.solveConstraints).toBeLessThanOrEqual(Number(/([\d.]+) ms a step/.exec(statistics())[1]))
  }, patience)
  set({})
  await waitFor(() => expect(world.stats.stages).toEqual({}), patience)
})

test('pause stops the clock and every world, and they go on from there', async () => {
  const { state, named, set } = await open(twoWorlds)
  const shapes = () => named('sheet').map(({ cloth }) => [...cloth.positions])
  await waitFor(() => expect(state().clock.elapsedTime).toBeGreaterThan(0.3), patience)
  set({ paused: true })
  await waitFor(() => expect(state().clock.running).toBe(false), patience)
  const [time, held, drawn] = [state().clock.elapsedTime, shapes(), state().gl.info.render.frame]
  await frames(6)
  expect([state().clock.elapsedTime, shapes()]).toEqual([time, held])
  expect(state().gl.info.render.frame, 'frames go on, for the camera').toBeGreaterThan(drawn)

  set({})
  await waitFor(() => expect(state().clock.running).toBe(true), patience)
  expect(state().clock.elapsedTime).toBeGreaterThanOrEqual(time)
  await waitFor(() => {
    for (const [i, shape] of shapes().entries()) expect(shape).not.toEqual(held[i])
  }, patience)
})

test('the wireframe shows the strands of hair in place of its hairs', async () => {
  const { named, set } = await open(
    <mesh>
      <sphereGeometry args={[0.1]} />
      <Hair name="hair" guideCount={12} count={50} />
    </mesh>,
  )
  set({ wireframe: true })
  await waitFor(() => expect(named('DebugHair')[0].geometry.instanceCount).toBe(12), patience)
  expect(named('hair')[0].material.visible).toBe(false)
  set({})
  await waitFor(() => expect([named('DebugHair'), named('hair')[0].material.visible]).toEqual([[], true]), patience)
})

test('a classic network shows its links, is counted, and pauses', async () => {
  const springs = { structural: 100, shear: 10, bending: 8 }
  const { state, named, set } = await open(
    <SpringFlag integrator="leapfrog" timeStep={0.001} wind={9} pins={5} view="facets" {...springs} />,
  )
  set({ wireframe: true, statistics: true, paused: true })
  await waitFor(() => expect(statistics()).toContain(` ${22 * 15} points`), patience)
  const [{ network, children }, ...others] = named(OVERLAY)
  expect([children.map(({ count }) => count), others]).toEqual([[network.links.length], []])
  expect(state().clock.running).toBe(false)
  const { time } = network
  await frames(4)
  expect(network.time).toBe(time)
})
