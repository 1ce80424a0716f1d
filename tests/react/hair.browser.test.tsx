import { DebugHair, Hair, type HairHandle } from 'drapery'
import { createRef } from 'react'
import { ShaderChunk } from 'three'
import { expect, onTestFinished, test, vi } from 'vitest'
import { Boundary, coverage, mount, SIZE } from './stage.js'

const LIGHT = { guideCount: 40, count: 600 }

function Head({ children, ...props }) {
  return (
    <mesh position-y={0.5} {...props}>
      <sphereGeometry args={[0.3]} />
      <meshBasicMaterial visible={false} />
      {children}
    </mesh>
  )
}

/** The sum of one channel, and the mean x of what is drawn, from -1 to 1. */
const total = (pixels, channel) => pixels.reduce((sum, value, i) => sum + (i % 4 === channel ? value : 0), 0)
const middle = (pixels) =>
  pixels.reduce((sum, value, i) => sum + (i % 4 === 3 ? value * ((2 * ((i >> 2) % SIZE) + 1) / SIZE - 1) : 0), 0) /
  total(pixels, 3)

test('it draws in one call, takes light, colour and wind, and keeps running through renders', async () => {
  const ref = createRef<HairHandle>()
  const scene = (props, intensity = 3) => (
    <Head>
      <directionalLight position={[1, 2, 3]} intensity={intensity} />
      <Hair ref={ref} {...LIGHT} wisps={{ levels: 2 }} model="wisps" {...props} />
    </Head>
  )
  const stage = await mount(scene({ color: 'red' }), { strict: true })
  stage.run(0.05)
  const { hair } = ref.current
  const red = stage.pixels()
  expect(stage.state().gl.info.render.calls).toBe(1)
  expect(coverage(red)).toBeGreaterThan(0.12)
  expect(total(red, 0)).toBeGreaterThan(2 * total(red, 2))
  expect(Math.abs(middle(red))).toBeLessThan(0.05)

  await stage.show(scene({ color: 'red' }, 0))
  expect(total(stage.pixels(), 0)).toBe(0)

  await stage.show(scene({ color: 'blue', wind: [8, 0, 0] }))
  stage.run(0.5, 15)
  const blown = stage.pixels()
  expect(total(blown, 2)).toBeGreaterThan(2 * total(blown, 0))
  expect(middle(blown)).toBeGreaterThan(0.1)
  expect(ref.current.hair).toBe(hair)

  await stage.show(scene({}))
  ref.current.reset()
  stage.run(0.05)
  expect(Math.abs(middle(stage.pixels()))).toBeLessThan(0.05)
})

test('it draws under three r188, which passes the environment’s light with one argument less', async () => {
  const { lights_fragment_end } = ShaderChunk
  onTestFinished(() => void Object.assign(ShaderChunk, { lights_fragment_end }))
  ShaderChunk.lights_fragment_end = lights_fragment_end.replace('radiance, iblIrradiance,', 'radiance,')
  expect(ShaderChunk.lights_fragment_end).toContain('RE_IndirectSpecular( radiance, clearcoatRadiance,')
  const stage = await mount(
    <Head>
      <Hair {...LIGHT} />
    </Head>,
  )
  stage.run(0.05)
  expect(coverage(stage.pixels())).toBeGreaterThan(0.1)
})

test('a scaled mirror image of a head draws the mirror image of its hair', async () => {
  const guides = [0, 1, 2].map((i) => [
    [20 + 5 * i, 50, 0],
    [60 + 5 * i, -50, 0],
  ])
  const scene = (x) => (
    <group scale={[x, 0.01, 0.01]}>
      <Hair guides={guides} count={100} />
    </group>
  )
  const stage = await mount(scene(0.01))
  stage.run(0.05)
  const plain = stage.pixels()
  await stage.show(scene(-0.01))
  stage.run(0.05)
  const mirrored = stage.pixels()
  expect(middle(plain)).toBeCloseTo(0.42, 1)
  expect(middle(mirrored)).toBeCloseTo(-middle(plain), 1)
  expect(coverage(mirrored) / coverage(plain)).toBeCloseTo(1, 0.5)
})

test('on a bone of a rig in centimetres, it follows the bone, under StrictMode too', async () => {
  const ref = createRef<HairHandle>()
  const scene = (x) => (
    <group scale={0.01}>
      <bone position={[x, 50, 0]}>
        <Hair ref={ref} {...LIGHT} />
      </bone>
    </group>
  )
  const stage = await mount(scene(0), { strict: true })
  stage.run(0.05)
  const { hair } = ref.current
  await stage.show(scene(30))
  stage.run(0.1)
  const [x, y, z] = hair.positions
  expect(Math.hypot(x - 0.3, y - 0.5, z)).toBeCloseTo(0.1, 2)
  expect(middle(stage.pixels())).toBeGreaterThan(0.1)
})

test('a scalp comes and goes, as a child', async () => {
  const ref = createRef<HairHandle>()
  const scene = (scalp) => (
    <Hair ref={ref} {...LIGHT}>
      {scalp && <sphereGeometry args={[scalp, 32, 8, 0, 2 * Math.PI, 0, 1]} />}
    </Hair>
  )
  const stage = await mount(scene(null))
  for (const radius of [0.4, 0.2, null]) {
    await stage.show(scene(radius))
    stage.run(0.05)
    expect(Math.hypot(...ref.current.hair.positions.subarray(0, 3))).toBeCloseTo(radius ?? 0.1, 2)
    expect(coverage(stage.pixels())).toBeGreaterThan(0.005)
  }
})

test.for(['directionalLight', 'pointLight'])('it casts a shadow from a %s', async (Light) => {
  const scene = (castShadow) => (
    <>
      <Light position={[2, 0, 3]} castShadow shadow-mapSize={[256, 256]} />
      <Head position-x={0.4}>
        <Hair {...LIGHT} castShadow={castShadow} receiveShadow={false} />
      </Head>
      <mesh position-z={-1} receiveShadow>
        <planeGeometry args={[4, 4]} />
        <shadowMaterial />
      </mesh>
    </>
  )
  const stage = await mount(scene(false), { shadows: 'percentage' })
  stage.run(1 / 60)
  const alone = coverage(stage.pixels())
  await stage.show(scene(true))
  expect(coverage(stage.pixels())).toBeGreaterThan(1.5 * alone)
})

test('the overlay colours wisps by their level', async () => {
  const scene = (adaptive) => (
    <Head>
      <Hair {...LIGHT} count={0} model="wisps" wisps={{ adaptive }}>
        <DebugHair />
      </Hair>
    </Head>
  )
  const stage = await mount(scene(true))
  stage.run(0.05)
  const coarse = stage.pixels()
  expect(total(coarse, 2)).toBeGreaterThan(2 * total(coarse, 0))
  await stage.show(scene(false))
  stage.run(0.05)
  const fine = stage.pixels()
  expect(total(fine, 0)).toBeGreaterThan(2 * total(fine, 2))
})

test.for([
  [{ lenght: 1 }, /"length"/],
  [{ count: 1e7 }, /limit/],
  [{ children: <meshBasicMaterial /> }, /material of its own/],
])('bad props %# reach the error boundary', async ([props, message], { onTestFinished }) => {
  const quiet = (event) => event.preventDefault()
  const logged = vi.spyOn(console, 'error').mockImplementation(() => {})
  window.addEventListener('error', quiet)
  onTestFinished(() => {
    window.removeEventListener('error', quiet)
    logged.mockRestore()
  })
  const onError = vi.fn()
  const stage = await mount(
    <Boundary onError={onError}>
      <Hair {...LIGHT} {...props} />
    </Boundary>,
  )
  stage.run(1 / 60)
  await vi.waitFor(() => expect(onError.mock.calls[0][0].message).toMatch(message), { timeout: 10_000 })
})
