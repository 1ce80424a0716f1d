import { CylinderGeometry, Group, Mesh, PlaneGeometry, Vector3 } from 'three'
import { expect, test } from 'vitest'
import { ClothGarment, ClothMesh, ClothScene } from '#three'
import { DT, run } from '../../testing/helpers.js'

const vectorsOf = (geometry, name) =>
  Array.from({ length: geometry.attributes[name].count }, (_, i) =>
    new Vector3().fromBufferAttribute(geometry.attributes[name], i),
  )

/** Degrees between each tangent and that of another geometry. */
function anglesBetween(geometry, other) {
  const others = vectorsOf(other, 'tangent')
  return vectorsOf(geometry, 'tangent').map((tangent, i) => (180 / Math.PI) * tangent.angleTo(others[i]))
}

function withTangents(geometry, sign = -1) {
  geometry.computeTangents()
  const { tangent } = geometry.attributes
  for (let i = 0; i < tangent.count; i++) tangent.setW(i, sign)
  return geometry
}

test('at rest, tangents are as they were authored, even where the UVs would give others', () => {
  const source = withTangents(new CylinderGeometry(0.2, 0.3, 0.5, 12, 4, true))
  const normals = vectorsOf(source, 'normal')
  for (const [i, tangent] of vectorsOf(source, 'tangent').entries())
    source.attributes.tangent.setXYZ(i, ...tangent.applyAxisAngle(normals[i], 0.7))
  const mesh = new ClothMesh(source)
  new ClothScene().add(mesh).update(0)
  const drawnNormals = vectorsOf(mesh.geometry, 'normal')
  // They lean only as far as the normals do, which the core finds anew.
  for (const [i, angle] of anglesBetween(mesh.geometry, source).entries())
    expect(angle).toBeLessThan(0.1 + (180 / Math.PI) * drawnNormals[i].angleTo(normals[i]))
})

test.each([{}, { smooth: 1 }, { refine: { levels: 1 } }, { edgeLength: 0.1 }])(
  'with %o, tangents turn with the fabric: they agree with those that three finds from the folded mesh',
  (options) => {
    const source = withTangents(new PlaneGeometry(1, 1, 16, 16).rotateX(-Math.PI / 2))
    const mesh = new ClothMesh(source, undefined, { pin: 'left', fabric: 'leather', wind: [0, 0, 3], ...options })
    run(new ClothScene().add(mesh), 1)
    const reference = mesh.geometry.clone()
    reference.computeTangents()
    const angles = anglesBetween(mesh.geometry, reference)
    // Each vertex goes by one of its triangles, where three averages all.
    expect(angles.reduce((sum, angle) => sum + angle) / angles.length).toBeLessThan(2)
    const normals = vectorsOf(mesh.geometry, 'normal')
    const tangents = vectorsOf(mesh.geometry, 'tangent')
    expect(tangents[8 * 17 + 8].y).toBeLessThan(-0.5)
    for (const [i, tangent] of tangents.entries()) {
      expect(tangent.length()).toBeCloseTo(1, 4)
      expect(tangent.dot(normals[i])).toBeCloseTo(0, 4)
      expect(mesh.geometry.attributes.tangent.getW(i)).toBe(-1)
    }
  },
)

test('a vertex on no triangle, or on one with no area, keeps a tangent that a shader can use', () => {
  const source = withTangents(new PlaneGeometry(1, 1, 2, 2))
  source.setIndex([0, 3, 1, 3, 4, 1, 6, 7, 8])
  const mesh = new ClothMesh(source)
  run(new ClothScene().add(mesh), 0.1)
  for (const tangent of vectorsOf(mesh.geometry, 'tangent')) expect(tangent.length()).toBeCloseTo(1, 4)
})

test('a garment of several meshes has the tangents of each, and for one without, those of its UVs', () => {
  const [first, second] = [new Mesh(withTangents(new PlaneGeometry())), new Mesh(new PlaneGeometry())]
  second.position.x = 2
  second.rotation.z = Math.PI / 2
  const garment = new ClothGarment(new Group().add(first, second), { maxDistance: 0 })
  new ClothScene().add(garment).update(DT)
  const { tangent } = garment.geometry.attributes
  const near = (...values) => values.map((value) => expect.closeTo(value, 4))
  expect([...tangent.array.slice(0, 4)]).toEqual(near(1, 0, 0, -1))
  expect([...tangent.array.slice(16, 20)]).toEqual(near(0, 1, 0, 1))
})
