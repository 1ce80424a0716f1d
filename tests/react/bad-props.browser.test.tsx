import { act } from '@testing-library/react'
import { Cloth, ClothWorld, Collider, DebugSpheres, DraperyError, Pin } from 'drapery'
import { BufferGeometry } from 'three'
import { expect, onTestFinished, test, vi } from 'vitest'
import { drawn, gap, simulated } from '../../packages/three/testing/helpers.js'
import { Boundary, clothRef, mount, sheet } from './stage.js'

/** A stage on which a good cloth falls beside whatever is tried. */
async function mountBeside() {
  // fiber reports even the errors that a boundary has caught.
  const quiet = (event) => event.error instanceof DraperyError && event.preventDefault()
  window.addEventListener('error', quiet)
  const log = vi.spyOn(console, 'error').mockImplementation(() => {})
  onTestFinished(() => {
    window.removeEventListener('error', quiet)
    log.mockRestore()
  })
  const [bystander, errors] = [clothRef(), []]
  const scene = (key, children) => (
    <>
      <Cloth ref={bystander}>{sheet}</Cloth>
      <Boundary key={key} onError={(error) => errors.push(error)}>
        {children}
      </Boundary>
    </>
  )
  const stage = await mount(scene())
  const { cloth } = bystander.current
  return async (attempts, code, message) => {
    const { y } = simulated({ cloth })[0]
    for (const children of attempts) {
      await stage.show(scene(String(message), children))
      await act(async () => stage.run(1 / 60))
    }
    expect(errors.splice(0)).toEqual([expect.objectContaining({ code, message: expect.stringMatching(message) })])
    expect(simulated({ cloth })[0].y).toBeLessThan(y)
  }
}

const broken = (
  <mesh visible={false} name="statue">
    <bufferGeometry>
      <bufferAttribute attach="attributes-position" args={[new Float32Array(9).fill(Number.NaN), 3]} />
    </bufferGeometry>
  </mesh>
)

test('a bad prop reaches its error boundary, and the world runs on', async () => {
  const expectRefusal = await mountBeside()
  for (const [Component, props, code, message] of [
    [Cloth, { fabric: 'slik' }, 'unknown-name', /Did you mean "silk"/],
    [Cloth, { fabric: { density: -1 } }, 'invalid-value', /density/],
    [Cloth, { pin: [1e6] }, 'invalid-index', /1000000/],
    [Cloth, { pin: 'tpo' }, 'unknown-name', /Did you mean "top"/],
    [Cloth, { wind: [Number.NaN, 0, 0] }, 'invalid-value', /wind/],
    [Cloth, { settle: -1 }, 'invalid-value', /settle/],
    [Cloth, { dragable: true }, 'unknown-name', /Did you mean "draggable"/],
    [Cloth, { castShadows: true }, 'unknown-name', /Did you mean "castShadow"/],
    [Cloth, { geometry: new BufferGeometry() }, 'invalid-mesh', /empty/],
    [Cloth, { children: <Pin vertices={[0.5]} /> }, 'invalid-index', /0\.5/],
    [Cloth, { children: <Pin /> }, 'invalid-value', /indices/],
    [Pin, { vertices: [0] }, 'invalid-use', /inside a <Cloth>/],
    [Collider, { shape: 'ball' }, 'unknown-name', /shape "ball"/],
    [Collider, { shape: 'sphere', args: [-1] }, 'invalid-value', /radius/],
    [Collider, { children: broken }, 'invalid-value', /"statue".*NaN/],
    [Collider, { shape: 'box', mass: 1 }, 'invalid-value', /only a sphere/],
    [DebugSpheres, { dept: 1 }, 'unknown-name', /Did you mean "depth"/],
    [ClothWorld, { timeStep: 0 }, 'invalid-value', /timeStep/],
    [ClothWorld, { updatePriority: Number.NaN }, 'invalid-value', /updatePriority/],
    [ClothWorld, { gravty: [0, 0, 0] }, 'unknown-name', /Did you mean "gravity"/],
  ]) {
    await expectRefusal([<Component key={0} {...props} />], code, message)
  }
})

test('so does one that comes later, even if only the frame loop finds it', async () => {
  const expectRefusal = await mountBeside()
  const cloth = (props) => <Cloth visible={false} {...props} />
  const collider = (children) => <Collider>{children}</Collider>
  await expectRefusal([cloth(), cloth({ fabric: 'slik' })], 'unknown-name', /"silk"/)
  await expectRefusal([cloth(), cloth({ geometry: new BufferGeometry() })], 'invalid-mesh', /empty/)
  await expectRefusal([collider(), collider(broken)], 'invalid-value', /"statue".*NaN/)
})

test('a NaN pose from an animation never spreads into the cloth', async () => {
  const [ref, twin] = [clothRef(), clothRef()]
  const world = (cloth, x) => (
    <ClothWorld wind={[0, 0, 2]}>
      <group position-x={x}>
        <Cloth ref={cloth} pin="top">
          {sheet}
        </Cloth>
        <Collider shape="sphere" args={[0.2]} position-z={0.25} />
      </group>
    </ClothWorld>
  )
  const scene = (x) => (
    <>
      {world(ref, x)}
      {world(twin, 0)}
    </>
  )
  const stage = await mount(scene(0))
  for (const x of [0, Number.NaN, 0]) {
    await stage.show(scene(x))
    stage.run(0.2, 15)
  }
  expect(gap(drawn(ref.current.mesh), drawn(twin.current.mesh))).toBe(0)
})
