import { OrbitControls } from '@react-three/drei'
import { fireEvent, waitFor } from '@testing-library/react'
import { SpringNetwork } from 'drapery'
import { Network } from 'drapery/classic'
import { createRef } from 'react'
import { expect, test, vi } from 'vitest'
import { coverage, mount, SIZE } from './stage.js'

function square(options = {}) {
  const network = new Network(options)
  network.addSheet({ columns: 3, rows: 3, origin: [-0.5, 0.5, 0], pins: [0, 2] })
  return network
}

test('it steps with the frames, pauses, and wears its material in every view', async () => {
  const network = square({ gravity: [0, 0, 0] })
  const scene = (props) => (
    <SpringNetwork network={network} {...props}>
      <meshBasicMaterial color="red" />
    </SpringNetwork>
  )
  const stage = await mount(scene({ view: 'smooth' }), { strict: true })
  const middle = () => [
    ...stage
      .pixels()
      .slice(2 * SIZE * (SIZE + 1))
      .slice(0, 4),
  ]
  stage.run(0.5)
  expect(network.time).toBeCloseTo(0.5, 2)
  expect(coverage(stage.pixels())).toBeCloseTo(0.25, 1)
  expect(middle()).toEqual([255, 0, 0, 255])

  await stage.show(scene({ view: 'facets', timeScale: 0.5 }))
  stage.run(0.5)
  expect(network.time).toBeCloseTo(0.75, 2)
  expect(coverage(stage.pixels())).toBeCloseTo(0.25, 1)

  await stage.show(scene({ paused: true, pointRadius: 0.1 }))
  stage.run(0.5)
  expect(network.time).toBeCloseTo(0.75, 2)
  expect(coverage(stage.pixels())).toBeLessThan(0.15)
  expect(middle()).toEqual([255, 0, 0, 255])

  const other = square()
  await stage.show(scene({ network: other, view: 'facets' }))
  stage.run(1 / 60)
  expect(other.time).toBeGreaterThan(0)
  expect(middle()).toEqual([255, 0, 0, 255])
})

test('on demand it runs until it diverges, says so once, and runs again after a reset', async () => {
  const network = square({ timeStep: 0.1, maxStretch: 3 })
  const [ref, onDiverge] = [createRef(), vi.fn()]
  const stage = await mount(<SpringNetwork ref={ref} network={network} timeScale={10} onDiverge={onDiverge} />, {
    frameloop: 'demand',
  })
  const patience = { timeout: 60_000 }
  await waitFor(() => expect(onDiverge).toHaveBeenCalledExactlyOnceWith(network.divergence), patience)
  await waitFor(() => expect(stage.state().internal.frames).toBe(0), patience)
  ref.current.reset()
  await waitFor(() => expect(onDiverge).toHaveBeenCalledTimes(2), patience)
})

test('the pointer drags a point, and camera controls pause meanwhile', async () => {
  const network = square({ drag: 1 })
  const stage = await mount(
    <>
      <SpringNetwork network={network} position-x={0.2} draggable />
      <OrbitControls makeDefault />
    </>,
  )
  const { controls, gl, scene } = stage.state()
  const { left, top } = gl.domElement.getBoundingClientRect()
  const at = (x, y) => ({ pointerId: 1, clientX: left + ((1 + x) * SIZE) / 2, clientY: top + ((1 - y) * SIZE) / 2 })
  scene.updateMatrixWorld()
  fireEvent.pointerDown(gl.domElement, at(0.2, 0))
  fireEvent.pointerMove(gl.domElement, at(0.4, 0.3))
  stage.run(0.2)
  expect(network.points[4].position).toEqual([0.2, 0.3, 0].map((value) => expect.closeTo(value, 3)))
  expect(controls.enabled).toBe(false)

  fireEvent.pointerUp(gl.domElement, at(0.4, 0.3))
  stage.run(1)
  expect(network.points[4].position[1]).toBeLessThan(0.2)
  expect(controls.enabled).toBe(true)
})
