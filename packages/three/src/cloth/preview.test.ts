import { BoxGeometry, Group, Mesh, PlaneGeometry } from 'three'
import { expect, test, vi } from 'vitest'
import { ClothCollider, ClothGarment, ClothMesh, ClothScene } from '#three'
import { figure } from '../../testing/figure.js'
import { DT, drawn, gap } from '../../testing/helpers.js'

/** A sheet that settles on a table. `render` does what a renderer does first. */
function tableScene() {
  const onSleep = vi.fn()
  const sheet = new ClothMesh(new PlaneGeometry(0.5, 0.5, 4, 4).rotateX(-Math.PI / 2), undefined, {
    settle: 3,
    onSleep,
  })
  const table = new Mesh(new BoxGeometry(2, 1, 2))
  table.position.y = -1
  const root = new Group().add(sheet, table)
  const scene = new ClothScene().add(sheet, new ClothCollider(root))
  return {
    sheet,
    table,
    root,
    scene,
    onSleep,
    render: () => root.updateMatrixWorld(),
    height: () => drawn(sheet)[12].y,
  }
}

test('a render before the first update finds the cloth settled, and the result is the same', () => {
  const [early, plain] = [tableScene(), tableScene()]
  const settle = vi.spyOn(early.sheet.cloth, 'settle')
  early.render()
  expect(early.height()).toBeCloseTo(-0.5, 1)
  expect(early.onSleep).not.toHaveBeenCalled()
  for (const { scene } of [early, plain]) scene.update(DT)
  expect(settle).toHaveBeenCalledOnce()
  expect(early.onSleep).toHaveBeenCalledOnce()
  expect(gap(drawn(early.sheet), drawn(plain.sheet))).toBe(0)
})

const raised = () => new Mesh(new BoxGeometry(2, 1, 2).translate(0, -0.7, 0))

test.each([
  ['a collider moves', ({ table }) => table.position.setY(-0.7), -0.2],
  ['a mesh joins a collider', ({ root }) => root.add(raised()), -0.2],
  ['a collider is added', ({ scene }) => scene.add(new ClothCollider(raised())), -0.2],
  ['the cloth moves', ({ sheet }) => sheet.position.setX(0.3), -0.5],
])('if %s after that render, the first update settles it again', (_, change, height) => {
  const parts = tableScene()
  parts.render()
  change(parts)
  parts.scene.update(DT)
  expect(parts.height()).toBeCloseTo(height, 1)
})

test('a garment is settled early too, and again once its animation has its first pose', () => {
  const [early, plain] = [true, false].map((rendersEarly) => {
    const { model, skirt, hips } = figure()
    const garment = new ClothGarment(skirt, { settle: 1, fabric: 'silk', wind: [3, 0, 0] })
    const scene = new ClothScene().add(garment)
    const atRest = drawn(garment)
    if (rendersEarly) model.updateMatrixWorld()
    const moved = gap(drawn(garment), atRest)
    hips.position.x = 0.3
    const settle = vi.spyOn(garment.cloth, 'settle')
    scene.update(DT)
    expect(settle).toHaveBeenCalledOnce()
    return moved
  })
  expect(early).toBeGreaterThan(0.05)
  expect(plain).toBe(0)
})
