import { CameraControls, DragControls, PresentationControls, TrackballControls } from '@react-three/drei'
import { Cloth, SpringNetwork } from 'drapery'
import { Network } from 'drapery/classic'
import { createRef } from 'react'
import { Vector3 } from 'three'
import { expect, test } from 'vitest'
import { simulated } from '../../packages/three/testing/helpers.js'
import { point } from './pointer-events.js'
import { clothRef, mount, sheet } from './stage.js'

const beside =
  (Controls) =>
  ({ children }) => (
    <>
      {children}
      <Controls />
    </>
  )

const CONTROLS = {
  PresentationControls,
  'global PresentationControls': (props) => <PresentationControls global {...props} />,
  DragControls,
  CameraControls: beside(CameraControls),
  TrackballControls: beside(TrackballControls),
}

function drag(stage, [x, y], [toX, toY]) {
  point(stage, 'pointerDown', x, y)
  for (const share of [0.3, 0.6, 1]) point(stage, 'pointerMove', x + share * (toX - x), y + share * (toY - y))
  stage.run(0.6, 15)
}

/** A box beside the cloth, and how far it has moved or turned in the camera's view. */
function model(position = [-0.75, -0.75, 0]) {
  const ref = createRef()
  const element = (
    <mesh ref={ref} position={position}>
      <boxGeometry args={[0.3, 0.3, 0.3]} />
    </mesh>
  )
  const seenAt = new Vector3(...position).setZ(position[2] - 5)
  return { element, moved: () => new Vector3().applyMatrix4(ref.current.modelViewMatrix).distanceTo(seenAt) }
}

test.each(Object.entries(CONTROLS))('with %s, a drag moves the cloth or the model, never both', async (_, Controls) => {
  const [ref, box] = [clothRef(), model()]
  const stage = await mount(null)
  await stage.show(
    <Controls>
      <Cloth ref={ref} pin="top" draggable>
        {sheet}
      </Cloth>
      {box.element}
    </Controls>,
  )
  stage.run(1 / 60)
  drag(stage, [0, 0], [0.2, 0.3])
  expect(simulated(ref.current)[40].distanceTo(new Vector3(0.2, 0.3, 0))).toBeLessThan(0.03)
  point(stage, 'pointerUp', 0.2, 0.3)
  stage.run(0.2, 15)
  expect(box.moved()).toBeLessThan(1e-4)

  drag(stage, [-0.75, -0.75], [-0.3, -0.75])
  point(stage, 'pointerUp', -0.3, -0.75)
  expect(box.moved()).toBeGreaterThan(0.1)
})

test('a press on a model in front of the cloth moves only the model', async () => {
  const [ref, box] = [clothRef(), model([0, 0, 1])]
  const stage = await mount(
    <>
      <Cloth ref={ref} pin="top" draggable>
        {sheet}
      </Cloth>
      <PresentationControls>{box.element}</PresentationControls>
    </>,
  )
  stage.run(1 / 60)
  drag(stage, [0, 0], [0.2, 0.3])
  expect(box.moved()).toBeGreaterThan(0.1)
  expect(simulated(ref.current)[40].length()).toBeLessThan(0.01)
})

test('a spring network in PresentationControls is pulled, and does not turn', async () => {
  const [network, box] = [new Network(), model()]
  network.addPoint({ position: [0, 0, 0] })
  const stage = await mount(
    <PresentationControls>
      <SpringNetwork network={network} pointRadius={0.2} draggable />
      {box.element}
    </PresentationControls>,
  )
  stage.run(1 / 60)
  drag(stage, [0, 0], [0.2, 0.3])
  expect(network.positions[0]).toBeCloseTo(0.2, 2)
  expect(box.moved()).toBeLessThan(1e-4)
})
