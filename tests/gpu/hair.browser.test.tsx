import { Canvas } from '@react-three/fiber'
import { cleanup, render } from '@testing-library/react'
import { ClothWorld, Hair } from 'drapery'
import { ClothScene, DebugHair, HairMesh } from 'drapery/three'
import {
  AmbientLight,
  DataTexture,
  DirectionalLight,
  EquirectangularReflectionMapping,
  Mesh,
  MeshStandardMaterial,
  OrthographicCamera,
  PerspectiveCamera,
  PlaneGeometry,
  Scene,
  SphereGeometry,
  WebGLRenderer,
} from 'three'
import { WebGPURenderer } from 'three/webgpu'
import { afterAll, beforeEach, expect, onTestFinished, test, vi } from 'vitest'
import { createRenderer, expectSilence, pixelsOf, SIZE, shareOf } from './support.js'

const webgpu = await createRenderer()
const webgl = new WebGLRenderer()
const fallback = await new WebGPURenderer({ forceWebGL: true }).init()
for (const renderer of [webgpu, webgl, fallback]) {
  renderer.setSize(SIZE, SIZE)
  renderer.setClearColor('black', 1)
  renderer.shadowMap.enabled = true
  afterAll(() => renderer.dispose())
}
beforeEach(expectSilence)

const isRed = (red, green) => red > 2 * green + 20
const STYLE = { color: 'red', count: 400, guideCount: 24, length: 0.25, curl: 0.3, frizz: 0.5, width: 0.006 }

/** Heads seen from behind, in front of a wall that takes their shadows. Each renderer needs lights of its own. */
function stageHeads(...hairs) {
  const light = new DirectionalLight('white', 3)
  light.position.set(0.6, 0.3, 1)
  light.castShadow = true
  Object.assign(light.shadow.camera, { left: -0.5, right: 0.5, top: 0.5, bottom: -0.5, near: 0.1, far: 3 })
  light.shadow.mapSize.setScalar(256)
  const wall = new Mesh(new PlaneGeometry(2, 2).translate(0, 0, -0.3), new MeshStandardMaterial({ color: 'lime' }))
  wall.receiveShadow = true
  const scene = new Scene().add(light, new AmbientLight('white', 0.5), wall)
  const world = new ClothScene({ wind: [2, 0, 0] })
  onTestFinished(() => world.dispose())
  for (const [i, hair] of hairs.entries()) {
    const head = new Mesh(new SphereGeometry(0.1), new MeshStandardMaterial({ color: 'black' }))
    head.position.set(0.3 * (i - (hairs.length - 1) / 2), 0.1, 0)
    head.rotation.y = Math.PI
    // The two renderers filter shadow maps differently, which shows in detail as fine as hair's own shadow.
    hair.receiveShadow = false
    scene.add(head.add(hair))
    world.add(hair, ...hair.children)
  }
  return { scene, world }
}

const perspective = new PerspectiveCamera(40, 1, 0.1, 5).translateZ(0.9)
const orthographic = new OrthographicCamera(-0.3, 0.3, 0.3, -0.3, 0.1, 5).translateZ(0.9)

/** three draws a shadow map once in each of the browser's frames. */
async function photograph(renderer, scene, camera = perspective) {
  await new Promise(requestAnimationFrame)
  renderer.render(scene, camera.clone())
  return pixelsOf(renderer.domElement)
}

const isWall = (pixels, i) => pixels[i + 1] > 2 * pixels[i] + 20

/** The share of pixels, other than the wall's, in which some channel differs by more than a tenth of its range. */
function differing(a, b) {
  const differs = (i) => !(isWall(a, i) && isWall(b, i)) && [0, 1, 2].some((k) => Math.abs(a[i + k] - b[i + k]) > 25)
  return a.filter((_, i) => i % 4 === 0 && differs(i)).length / SIZE ** 2
}

/** The share of the wall's light that is missing. The renderers filter shadows differently, but keep their sum. */
function shadowOf(pixels) {
  const wall = [...pixels.filter((_, i) => i % 4 === 1 && isWall(pixels, i - 1))].map((green) => (green / 255) ** 2.2)
  return 1 - wall.reduce((sum, light) => sum + light) / (wall.length * Math.max(...wall))
}

// This comes first, while the shaders have not yet loaded.
test('on demand, hair that is at rest appears once its shaders have loaded', async () => {
  const gl = (options) => new WebGPURenderer(options).init()
  let red = 0
  const measure = (renderer) => queueMicrotask(() => (red = shareOf(pixelsOf(renderer.domElement), isRed)))
  onTestFinished(cleanup)
  render(
    <Canvas
      gl={gl}
      frameloop="demand"
      flat
      dpr={1}
      camera={{ position: [0, 0, -0.5] }}
      style={{ width: SIZE, height: SIZE }}
    >
      <ambientLight intensity={3} />
      <ClothWorld paused>
        <mesh onAfterRender={measure}>
          <sphereGeometry args={[0.1]} />
          <Hair {...STYLE} />
        </mesh>
      </ClothWorld>
    </Canvas>,
  )
  await vi.waitFor(() => expect(red).toBeGreaterThan(0.05), { timeout: 60_000 })
})

test.each([
  ['WebGPU', webgpu, perspective],
  ['its WebGL fallback', fallback, orthographic],
])(
  'on %s, two heads of hair and their shadows look as under WebGLRenderer, as they move and regrow',
  async (_, renderer, camera) => {
    const film = async (on) => {
      const hairs = [
        new HairMesh(null, STYLE),
        new HairMesh(null, { ...STYLE, color: 'orange', length: 0.12, shine: 1 }),
      ]
      const { scene, world } = stageHeads(...hairs)
      await hairs[0].loadShaders(on)
      world.update(0)
      const still = await photograph(on, scene, camera)
      for (let frame = 0; frame < 8; frame++) world.update(1 / 15)
      const blown = await photograph(on, scene, camera)
      hairs[0].set({ length: 0.08, guideCount: 30, count: 300, clump: 1 })
      world.update(0)
      return [still, blown, await photograph(on, scene, camera)]
    }
    const [expected, actual] = [await film(webgl), await film(renderer)]
    expect(shareOf(actual[0], isRed)).toBeGreaterThan(0.05)
    expect(shadowOf(actual[0])).toBeGreaterThan(0.02)
    for (const i of [1, 2]) expect(differing(actual[i - 1], actual[i])).toBeGreaterThan(0.05)
    for (const i of [0, 1, 2]) {
      expect(differing(expected[i], actual[i])).toBeLessThan(0.005)
      expect(shadowOf(actual[i]) / shadowOf(expected[i])).toBeCloseTo(1, 1)
    }
  },
)

test('an environment map lights hair as under WebGLRenderer', async () => {
  const film = async (on) => {
    const hair = new HairMesh(null, STYLE)
    const { scene, world } = stageHeads(hair)
    scene.remove(...scene.children.slice(0, 3))
    const sky = new DataTexture(new Uint8Array(4 * 64 * 32).fill(255), 64, 32)
    scene.environment = Object.assign(sky, { mapping: EquirectangularReflectionMapping, needsUpdate: true })
    await hair.loadShaders(on)
    world.update(0)
    return photograph(on, scene)
  }
  const [expected, actual] = [await film(webgl), await film(webgpu)]
  expect(shareOf(actual, isRed)).toBeGreaterThan(0.05)
  expect(differing(expected, actual)).toBeLessThan(0.005)
})

test('the overlay shows the wisps as under WebGLRenderer', async () => {
  const film = async (on) => {
    const hair = new HairMesh(null, { ...STYLE, count: 0, model: 'wisps', wisps: { levels: 3, adaptive: false } })
    const { scene, world } = stageHeads(hair.add(new DebugHair()))
    await hair.loadShaders(on)
    world.update(0)
    return photograph(on, scene)
  }
  const [expected, actual] = [await film(webgl), await film(webgpu)]
  expect(
    shareOf(actual, (red, green) => red > 120 && red > green),
    'amber',
  ).toBeGreaterThan(0.05)
  expect(differing(expected, actual)).toBeLessThan(0.005)
})

test('hair that is not running draws nothing, and draws once it is', async () => {
  const hair = new HairMesh(null, STYLE)
  const { scene, world } = stageHeads(hair)
  hair.frustumCulled = false
  await hair.loadShaders(webgpu)
  world.remove(hair)
  expect(shareOf(await photograph(webgpu, scene), isRed)).toBe(0)
  world.add(hair).update(0)
  expect(shareOf(await photograph(webgpu, scene), isRed)).toBeGreaterThan(0.05)
})
