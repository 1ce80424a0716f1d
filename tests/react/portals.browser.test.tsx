import { Hud, OrthographicCamera, RenderTexture, View } from '@react-three/drei'
import { createPortal } from '@react-three/fiber'
import { Cloth, ClothWorld } from 'drapery'
import { Fragment, useState } from 'react'
import { Scene, Vector3 } from 'three'
import { describe, expect, test, vi } from 'vitest'
import { simulated } from '../../packages/three/testing/helpers.js'
import { point } from './pointer-events.js'
import { clothRef, mount, SIZE, sheet } from './stage.js'

const camera = <OrthographicCamera makeDefault position-z={5} zoom={SIZE / 2} />

function Portal({ children }) {
  const [scene] = useState(() => new Scene())
  return (
    <>
      <primitive object={scene} />
      {createPortal(children, scene)}
    </>
  )
}

function Screen({ size = 2, children }) {
  return (
    <mesh>
      <planeGeometry args={[size, size]} />
      <meshBasicMaterial>
        <RenderTexture attach="map" samples={0}>
          {camera}
          {children}
        </RenderTexture>
      </meshBasicMaterial>
    </mesh>
  )
}

const track = {
  get current() {
    return document.querySelector('canvas')
  },
}

/** Each shows its children as the Canvas itself would. */
const PORTALS = {
  createPortal: Portal,
  RenderTexture: Screen,
  Hud: ({ children }) => <Hud>{children}</Hud>,
  View: ({ children }) => <View track={track}>{children}</View>,
  'a portal in a RenderTexture': ({ children }) => (
    <Screen>
      <Portal>{children}</Portal>
    </Screen>
  ),
}

/** The share of the canvas that fiber's own frames leave red. */
function redAfterFrames(stage) {
  const context = stage.state().gl.getContext()
  context.clear(context.COLOR_BUFFER_BIT)
  stage.run(2 / 60)
  const pixels = new Uint8Array(4 * SIZE ** 2)
  context.readPixels(0, 0, SIZE, SIZE, context.RGBA, context.UNSIGNED_BYTE, pixels)
  return pixels.filter((red, i) => i % 4 === 0 && red > 200 && pixels[i + 1] < 50).length / SIZE ** 2
}

describe.each(Object.entries(PORTALS))('in %s', (_, Inside) => {
  test('a world mounts late and unmounts, and the Canvas goes on rendering', async () => {
    const [ref, rendered] = [clothRef(), vi.fn()]
    const scene = (content) => (
      <>
        <mesh onBeforeRender={rendered} frustumCulled={false} />
        {content}
      </>
    )
    const stage = await mount(scene(<Inside />), { strict: true })
    for (const World of [ClothWorld, Fragment]) {
      const cloth = (
        <World>
          <Cloth ref={ref} pin="top" wind={[0, 0, 3]}>
            {sheet}
          </Cloth>
        </World>
      )
      await stage.show(scene(<Inside>{cloth}</Inside>))
      expect(redAfterFrames(stage)).toBeCloseTo(0.25, 1)
      expect(simulated(ref.current)[76].z).toBeGreaterThan(0.001)
      await stage.show(scene(<Inside />))
      expect(redAfterFrames(stage)).toBe(0)
    }
    await stage.show(scene(null))
    rendered.mockClear()
    stage.run(1 / 60)
    expect(rendered).toHaveBeenCalledOnce()
  })

  test('a world that mounted with the Canvas unmounts, and the Canvas goes on rendering', async () => {
    const rendered = vi.fn()
    const stage = await mount(
      <Inside>
        <ClothWorld />
      </Inside>,
    )
    await stage.show(<mesh onBeforeRender={rendered} frustumCulled={false} />)
    stage.run(1 / 60)
    expect(rendered).toHaveBeenCalledOnce()
  })

  test('the pointer pulls the cloth', async () => {
    const ref = clothRef()
    const stage = await mount(null)
    await stage.show(
      <Inside>
        <Cloth ref={ref} pin="top" draggable>
          {sheet}
        </Cloth>
      </Inside>,
    )
    stage.run(1 / 60)
    point(stage, 'pointerDown', 0, 0)
    point(stage, 'pointerMove', 0.1, 0.3)
    stage.run(0.6, 15)
    expect(simulated(ref.current)[40].distanceTo(new Vector3(0.1, 0.3, 0))).toBeLessThan(0.03)
  })
})

test('on a RenderTexture of half the size, the cloth stays under the pointer', async () => {
  const ref = clothRef()
  const stage = await mount(null)
  await stage.show(
    <Screen size={1}>
      <Cloth ref={ref} pin="top" draggable>
        {sheet}
      </Cloth>
    </Screen>,
  )
  stage.run(1 / 60)
  point(stage, 'pointerDown', 0, 0)
  point(stage, 'pointerMove', 0.06, 0.16)
  stage.run(0.6, 15)
  expect(simulated(ref.current)[40].distanceTo(new Vector3(0.12, 0.32, 0))).toBeLessThan(0.03)
})
