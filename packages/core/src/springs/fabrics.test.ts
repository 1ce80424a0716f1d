import { expect, test } from 'vitest'
import {
  bendingLength,
  cantileverSpecimen,
  cusickSpecimen,
  DRAPE_BANDS,
  DROOPS,
  drapeCoefficient,
  droopAngle,
} from '../../testing/lab.js'
import { World } from '../index.js'

function droop(length, overhang, cells, substeps) {
  const fabric = { bend: 0.15 * 9.81 * length ** 3, density: 0.15, damping: 8 }
  const cloth = new World({ substeps }).addCloth({
    ...cantileverSpecimen(overhang * bendingLength(fabric), cells),
    fabric,
  })
  cloth.settle(4)
  return droopAngle(cloth.positions)
}

test.each([0.01, 0.02, 0.05, 0.15])('a strip of twice its bending length of %f m droops 41.5°', (length) => {
  expect(Math.abs(droop(length, 2, 10, 'auto') - 41.5)).toBeLessThan(1)
  expect(Math.abs(droop(length, 2, 20, 200) - 41.5)).toBeLessThan(2)
})

test.each([...DROOPS])('a strip that overhangs by %f bending lengths droops %f°', (overhang, degrees) => {
  expect(Math.abs(droop(0.1, overhang, 10, 'auto') - degrees)).toBeLessThan(1)
})

test('a flat specimen has a drape coefficient of 100%', () => {
  const { positions, indices } = cusickSpecimen().mesh
  expect(drapeCoefficient(positions, indices)).toBeCloseTo(100, 0)
})

test.for(Object.entries(DRAPE_BANDS))(
  '%s drapes within its published band',
  async ([fabric, [low, high]], { annotate }) => {
    for (const cells of [24, 30]) {
      const specimen = cusickSpecimen(cells)
      const cloth = new World().addCloth({ ...specimen, fabric })
      cloth.settle(4)
      const coefficient = drapeCoefficient(cloth.positions, specimen.mesh.indices)
      await annotate(`${cells} cells: ${coefficient.toFixed(1)}%`)
      expect(coefficient).toBeGreaterThan(low)
      expect(coefficient).toBeLessThan(high)
    }
  },
)
