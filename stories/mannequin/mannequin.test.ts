import { AnimationMixer, Vector3 } from 'three'
import { expect, test } from 'vitest'
import { crossings } from '../../bench/metrics.js'
import { CYCLE, SPEED } from './gait.js'
import { createMannequin } from './mannequin.js'

const { scene, nodes, animations } = createMannequin()

function posed(mesh, clipName, time) {
  const mixer = new AnimationMixer(scene)
  mixer.clipAction(animations.find(({ name }) => name === clipName)).play()
  mixer.setTime(time)
  scene.updateMatrixWorld()
  const { count } = mesh.geometry.attributes.position
  const points = Array.from({ length: count }, (_, i) => mesh.getVertexPosition(i, new Vector3()))
  mixer.stopAllAction()
  return points
}

test.for(animations)('$name keeps a foot on the floor, and ends as it began', ({ name, duration }) => {
  for (let time = 0; time < duration; time += 0.17) {
    expect(Math.abs(Math.min(...posed(nodes.Body, name, time).map(({ y }) => y)))).toBeLessThan(0.01)
  }
  const [first, last] = [0, duration - 1e-4].map((time) => posed(nodes.Body, name, time))
  expect(Math.max(...first.map((point, i) => point.distanceTo(last[i])))).toBeLessThan(0.002)
})

test('the foot that bears the weight goes back at the speed of the walk', () => {
  const [early, late] = [0.1, 0.4].map((phase) => posed(nodes.Body, 'Walk', phase * CYCLE))
  const sole = early.indexOf(early.filter(({ x }) => x > 0).reduce((a, b) => (a.y < b.y ? a : b)))
  expect((early[sole].z - late[sole].z) / (0.3 * CYCLE)).toBeCloseTo(SPEED, 1)
})

test.for(animations)('$name starts with the garments clear of the body', ({ name }) => {
  const [body, skirt, cape] = [nodes.Body, nodes.Skirt, nodes.Cape].map((mesh) => ({
    positions: posed(mesh, name, 0).flatMap((point) => point.toArray()),
    indices: mesh.geometry.index.array,
  }))
  expect([crossings(skirt, body), crossings(cape, body), crossings(cape, skirt)]).toEqual([0, 0, 0])
})
