import { act } from '@testing-library/react'
import { Cloth, Collider, DebugSpheres, DraperyError, Garment } from 'drapery'
import { MeshNormalMaterial } from 'three'
import { expect, onTestFinished, test, vi } from 'vitest'
import { animated, figure, RING } from '../../packages/three/testing/figure.js'
import { drawn, gap } from '../../packages/three/testing/helpers.js'
import { Boundary, clothRef, coverage, Frame, mount, sheet } from './stage.js'

test('in StrictMode one garment follows the same frame of the animation, and gives its mesh back', async () => {
  const { model, skirt, body, walk } = figure(100)
  body.visible = false
  skirt.castShadow = true
  const ref = clothRef()
  const scene = (dressed) => (
    <group position={[0, -0.7, 0]} scale={[-1, 1, 1]}>
      <Collider of={model} shape="capsules" />
      {dressed && <Garment mesh={skirt} ref={ref} />}
      <primitive object={model} />
      <Frame call={({ clock }) => walk(clock.elapsedTime)} />
    </group>
  )
  const stage = await mount(scene(false), { strict: true })
  const undressed = coverage(stage.pixels())
  await stage.show(scene(true))
  stage.run(1 / 60)
  expect(skirt.visible).toBe(false)
  expect(ref.current.mesh).toMatchObject({ castShadow: true, material: skirt.material })
  expect(coverage(stage.pixels())).toBeCloseTo(undressed, 2)
  stage.run(0.5, 144)
  expect(gap(drawn(ref.current.mesh).slice(0, RING), animated(skirt).slice(0, RING))).toBeLessThan(1e-5)
  expect(gap(drawn(ref.current.mesh), animated(skirt))).toBeGreaterThan(0.02)
  await stage.show(scene(false))
  expect(skirt.visible).toBe(true)
  expect(coverage(stage.pixels())).toBeGreaterThan(0.9 * undressed)
})

test('props are live, inline ones rebuild nothing, and those of a mesh win over the original', async () => {
  const { model, skirt } = figure()
  skirt.castShadow = true
  const ref = clothRef()
  const scene = (props) => (
    <primitive object={model}>
      <Garment mesh={skirt} ref={ref} wind={[8, 0, 0]} castShadow={false} {...props} />
    </primitive>
  )
  const stage = await mount(scene())
  const { cloth, mesh } = ref.current
  for (const [props, distance] of [
    [{ maxDistance: () => 0.03 }, 0.03],
    [{ maxDistance: () => 0.03, blend: 0 }, 0],
    [{ maxDistance: 0.05, fabric: 'silk' }, 0.05],
  ]) {
    await stage.show(scene(props))
    stage.run(0.5)
    expect(gap(drawn(mesh), animated(skirt))).toBeCloseTo(distance, 2)
  }
  expect(ref.current.cloth).toBe(cloth)
  expect(mesh.castShadow).toBe(false)
  await stage.show(scene({ edgeLength: 0.05 }))
  expect(ref.current.cloth.surface().masses.length).toBeGreaterThan(250)
})

test('when a prop is taken away, the garment looks like its mesh again', async () => {
  const { model, skirt } = figure()
  skirt.castShadow = true
  const ref = clothRef()
  const scene = (props) => (
    <primitive object={model}>
      <Garment mesh={skirt} ref={ref} {...props} />
    </primitive>
  )
  const stage = await mount(scene())
  const own = { material: new MeshNormalMaterial(), castShadow: false, visible: false, frustumCulled: false }
  for (const without of [{}, Object.fromEntries(Object.keys(own).map((name) => [name, undefined]))]) {
    await stage.show(scene(own))
    stage.run(1 / 60)
    expect(ref.current.mesh).toMatchObject(own)
    await stage.show(scene(without))
    stage.run(1 / 60)
    expect(ref.current.mesh.material).toBe(skirt.material)
    expect(ref.current.mesh).toMatchObject({ castShadow: true, visible: true, frustumCulled: true })
  }
})

test('a cloth takes an edgeLength, and returns to its own triangles without it', async () => {
  const ref = clothRef()
  const stage = await mount(
    <Cloth ref={ref} edgeLength={0.05}>
      {sheet}
    </Cloth>,
  )
  expect(ref.current.cloth.surface().masses.length).toBeGreaterThan(300)
  await stage.show(<Cloth ref={ref}>{sheet}</Cloth>)
  expect(ref.current.cloth.surface().masses).toHaveLength(81)
})

test('the overlay draws the capsules of a body', async () => {
  const { model, body } = figure()
  model.visible = false
  model.position.y = -0.5
  const stage = await mount(
    <>
      <primitive object={model} />
      <Collider of={body} shape="capsules" />
      <DebugSpheres />
    </>,
  )
  stage.run(1 / 60)
  // Two legs of 0.12 by 0.88 m and the pelvis, on a canvas of 4 m².
  expect(coverage(stage.pixels())).toBeCloseTo(0.065, 1.5)
})

test('bad props reach the error boundary, and the mesh is given back', async () => {
  const quiet = (event) => event.error instanceof DraperyError && event.preventDefault()
  window.addEventListener('error', quiet)
  const log = vi.spyOn(console, 'error').mockImplementation(() => {})
  onTestFinished(() => {
    window.removeEventListener('error', quiet)
    log.mockRestore()
  })
  const { skirt } = figure()
  const stage = await mount(null)
  for (const [props, message] of [
    [{ mesh: undefined }, /mesh is missing/],
    [{ maxDistance: { attribute: '_cloth' } }, /has only position/],
    [{ backstap: 0.1 }, /mean "backstop"/],
    [{ position: [0, 1, 0] }, /position/],
    [{ edgeLength: 1e-4 }, /edgeLength/],
  ]) {
    const onError = vi.fn()
    await stage.show(
      <Boundary key={String(message)} onError={onError}>
        <Garment mesh={skirt} {...props} />
      </Boundary>,
    )
    await act(async () => stage.run(1 / 60))
    expect(onError.mock.calls).toEqual([[expect.objectContaining({ message: expect.stringMatching(message) })]])
    expect(skirt.visible).toBe(true)
  }
})
