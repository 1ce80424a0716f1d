import fc from 'fast-check'
import { Euler, Matrix4, Quaternion, Vector3 } from 'three'
import { expect, test } from 'vitest'
import { squareAxes } from '../colliders/square-axes.js'
import { TransformTracker } from './tracker.js'

const triple = (value) => fc.tuple(value, value, value)
const between = (min, max) => fc.double({ min, max, noNaN: true })
const node = fc
  .tuple(triple(between(-9, 9)), triple(between(-3, 3)), triple(fc.oneof(between(0.2, 5), between(-5, -0.2))))
  .map(([position, angles, scale]) => {
    const turn = new Quaternion().setFromEuler(new Euler(...angles))
    return new Matrix4().compose(new Vector3(...position), turn, new Vector3(...scale))
  })
/** A turned child of a stretched parent. */
const sheared = fc.tuple(node, node).map(([parent, child]) => parent.multiply(child))

function expectClose(a, b) {
  const size = b.getMaxScaleOnAxis()
  for (const [i, value] of a.elements.entries()) expect(value / size).toBeCloseTo(b.elements[i] / size, 4)
}

test('pose times stretch is the matrix, under shear and mirrors', () => {
  const property = fc.property(sheared, (matrix) => {
    const track = new TransformTracker()
    expect(track.read(matrix)).toBe(true)
    const pose = new Matrix4().compose(track.to.position, track.to.quaternion, new Vector3(1, 1, 1))
    expectClose(pose.multiply(track.stretch), matrix)
  })
  fc.assert(property, { seed: 1 })
})

test('squaring the axes keeps the ellipsoid, and leaves no shear', () => {
  const ellipsoid = (matrix) => matrix.clone().multiply(matrix.clone().transpose())
  const property = fc.property(sheared, (matrix) => {
    const squared = matrix.setPosition(0, 0, 0).clone()
    squareAxes(squared)
    expectClose(ellipsoid(squared), ellipsoid(matrix))
    const [x, y, z] = [0, 1, 2].map((axis) => new Vector3().setFromMatrixColumn(squared, axis).normalize())
    expect(Math.hypot(x.dot(y), y.dot(z), z.dot(x))).toBeLessThan(1e-5)
  })
  fc.assert(property, { seed: 1 })
})
