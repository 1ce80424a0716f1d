import { cleanup, waitFor } from '@testing-library/react'
import { Cloth, ClothWorld, Collider, DebugSpheres, useAfterStep, useClothWorld } from 'drapery'
import { worker } from 'drapery/worker'
import { Vector3 } from 'three'
import { expect, onTestFinished, test, vi } from 'vitest'
import { clothRef, coverage, mount, sheet } from './stage.js'

/** Lists the real workers that the page starts. */
function watchWorkers() {
  const started = []
  vi.stubGlobal(
    'Worker',
    class extends Worker {
      ended = false
      constructor(...args) {
        super(...args)
        started.push(this)
      }
      terminate() {
        this.ended = true
        super.terminate()
      }
    },
  )
  onTestFinished(() => vi.unstubAllGlobals())
  return started
}

function Probe({ probe }) {
  probe.world = useClothWorld()
  useAfterStep(() => probe.steps++)
  return null
}

/** Mounts a world whose frames can wait for their steps. */
async function open(backend, children, options) {
  const probe = { steps: 0, world: undefined }
  const page = (kind) => (
    <ClothWorld backend={kind?.()}>
      {children}
      <Probe probe={probe} />
    </ClothWorld>
  )
  const stage = await mount(page(backend), options)
  const play = async (frames, each) => {
    for (let frame = 0; frame < frames; frame++) {
      const before = probe.steps
      each?.(frame)
      stage.run(1 / 60)
      while (probe.steps === before) await new Promise((resolve) => setTimeout(resolve))
    }
  }
  return { ...stage, probe, play, use: (kind) => stage.show(page(kind)) }
}

test('an inline worker gives the bits and the events of the main thread, and is drawn with its overlay', async () => {
  const results = []
  for (const backend of [undefined, worker]) {
    const ref = clothRef()
    const events = []
    const stage = await open(
      backend,
      <>
        <Cloth ref={ref} rotation-x={-1.2} position-y={0.5} onContact={({ force }) => events.push(force)}>
          {sheet}
        </Cloth>
        <Collider shape="sphere" args={[0.3]} />
        <DebugSpheres />
      </>,
      { strict: true },
    )
    await stage.play(40)
    expect(stage.probe.world.backend).toBe(backend ? 'worker' : 'main')
    results.push({ events, positions: ref.current.cloth.positions, covered: coverage(stage.pixels()) })
    cleanup()
  }
  expect(results[0].events).not.toEqual([])
  expect(results[1]).toEqual({ ...results[0], covered: expect.closeTo(results[0].covered, 1.5) })
})

test('pinned vertices are drawn on their anchors, even while the worker is behind', async () => {
  const ref = clothRef()
  const stage = await open(
    worker,
    <Cloth ref={ref} pin="top">
      {sheet}
    </Cloth>,
  )
  const { mesh } = ref.current
  const corner = () => mesh.localToWorld(new Vector3().fromBufferAttribute(mesh.geometry.attributes.position, 0))
  await stage.play(10, (frame) => mesh.position.setX(0.02 * frame))
  for (let frame = 0; frame < 5; frame++) {
    mesh.position.x += 0.02
    stage.run(1 / 60)
    expect(corner().distanceTo(new Vector3(mesh.position.x - 0.5, 0.5, 0))).toBeLessThan(1e-5)
  }
  expect(stage.probe.steps).toBe(10)
})

test('a cloth is not shown before the worker has settled it', async () => {
  const stage = await open(
    worker,
    <Cloth pin="top" settle={0.5}>
      {sheet}
    </Cloth>,
  )
  await stage.play(1)
  expect(coverage(stage.pixels())).toBe(0)
  await stage.play(1)
  expect(coverage(stage.pixels())).toBeCloseTo(0.25, 1)
})

test('on demand, frames go on until the cloth sleeps, and then end', async () => {
  const onSleep = vi.fn()
  const children = (
    <Cloth pin="top" onSleep={onSleep}>
      {sheet}
    </Cloth>
  )
  const stage = await open(worker, children, { frameloop: 'demand' })
  await waitFor(() => expect(onSleep).toHaveBeenCalledOnce(), { timeout: 30_000 })
  await waitFor(() => expect(stage.state().internal.frames).toBe(0), { timeout: 30_000 })
})

test('an inline prop starts one worker; another back end, or unmounting, ends it', async () => {
  const workers = watchWorkers()
  const stage = await open(worker, <Cloth />, { strict: true })
  await stage.play(2)
  await stage.use(worker)
  await stage.play(2)
  expect(workers.map(({ ended }) => ended)).toEqual([false])

  await stage.use(undefined)
  await stage.play(2)
  expect([workers[0].ended, stage.probe.world.backend]).toEqual([true, 'main'])

  await stage.use(worker)
  stage.probe.world.addCollider({ shape: { type: 'plane' } })
  await stage.play(2)
  expect(workers[1].ended).toBe(false)
  cleanup()
  await waitFor(() => expect(workers[1].ended).toBe(true), { timeout: 10_000 })
})

test('a worker whose script throws leaves the cloth to the main thread, and says why', async () => {
  const onFallback = vi.fn()
  const script = URL.createObjectURL(new Blob(['throw new Error("no cloth here")'], { type: 'text/javascript' }))
  const ref = clothRef()
  const backend = () => worker({ create: () => new Worker(script), onFallback })
  const stage = await open(
    backend,
    <Cloth ref={ref} pin={[0]}>
      {sheet}
    </Cloth>,
  )
  await stage.play(30)
  expect(onFallback.mock.calls).toEqual([[expect.stringContaining('no cloth here')]])
  expect(stage.probe.world.backend).toBe('main')
  expect(ref.current.cloth.positions[3 * 8 + 1]).toBeLessThan(0.2)
  expect(coverage(stage.pixels())).toBeGreaterThan(0.05)
})
