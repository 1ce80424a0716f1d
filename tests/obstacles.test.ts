import { ClothCollider, ClothMesh, ClothScene } from 'drapery/three'
import { Box3, Group, PlaneGeometry, Vector3 } from 'three'
import { expect, test } from 'vitest'
import { crossings, extent } from '../bench/metrics.js'
import { DT, drawn } from '../packages/three/testing/helpers.js'
import { dataFile } from './support/data.js'
import { loadModel } from './support/models.js'

/** The model, 0.6 m across and with its top at y = 0, under a parent of some scale. */
function stage(model, scale) {
  const parent = new Group().add(new Group().add(model).rotateY(0.5))
  parent.scale.fromArray(scale)
  const bounds = () => new Box3().setFromObject(parent, true)
  parent.scale.multiplyScalar(0.6 / Math.max(...bounds().getSize(new Vector3())))
  parent.position.sub(bounds().getCenter(new Vector3()).setY(bounds().max.y))
  return parent
}

function trianglesOf(mesh) {
  const points = drawn(mesh)
  return {
    positions: points.flatMap((point) => point.toArray()),
    indices: mesh.geometry.index?.array ?? [...points.keys()],
  }
}

test.for([
  ['spot.obj', [1, 1, 1]],
  ['bowl.obj', [1, 1, 1]],
  ['table_medium.gltf', [1, 1, 1]],
  ['table_medium.gltf', [-1.5, 1, 0.8]],
  ['BoxInterleaved.glb', [1, 1, 1]],
  ['quantized/Avocado.gltf', [1, 0.5, 1]],
])('a sheet dropped on %s, scaled by %j, lies on it and crosses nothing', async ([file, scale], context) => {
  const model = stage(await loadModel(dataFile(context, `obstacles/${file}`)), scale)
  const obstacles = model.getObjectsByProperty('isMesh', true).map(trianglesOf)
  const touched = new Set()
  const onContact = ({ object }) => touched.add(object)
  const sheet = new ClothMesh(new PlaneGeometry(0.9, 0.9, 23, 23).rotateX(-Math.PI / 2), undefined, { onContact })
  const scene = new ClothScene().add(sheet.translateY(0.1), new ClothCollider(model))

  for (let step = 1; step <= 60; step++) {
    scene.update(DT)
    const cloth = sheet.cloth.surface()
    const counts = obstacles.flatMap((obstacle) => [crossings(cloth, obstacle), crossings(obstacle, cloth)])
    expect(Math.max(...counts), `crossings in step ${step}`).toBe(0)
  }
  const [lowest, highest] = extent(sheet.cloth.positions, 1)
  expect(highest).toBeGreaterThan(-0.05)
  expect(lowest).toBeLessThan(-0.05)
  expect(touched.size).toBeGreaterThan(0)
})
