import { cleanup } from '@testing-library/react'
import { ClothMesh } from 'drapery/three'
import { Vector3 } from 'three'
import { afterEach, expect, test } from 'vitest'
import { crossings } from '../../bench/metrics.js'
import { openStory, stories } from './open-story.js'

afterEach(cleanup)

/** Runs a story with some controls set, and measures its cloth. */
async function after(seconds, name, args = {}) {
  const Story = stories[name]
  const { scene, camera, runTo } = await openStory(() => <Story {...args} />)
  runTo(seconds)
  camera.updateMatrixWorld()
  const meshes = scene.getObjectsByProperty('isMesh', true)
  const surface = meshes.find((mesh) => mesh instanceof ClothMesh).cloth.surface()
  const points = Array.from({ length: surface.positions.length / 3 }, (_, i) =>
    new Vector3().fromArray(surface.positions, 3 * i),
  )
  const throughMesh = ({ geometry, matrixWorld }) => {
    const positions = geometry.attributes.position.clone().applyMatrix4(matrixWorld).array
    return crossings(surface, { positions, indices: geometry.index.array })
  }
  return {
    selfCrossings: () => crossings(surface),
    /** For each mesh of a kind of geometry, the cloth's edges that pass through it. */
    through: (type) => meshes.filter(({ geometry }) => geometry.type === type).map(throughMesh),
    outOfView: points.map((point) => point.project(camera)).filter(({ x, y }) => Math.max(Math.abs(x), Math.abs(y)) > 1)
      .length,
  }
}

test('in a calm, the flag hangs in view, and passes through neither its pole nor itself', async () => {
  const { selfCrossings, through, outOfView } = await after(3, 'Wind/Flag: InGusts', { windSpeed: 0 })
  expect([selfCrossings(), through('CylinderGeometry'), outOfView]).toEqual([0, [0], 0])
})

test.for([-180, -90, 90])('at a heading of %i, the whole flag is in view', async (heading) => {
  expect((await after(1, 'Wind/Flag: InGusts', { heading })).outOfView).toBe(0)
})

test('the playground’s cloth swings against its posts, and not through them', async () => {
  const { through } = await after(4, 'Fabrics/Playground: EveryValue', { drag: 0 })
  expect(through('CapsuleGeometry')).toEqual([0, 0])
})

test('the silk on the bowl does not cross itself', async () => {
  expect((await after(2, 'Colliders/Silk on a bowl: Concave')).selfCrossings()).toBe(0)
})
