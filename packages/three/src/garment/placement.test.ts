import { Box3, Group, Matrix4 } from 'three'
import { expect, test } from 'vitest'
import { ClothCollider, ClothGarment, ClothScene } from '#three'
import { animated, figure } from '../../testing/figure.js'
import { gap, pointsOf, run } from '../../testing/helpers.js'

test.each([
  ['matrix', ({ matrix }) => matrix],
  [
    'position, quaternion and scale',
    ({ position, quaternion, scale }) => new Matrix4().compose(position, quaternion, scale),
  ],
])("a garment's own %s put it on its character, under any parent", (_, localOf) => {
  const { model, skirt, walk } = figure(100)
  const garment = new ClothGarment(skirt, { maxDistance: 0 })
  const parent = new Group().add(garment)
  parent.position.set(3, 1, 0)
  parent.rotation.y = 1
  parent.scale.setScalar(2)
  model.position.z = -2
  run(new ClothScene().add(garment), 0.3, walk)
  const world = localOf(garment).clone().premultiply(parent.matrix)
  const points = pointsOf(garment.geometry).map((point) => point.applyMatrix4(world))
  expect(gap(points, animated(skirt))).toBeLessThan(1e-4)
})

test.each(['before', 'after'])('starting changes no measurement of a model whose bones come %s its meshes', (order) => {
  const [plain, dressed] = [false, true].map((dress) => {
    const { model, hips, skirt, body } = figure()
    if (order === 'after') model.add(hips)
    model.position.x = 2
    const inner = new Group().add(model)
    const outer = new Group().add(inner)
    outer.position.y = 5
    if (dress) new ClothScene().add(new ClothGarment(skirt), new ClothCollider(body))
    // As drei's Center does it.
    outer.matrixWorld.identity()
    return new Box3().setFromObject(inner, true)
  })
  expect(dressed.max.distanceTo(plain.max)).toBeLessThan(1e-5)
  expect(dressed.min.y).toBeCloseTo(plain.min.y, 5)
})
